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

// A header is a line read as the names of columns. During a search, any line is read so, to see if it fits.
type header struct {
	line      int64 // 0 in the zero header, which stands for none
	separator byte
	commented bool // the line starts with #
	given     bool // the user gave the names, for a table that has no header
	rowNames  bool // the first column holds the names of the rows, and the line has no cell for it

	columns         []string
	slots           []int         // for each column, the slot that it fills, or row.NoSlot
	matches         map[int]match // for each slot that has a column
	moreTimeColumns []int         // besides the first; LabVIEW writes one for each channel
}

// A match is the columns that a wanted name could mean.
type match struct {
	columns []int
	exact   bool
}

// readHeader splits a line at each of the separators, and returns the header that has most of the wanted names.
func readHeader(log *row.Log, line []byte, separators string) header {
	spellings := [][]byte{line}
	commented := text.HasPrefix(text.Trim(line), "#")
	if commented {
		// The # may be part of the first name. But where spaces separate the names, it would count as a column.
		spellings = [][]byte{bytes.TrimLeft(line, "# ")}
		if separators != onlySpaces {
			spellings = append(spellings, line)
		}
	}
	var best header
	var c cells
	for _, spelling := range spellings {
		for _, separator := range []byte(separators) {
			c.separator = separator
			c.split(spelling)
			h := header{line: log.Line, separator: separator, commented: commented, columns: c.strings()}
			h.matchNames(log)
			if !best.exists() || h.beats(best) {
				best = h
			}
		}
	}
	return best
}

// matchNames finds the columns for each wanted name: those that match exactly, or else those that match loosely.
func (h *header) matchNames(log *row.Log) {
	h.matches = map[int]match{}
	for column, spelling := range h.columns {
		slot, exact := log.Wanted.Find([]byte(spelling))
		if slot == row.NoSlot { // A spreadsheet may have taken the header's # for part of a name.
			slot, _ = log.Wanted.Find([]byte(strings.TrimLeft(spelling, "# ")))
		}
		if slot == row.NoSlot {
			continue
		}
		earlier, ok := h.matches[slot]
		if !ok || (exact && !earlier.exact) {
			h.matches[slot] = match{columns: []int{column}, exact: exact}
		} else if exact == earlier.exact {
			h.matches[slot] = match{columns: append(earlier.columns, column), exact: exact}
		}
	}
	h.slots = slices.Repeat([]int{row.NoSlot}, len(h.columns))
	for slot, m := range h.matches {
		h.slots[m.columns[0]] = slot
		if slot == log.TimeSlot {
			h.moreTimeColumns = m.columns[1:]
		}
	}
	h.matchNumberedNames(log)
}

func (h *header) exists() bool { return h.line != 0 }

// width returns the number of columns.
func (h *header) width() int { return len(h.columns) }

// namedWidth returns the number of columns up to the last that has a name.
func (h *header) namedWidth() int {
	n := h.width()
	for n > 0 && h.columns[n-1] == "" && !h.wants(n-1) {
		n--
	}
	return n
}

// wants reports whether a column fills a slot.
func (h *header) wants(column int) bool { return h.slots[column] != row.NoSlot }

// has reports whether a slot has a column.
func (h *header) has(slot int) bool { return len(h.matches[slot].columns) > 0 }

// found returns how many of the wanted names have a column.
func (h *header) found() int { return len(h.matches) }

// beats reports whether h has more of the wanted names than another header, or as many and more columns.
func (h *header) beats(other header) bool {
	if h.found() != other.found() {
		return h.found() > other.found()
	}
	return h.width() > other.width()
}

// complete reports whether the line has every name that is required.
func (h *header) complete(log *row.Log) bool {
	if log.FirstLacking(h.has) != row.NoSlot {
		return false
	}
	// If the signals are optional, a line that names none of them gets this far, and so would a row.
	// It counts only if it has some text and no value.
	onlyTheTime := h.found() == 1 && log.Timed() && len(log.Slots) > 1
	if h.found() == 0 || onlyTheTime {
		return h.count(cell.IsValue) == 0 && h.count(cell.IsMissing) < h.width()
	}
	return true
}

// count returns how many of the line's cells pass a test.
func (h *header) count(test func([]byte) bool) int {
	n := 0
	for _, column := range h.columns {
		if test([]byte(column)) {
			n++
		}
	}
	return n
}

// mostlyValues reports whether the line looks more like a row than like a header or a title.
func (h *header) mostlyValues() bool {
	return !h.commented && 2*h.count(cell.IsValue) > h.width()
}

// looksLikeRowOf reports whether the line looks like a row of several cells, and is as wide as the line above.
func (h *header) looksLikeRowOf(above header) bool {
	return h.mostlyValues() && h.width() > 1 && h.width() == above.width()
}

// looksLikeHeaderOf reports whether the line has only names, and the line below has as many cells,
// with a value among them.
func (h *header) looksLikeHeaderOf(below header) bool {
	onlyNames := h.count(cell.IsLabel) == h.namedWidth() && h.count(isUnit) < h.namedWidth()
	return onlyNames && !below.commented && below.width() == h.width() && below.count(cell.IsValue) > 0
}

// couldRead reports whether cells have a sample wherever the header wants a number, and no label where
// it wants the time. It skips the first offset cells, after which c must have a cell for each column.
func (h *header) couldRead(log *row.Log, c *cells, offset int) bool {
	for column, slot := range h.slots {
		if slot == row.NoSlot {
			continue
		}
		written := c.at(offset + column)
		if log.Slots[slot].Number && !cell.IsSample(written) && !log.Numbers.IsPlaceholder(written) {
			return false
		}
		if slot == log.TimeSlot && cell.IsLabel(written) {
			return false
		}
		// Of a time in two columns, a date such as 5 Mar 2024 looks like a label, so a digit in it is enough.
		if log.HoldsTime(slot) && cell.IsLabel(written) && !hasDigit(written) {
			return false
		}
	}
	return true
}

// check returns an error unless each wanted name means one column, or none if it is optional.
// Timestamps may have several, which must then agree in every row.
func (h *header) check(log *row.Log) error {
	for slot, s := range log.Slots {
		wanted := log.Name(slot)
		columns := h.matches[slot].columns
		if lacking := log.Lacking(slot, h.has); lacking != row.NoSlot {
			known := slices.DeleteFunc(slices.Clone(h.columns), func(column string) bool { return column == "" })
			unknown := &name.UnknownError{Name: log.Name(lacking), Noun: "column", Known: known}
			return message.Line(h.line).Errorf("no column %w", unknown)
		}
		if len(columns) > 1 && (s.Number || s.Text) {
			return h.place(h.line, columns[1]).Errorf("duplicate column: %s could also be column %d (%s); rename one%s",
				message.Quote(wanted), columns[0]+1, message.Quote(h.columns[columns[0]]), h.numberedAdvice(columns))
		}
	}
	return nil
}

// place returns the place of a column, which counts from 0 and may lie beyond the header's last.
func (h *header) place(line int64, column int) message.Place {
	at := message.Place{Line: line, Column: column + 1}
	if column < h.width() {
		at.Name = h.columns[column]
	}
	return at
}
