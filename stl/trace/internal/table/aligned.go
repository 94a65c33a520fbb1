package table

import (
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// enoughRows is how many rows with much text in them prove a header. One of numbers is enough.
const enoughRows = 3

// aligned follows the lines that name the wanted columns with spaces between them. A title may
// do that too, so such a line is a header only if the lines below it fit.
type aligned struct {
	headers []alignedHeader
	rows    int // that fit so far

	previous, guess header // to explain a failure: the guess is the first line above one of numbers
	misfit          error
}

type alignedHeader struct {
	header
	end int // in Search.seen
}

func (s *Search) couldBeHeader(h header) bool {
	return s.separators == allSeparators && len(h.columns) > 1 && h.found() > 0 && h.complete(s.log) && !h.mostlyValues()
}

func (s *Search) tryAligned(line []byte) (*Table, error) {
	a := &s.aligned
	if len(a.headers) == 0 || len(s.seen) > text.MaxRow {
		a.headers, a.rows, s.seen = nil, 0, s.seen[:0]
	}
	s.seen = append(append(s.seen, line...), '\n')
	h, c := readHeader(s.log, line, onlySpaces), cells{separator: spaces}
	switch c.split(line); {
	case c.len() == 0 || c.used() == 0:
	case a.rows == 0 && s.couldBeHeader(h):
		a.headers = append(a.headers, alignedHeader{h, len(s.seen)})
	case text.IsRemark(c.at(0)):
	case a.keepFitting(s.log, &c) && (h.mostlyValues() || a.rows == enoughRows):
		return s.beginAligned()
	}
	if a.guess.line == 0 && h.mostlyValues() && len(h.columns) > 1 && len(h.columns) == len(a.previous.columns) {
		a.guess = a.previous
	}
	a.previous = h
	return nil, nil
}

// keepFitting forgets the headers that a line cannot be a row of, and reports whether it was a row.
func (a *aligned) keepFitting(log *row.Log, c *cells) bool {
	if len(a.headers) == 0 || a.rows == 0 && (isUnits(c) || isRule(c)) {
		return false
	}
	last := a.headers[len(a.headers)-1]
	a.headers = slices.DeleteFunc(a.headers, func(h alignedHeader) bool {
		extra := c.len() - len(h.columns)
		return extra != 0 && (extra != 1 || !c.quoted[0]) || !h.couldRead(log, c, extra)
	})
	if a.rows++; len(a.headers) > 0 {
		return true
	}
	if a.rows = 0; a.misfit == nil && !last.commented && c.count(cell.IsValue) > 0 {
		a.misfit = log.Here().Errorf("this is not a row for the %s that line %d parts by spaces: it needs one cell for each, and numbers for the signals",
			message.Count(int64(len(last.columns)), "name"), last.line)
	}
	return false
}

func (s *Search) beginAligned() (*Table, error) {
	all := s.aligned.headers
	h := all[len(all)-1]
	for _, other := range all {
		if h.commented && !other.commented {
			h = other
		}
	}
	for _, other := range all {
		if h.commented && !slices.Equal(h.slots, other.slots) {
			return nil, message.Line(other.line).Errorf("this comment or line %d could be the header: take the # off the one that is", h.line)
		}
	}
	s.log.Lines.Unread(s.seen[h.end:])
	return newTable(s.log, h.header, onlySpaces)
}

// couldRead reports whether cells, less some at the start, have a sample wherever the header wants
// a number and a value where it wants the time. There must be enough of them.
func (h *header) couldRead(log *row.Log, c *cells, skip int) bool {
	for column, slot := range h.slots {
		if slot == unused {
			continue
		}
		written := c.at(skip + column)
		if log.Slots[slot].Number && !cell.IsSample(written) && !log.Numbers.IsMarker(written) || slot == log.Time && cell.IsLabel(written) {
			return false
		}
	}
	return true
}
