package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

const (
	// MaxPreamble bounds the search for a header, so that a wrong name fails soon on any log.
	MaxPreamble = 1000
	// maxHeaderLines bounds how far a quote in a header or a title is followed.
	maxHeaderLines = 100

	allSeparators = ",;\t|"
	onlySpaces    = string(rune(spaces))
)

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-*,/:-@^|~])"?[,;\t]*$`)

// A Search looks for where a table begins: at the first line that names every wanted column.
type Search struct {
	log        *row.Log
	given      []string
	separators string
	seen       []byte // the last lines, while a table may yet turn out to have begun among them
	aligned    aligned
	labelled   bool // rows seem to have begun, but with labels, as the settings of an instrument do

	best, previous header // of the lines so far, to explain a failure
}

// NewSearch starts a search. If names are given, the table has no header, and they are its columns.
func NewSearch(log *row.Log, given []string) *Search {
	return &Search{log: log, given: given, separators: allSeparators}
}

// Try looks at the line that the log has just given. It returns nothing if the search should go on.
func (s *Search) Try(line []byte) (*Table, error) {
	s.log.Line = s.log.Lines.Number()
	if match := separatorLine.FindSubmatch(line); match != nil {
		s.separators, s.seen, s.aligned = string(match[1]), nil, aligned{}
		return nil, nil
	}
	if s.given != nil {
		return s.tryFirstRow(line)
	}
	line, err := s.closeQuotes(line)
	if err != nil {
		return nil, err
	}
	if len(text.Trim(line)) == 0 {
		return s.tryAligned(line)
	}
	h := readHeader(s.log, line, s.separators)
	complete := h.complete(s.log) && (!s.labelled || !h.mostlyValues())
	if !complete || h.found() == 0 {
		if t, err := s.tryAligned(line); t != nil || err != nil {
			return t, err
		}
	}
	if complete && (h.found() > 0 || len(s.aligned.headers) == 0) {
		return newTable(s.log, h, s.separators)
	}
	return nil, s.pass(h)
}

// pass takes note of a line that is not the header, and gives up where the rows begin.
func (s *Search) pass(h header) error {
	if h.mostlyValues() && len(h.columns) > 1 && len(h.columns) == len(s.previous.columns) {
		if s.labelled = cell.IsLabel([]byte(h.columns[0])); !s.labelled && len(s.aligned.headers) == 0 {
			return s.rowsBegin(h)
		}
	}
	if s.best.line == 0 || !h.mostlyValues() && s.likelier(h) {
		s.best = h
	}
	s.previous = h
	return nil
}

// likelier reports whether h, rather than the best so far, was meant as the header.
func (s *Search) likelier(h header) bool {
	isName := func(column []byte) bool { return len(column) > 0 && !cell.IsValue(column) }
	return h.found() > s.best.found() || h.found() == s.best.found() && h.count(isName) > s.best.count(isName)
}

// closeQuotes adds the next lines for as long as a quoted name goes on.
func (s *Search) closeQuotes(line []byte) ([]byte, error) {
	for range maxHeaderLines {
		if text.IsRemark(text.Trim(line)) || !s.leavesQuoteOpen(line) {
			return line, nil
		}
		line = append(bytes.Clone(line), '\n')
		more, err := s.log.Lines.Next()
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if line = append(line, more...); err != nil || len(line) > text.MaxRow {
			break
		}
	}
	return nil, s.log.Here().Errorf("a quote opens and is not closed within %d lines or 1 MiB", maxHeaderLines)
}

func (s *Search) leavesQuoteOpen(line []byte) bool {
	if bytes.Count(line, []byte(`"`))%2 == 0 {
		return false
	}
	var c cells
	for _, c.separator = range []byte(s.separators) {
		if c.split(line); c.open {
			return true
		}
	}
	return false
}

// End ends the search, at the end of the log or after MaxPreamble lines.
func (s *Search) End() (*Table, error) {
	switch atLimit := s.log.Lines.Number() >= MaxPreamble; {
	case s.aligned.rows > 0:
		return s.beginAligned()
	case atLimit && s.given != nil:
		return nil, fmt.Errorf("the log has no row in the first %d lines", MaxPreamble)
	case atLimit && s.best.line == 0:
		return nil, fmt.Errorf("the log has no header in the first %d lines", MaxPreamble)
	case atLimit:
		return nil, fmt.Errorf("%w (the search for a header gives up after %d lines)", s.failure(), MaxPreamble)
	case s.best.line == 0:
		return nil, errors.New("the log is empty: it has no header and no rows")
	}
	return nil, s.failure()
}

// rowsBegin explains a search that ends at a row. Unless that plainly belongs to the best header,
// the real one may be further down.
func (s *Search) rowsBegin(first header) error {
	if len(s.best.columns) == len(first.columns) && s.best.count(cell.IsValue) == 0 && s.best.line == s.previous.line {
		return s.failure()
	}
	return fmt.Errorf("%w (the search for a header gives up at line %d, where there are rows of numbers)", s.failure(), first.line)
}

func (s *Search) failure() error {
	h := s.best
	if guess := s.aligned.guess; len(h.columns) == 1 && guess.line != 0 {
		h = guess
	}
	advice := "the log has no header: give the names of its columns (" + s.log.NamesOption + "), or add a first line that names them"
	switch {
	case s.aligned.misfit != nil && s.best.found() == 0:
		return s.aligned.misfit
	case len(s.log.Slots) == 0:
		return message.Line(h.line).Errorf("%s", advice)
	case h.found() == 0 && h.mostlyValues():
		return message.Line(h.line).Errorf("%s, such as %s", advice, message.Quote(s.log.Name(0)))
	}
	return cmp.Or(h.check(s.log), message.Line(h.line).Errorf("%s", advice))
}
