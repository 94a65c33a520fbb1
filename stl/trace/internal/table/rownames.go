package table

import (
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

var (
	rowNamesFound = message.NewWarning("column", "had no cell in the header",
		"the first cell of each row is read as its name, as R writes it; if it is not, name every column in the header")
	rowNamesDoubt = message.NewWarning("column", "of empty cells had no cell in the header",
		"it is read as the last; if each row starts with its name instead, the columns are shifted: name that one in the header")
)

// rowNames follows a table that may have them. With an empty last cell, a row that starts with its
// name looks just like one that ends with a separator.
type rowNames struct {
	inDoubt bool
	last    uint64 // the last name that was a number, plus 1
}

// findRowNames adds a column to the header, if the first row has one more and shows that it is the first.
func (t *Table) findRowNames() error {
	h, c := t.header, &t.cells
	if h.given || c.len() != len(h.columns)+1 || h.named() < len(h.columns) || len(c.at(0)) == 0 {
		return nil
	}
	if !t.startsWithName() {
		if t.names.inDoubt = c.used() < c.len() && !t.startsWithTime(); t.names.inDoubt {
			t.Warnings.Add(rowNamesDoubt, t.Here())
			t.followRowNames()
		}
		return nil
	}
	h.columns, h.rowNames = slices.Concat([]string{""}, h.columns), true
	h.fit(t.Log)
	t.Warnings.Add(rowNamesFound, t.Here())
	return t.setHeader(h)
}

// startsWithName reports whether the first cell can be nothing but the name of the row.
func (t *Table) startsWithName() bool {
	c, last := &t.cells, t.cells.len()-1
	if slot := t.header.slots[0]; slot != unused && t.Slots[slot].Number && cell.IsLabel(c.at(0)) && !t.Numbers.IsMarker(c.at(0)) {
		return t.header.couldRead(t.Log, c, 1)
	}
	// R puts row names in quotes even if they are numbers, and no other number.
	bare := false
	for i := 1; i <= last; i++ {
		if _, number := cell.ParseNumeral(c.at(i)); number && c.quoted[i] {
			return false
		}
		bare = bare || !c.quoted[i] && len(c.at(i)) > 0
	}
	if len(c.at(last)) > 0 || c.quoted[last] {
		return c.quoted[0]
	}
	return c.quoted[0] && bare && string(c.at(0)) == "1"
}

// startsWithTime reports whether the header starts with a clock, and the row with a cell that R would not name it by.
func (t *Table) startsWithTime() bool {
	first := t.cells.at(0)
	_, end := cell.AddDigits(0, first, 0)
	return (clockName.MatchString(t.header.columns[0]) || t.Timed() && t.header.slots[0] == t.Time) &&
		string(first) != "1" && (!t.cells.quoted[0] || end < len(first))
}

// followRowNames ends the doubt once the first column is no list of labels or of rising whole numbers.
func (t *Table) followRowNames() {
	if !t.names.inDoubt || cell.IsLabel(t.cells.at(0)) {
		return
	}
	first := t.cells.at(0)
	if n, end := cell.AddDigits(0, first, 0); end > 0 && end == len(first) && n >= t.names.last {
		t.names.last = n + 1
		return
	}
	t.names.inDoubt = false
	t.Warnings.Withdraw(rowNamesDoubt)
}
