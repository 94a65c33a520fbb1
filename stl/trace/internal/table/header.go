package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

const unused = name.None

// A header is a line read as the names of columns.
type header struct {
	line      int64
	separator byte
	commented bool
	given     bool // by the user, for a table that has none
	rowNames  bool // the first column is one that the line has no cell for
	columns   []string
	slots     []int       // for each column, the slot that it fills, or unused
	fits      map[int]fit // for each slot that has a column
	twins     []int       // further columns of timestamps, as LabVIEW has one for each channel
}

// A fit is the columns that a wanted name could mean.
type fit struct {
	columns []int
	exact   bool
}

// readHeader tries each separator, and returns the reading that fits the wanted names best.
func readHeader(log *row.Log, line []byte, separators string) header {
	spellings := [][]byte{line}
	commented := text.HasPrefix(text.Trim(line), "#")
	if commented {
		spellings = [][]byte{bytes.TrimLeft(line, "# "), line} // The # may be part of a name.
	}
	var best header
	var c cells
	for _, spelling := range spellings {
		for _, c.separator = range []byte(separators) {
			c.split(spelling)
			h := header{line: log.Line, separator: c.separator, commented: commented}
			for i := range c.len() {
				h.columns = append(h.columns, text.ToUTF8(string(c.at(i))))
			}
			if h.fit(log); best.line == 0 || h.beats(best) {
				best = h
			}
		}
		if separators == onlySpaces {
			break // There the # would count as a column.
		}
	}
	return best
}

// fit finds the columns for each name: those spelled the same, or else those in another letter case.
func (h *header) fit(log *row.Log) {
	h.fits, h.slots = map[int]fit{}, slices.Repeat([]int{unused}, len(h.columns))
	for column, spelling := range h.columns {
		slot, exact := log.Wanted.Find([]byte(spelling))
		if slot == unused { // A spreadsheet may have taken the header's # for part of a name.
			slot, _ = log.Wanted.Find([]byte(strings.TrimLeft(spelling, "# ")))
		}
		switch f, ok := h.fits[slot]; {
		case slot == unused:
		case !ok || exact && !f.exact:
			h.fits[slot] = fit{[]int{column}, exact}
		case exact == f.exact:
			h.fits[slot] = fit{append(f.columns, column), exact}
		}
	}
	for slot, f := range h.fits {
		if h.slots[f.columns[0]] = slot; slot == log.Time {
			h.twins = f.columns[1:]
		}
	}
}

// found returns how many of the wanted names have a column.
func (h *header) found() int { return len(h.fits) }

func (h *header) beats(other header) bool {
	return h.found() > other.found() || h.found() == other.found() && len(h.columns) > len(other.columns)
}

// complete reports whether every name is there that must be. A line that has none of them, or only
// the time where others were hoped for, must hold some name and no value.
func (h *header) complete(log *row.Log) bool {
	for slot, s := range log.Slots {
		if _, ok := h.fits[slot]; !ok && !s.Optional {
			return false
		}
	}
	if h.found() == 0 || h.found() == 1 && log.Timed() && len(log.Slots) > 1 {
		return h.count(cell.IsValue) == 0 && h.count(cell.IsMissing) < len(h.columns)
	}
	return true
}

// count returns how many cells pass a test.
func (h *header) count(test func([]byte) bool) (n int) {
	for _, column := range h.columns {
		if test([]byte(column)) {
			n++
		}
	}
	return n
}

// mostlyValues reports whether the line looks more like a row than like a header or a title.
func (h *header) mostlyValues() bool {
	return !h.commented && 2*h.count(cell.IsValue) > len(h.columns)
}

// check returns an error unless each wanted name means one column, or none if it is optional.
// Timestamps may have several, which must then agree in every row.
func (h *header) check(log *row.Log) error {
	for slot, s := range log.Slots {
		switch wanted, columns := log.Name(slot), h.fits[slot].columns; {
		case len(columns) == 0 && !s.Optional:
			named := slices.DeleteFunc(slices.Clone(h.columns), func(column string) bool { return column == "" })
			return message.Line(h.line).Errorf("no column %w", &name.UnknownError{Name: wanted, Noun: "column", Known: named})
		case len(columns) > 1 && (s.Number || s.Text):
			return h.place(h.line, columns[1]).Errorf("duplicate column: %s could also be column %d (%s); rename one",
				message.Quote(wanted), columns[0]+1, message.Quote(h.columns[columns[0]]))
		}
	}
	return nil
}

func (h *header) place(line int64, column int) message.Place {
	at := message.Place{Line: line, Column: column + 1}
	if column < len(h.columns) {
		at.Name = h.columns[column]
	}
	return at
}
