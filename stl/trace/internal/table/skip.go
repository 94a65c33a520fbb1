package table

import (
	"bytes"
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	unitsRow       = message.NewWarning("row", "looked like units", "it is not read as a tick")
	ruleRow        = message.NewWarning("row", "looked like a rule under the header", "it is not read as a tick")
	repeatedHeader = message.NewWarning("line", "repeated the header", "the rows on both sides are read as one run")
	totalsRow      = message.NewWarning("row", "began like a row of totals", "each is read as a tick; delete any that is not one")
)

// skips reports whether a line below the header, already split, is something other than a row.
func (t *Table) skips(line []byte) (bool, error) {
	trimmed, c := text.Trim(line), &t.cells
	switch {
	case !c.open && c.used() == 0 && (len(t.header.slots) > 1 || len(trimmed) == 0):
		return true, t.noteEmptyRow()
	case t.firstRow == 0 && t.isBetterHeader(line):
		return true, t.replaceHeader(line)
	case t.repeatsHeader():
		if t.firstRow != 0 {
			t.Warnings.Add(repeatedHeader, t.Here())
		}
		t.dropEmptyRows()
		return true, nil
	case !c.open && t.header.opensSegment(c.at(0)):
		return true, t.skipToHeader()
	case text.HasPrefix(trimmed, "#"):
		return t.isComment(trimmed)
	case string(trimmed) == "```":
		return true, nil
	case c.open:
		return false, nil
	case t.header.slots[0] == unused && isTotal(c.at(0)) && (t.firstRow != 0 || t.underHeader() == nil):
		return false, t.noteTotals()
	case t.firstRow != 0:
		return false, nil
	}
	w := t.underHeader()
	if w != nil {
		t.Warnings.Add(w, t.Here())
	}
	return w != nil, nil
}

// underHeader returns the warning for a line above the first row that belongs to the header, or nil.
func (t *Table) underHeader() *message.Warning {
	switch {
	case t.isRenamedHeader():
		return renamedHeader(t.NamesOption)
	case t.isRowOfText():
	case isUnits(&t.cells):
		return unitsRow
	case isRule(&t.cells):
		return ruleRow
	}
	return nil
}

// isRowOfText reports whether text is wanted, and the line could be read. Then a gear N is no newton.
func (t *Table) isRowOfText() bool {
	wanted := slices.ContainsFunc(t.header.slots, func(slot int) bool { return slot != unused && t.Slots[slot].Text })
	return wanted && t.cells.len() >= len(t.header.slots) && t.header.couldRead(t.Log, &t.cells, 0)
}

// isBetterHeader reports whether the header so far was a title or a comment that named the signals.
func (t *Table) isBetterHeader(line []byte) bool {
	if t.header.given || t.header.separator == spaces || t.cells.open {
		return false
	}
	h := readHeader(t.Log, line, t.separators)
	return h.complete(t.Log) && h.found() >= t.header.found() && !h.mostlyValues() &&
		(!h.commented || t.header.commented && len(h.columns) > len(t.header.slots))
}

func (t *Table) replaceHeader(line []byte) error {
	t.Warnings.Withdraw(hiddenRow) // Those were above the header.
	for slot := range t.Slots {
		t.Slots[slot].Found = false
	}
	return t.setHeader(readHeader(t.Log, line, t.separators))
}

func (t *Table) repeatsHeader() bool {
	columns, slots := t.header.columns, t.header.slots
	if t.header.rowNames {
		columns, slots = columns[1:], slots[1:]
	}
	if t.cells.open || t.cells.len() != len(columns) {
		return false
	}
	for i, column := range columns {
		written := t.cells.at(i)
		if i == 0 && string(written) != column {
			written = bytes.TrimLeft(written, "# ")
		}
		if string(written) != column {
			return false
		}
		if _, ok := cell.ParseNumeral(written); ok && slots[i] != unused {
			return false // Columns may be called 0 and 1, and so may a row.
		}
	}
	return true
}

func isTotal(first []byte) bool {
	is := func(word string) bool { return len(first) == len(word) && bytes.EqualFold(first, []byte(word)) }
	return is("total") || is("totals") || is("sum") || is("average") || is("mean")
}

// noteTotals refuses a row of totals. Where the first column holds text, the word may be a label.
func (t *Table) noteTotals() error {
	if t.numbered {
		return t.header.place(t.Line, 0).Errorf("%s starts a summary, not a tick: delete the row", message.Quote(t.cells.at(0)))
	}
	if len(t.empties) == 0 { // Otherwise the line comes again.
		t.Warnings.Add(totalsRow, t.Here())
	}
	return nil
}
