package table

import (
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// R starts each row with its name, such as "1", and writes no cell for that column in the header.

var (
	rowNamesFound = message.NewWarning("column", "had no cell in the header",
		"the first cell of each row is read as its name, as R writes it; if it is not, name every column in the header")
	rowNamesPossible = message.NewWarning("column", "of empty cells had no cell in the header",
		"it is read as the last; if each row starts with its name instead, the columns are shifted: "+
			"name that one in the header")
)

// A rowNameDoubt is about rows that have one cell too many, of which the last is empty.
// They may start with their names, or they may just end with a separator.
type rowNameDoubt struct {
	open       bool
	nextNumber uint64 // the least number that could be the name of the next row
}

// findRowNames adds a column to the start of the header, if the first row has one cell more and
// shows that this is its name. If that is only possible, it warns, and later rows may withdraw the warning.
func (t *Table) findRowNames() error {
	h := t.header
	c := &t.cells
	if h.given || c.len() != h.width()+1 || h.namedWidth() < h.width() || len(c.at(0)) == 0 {
		return nil
	}
	if t.startsWithRowName() {
		h.columns = slices.Concat([]string{""}, h.columns)
		h.rowNames = true
		h.matchNames(t.Log)
		t.Warnings.Add(rowNamesFound, t.Here())
		return t.setHeader(h)
	}
	endsEmpty := c.used() < c.len()
	t.rowNameDoubt.open = endsEmpty && !t.startsWithTime()
	if t.rowNameDoubt.open {
		t.Warnings.Add(rowNamesPossible, t.Here())
		t.reviewRowNameDoubt()
	}
	return nil
}

// startsWithRowName reports whether the first cell can be nothing but the name of the row.
func (t *Table) startsWithRowName() bool {
	c := &t.cells
	if t.want(0).Number && cell.IsLabel(c.at(0)) && !t.Numbers.IsPlaceholder(c.at(0)) {
		// A label stands where a number must, so it is a name if the cells after it can be read.
		return t.header.couldRead(t.Log, c, 1)
	}
	// R puts a row's name in quotes even if it is a number, and never quotes a number in another column.
	if !c.quoted[0] {
		return false
	}
	hasUnquoted := false
	for i := 1; i < c.len(); i++ {
		if _, isNumber := cell.ParseNumeral(c.at(i)); isNumber && c.quoted[i] {
			return false
		}
		if !c.quoted[i] && len(c.at(i)) > 0 {
			hasUnquoted = true
		}
	}
	last := c.len() - 1
	mayEndWithSeparator := len(c.at(last)) == 0 && !c.quoted[last]
	if mayEndWithSeparator { // That explains the extra cell too, so the row must look just like R's first.
		return hasUnquoted && string(c.at(0)) == "1"
	}
	return true
}

// startsWithTime reports whether the first column is a time or an index, and its cell is not what R would name a row.
func (t *Table) startsWithTime() bool {
	first := t.cells.at(0)
	_, digits := cell.AddDigits(0, first, 0)
	likeRowName := string(first) == "1" || (t.cells.quoted[0] && digits == len(first))
	wantedAsTime := t.Timed() && t.header.slots[0] == t.TimeSlot
	isTimeOrIndex := wantedAsTime || timeOrIndexName.MatchString(t.header.columns[0])
	return isTimeOrIndex && !likeRowName
}

// reviewRowNameDoubt withdraws the warning at a first cell that cannot be the name of a row.
// R names rows by labels, or by whole numbers that rise.
func (t *Table) reviewRowNameDoubt() {
	doubt := &t.rowNameDoubt
	if !doubt.open || cell.IsLabel(t.cells.at(0)) {
		return
	}
	first := t.cells.at(0)
	number, digits := cell.AddDigits(0, first, 0)
	if digits > 0 && digits == len(first) && number >= doubt.nextNumber {
		doubt.nextNumber = number + 1
		return
	}
	doubt.open = false
	t.Warnings.Withdraw(rowNamesPossible)
}
