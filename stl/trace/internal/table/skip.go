package table

import (
	"bytes"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	unitsRow       = message.NewWarning("row", "looked like units", "it is not read as a tick")
	ruleRow        = message.NewWarning("row", "looked like a rule under the header", "it is not read as a tick")
	repeatedHeader = message.NewWarning("line", "repeated the header", "the rows on both sides are read as one run")
	totalsRow      = message.NewWarning("row", "began like a row of totals",
		"each is read as a tick; delete any that is not one")
)

// skipUnlessRow deals with a line below the header if it is not a row, such as a comment or a footer.
// It reports false for a row, which is left to the caller. The line is already split.
func (t *Table) skipUnlessRow(line []byte) (skipped bool, err error) {
	trimmed := text.Trim(line)
	c := &t.cells
	switch {
	case t.isEmptyRow(trimmed):
		t.lastEmptyLine = t.Line
		return true, t.noteEmptyRow()
	case !t.hasRows() && t.isBetterHeader(line):
		return true, t.replaceHeader(line)
	case t.repeatsHeader():
		if t.hasRows() {
			t.Warnings.Add(repeatedHeader, t.Here())
		}
		t.dropEmptyRows()
		return true, nil
	case !c.inQuotes && t.header.opensSegment(c.at(0)):
		return true, t.startSegment()
	case text.HasPrefix(trimmed, "#"):
		return t.skipComment(trimmed)
	case string(trimmed) == text.Fence:
		return true, nil
	case c.inQuotes:
		return false, nil
	case t.isFooter(trimmed, t.lastEmptyLine == t.Line-1):
		return true, t.readFooter(trimmed)
	}
	if !t.hasRows() {
		if warning := t.subheadingWarning(); warning != nil {
			t.Warnings.Add(warning, t.Here())
			return true, nil
		}
	}
	if !t.header.wants(0) && isTotalsLabel(c.at(0)) {
		return false, t.noteTotals()
	}
	return false, nil
}

// isEmptyRow reports whether the line has only empty cells. In a table of one column, "" is not
// such a line: it is how a writer makes plain that a missing sample is a row.
func (t *Table) isEmptyRow(trimmed []byte) bool {
	return !t.cells.inQuotes && t.cells.used() == 0 && (t.header.width() > 1 || len(trimmed) == 0)
}

// subheadingWarning returns the warning for a line above the first row that belongs to the header, or else nil.
func (t *Table) subheadingWarning() *message.Warning {
	switch {
	case t.isRenamedHeader():
		return renamedHeader(t.NamesOption)
	case t.ShortDashesAreRule && !t.header.given && isShortRule(&t.cells):
		return ruleRow
	case t.isRowOfText():
		return nil
	case isUnits(&t.cells):
		return unitsRow
	case isRule(&t.cells):
		return ruleRow
	}
	return nil
}

// isRowOfText reports whether text is wanted, and the line could be read as a row.
// That keeps a first row with the gear N from being taken for units.
func (t *Table) isRowOfText() bool {
	for column := range t.header.width() {
		if t.want(column).Text {
			return t.cells.len() >= t.header.width() && t.header.couldRead(t.Log, &t.cells, 0)
		}
	}
	return false
}

// isBetterHeader reports whether a line is the real header, and the one so far was a title or
// a comment that named the signals.
func (t *Table) isBetterHeader(line []byte) bool {
	if t.header.given || t.header.separator == spaces || t.cells.inQuotes {
		return false
	}
	h := readHeader(t.Log, line, t.separators)
	if !h.complete(t.Log) || h.found() < t.header.found() || h.mostlyValues() {
		return false
	}
	// A comment replaces only another comment, with fewer columns.
	return !h.commented || (t.header.commented && h.width() > t.header.width())
}

func (t *Table) replaceHeader(line []byte) error {
	t.Warnings.Withdraw(commentedRow) // Those comments turn out to be above the header.
	for slot := range t.Slots {
		t.Slots[slot].Found = false
	}
	return t.setHeader(readHeader(t.Log, line, t.separators))
}

// repeatsHeader reports whether the line is the header again, as where logs were joined end to end.
func (t *Table) repeatsHeader() bool {
	// Either line may have more separators at its end than the other.
	columns := t.header.columns[:t.header.namedWidth()]
	slots := t.header.slots
	if t.header.rowNames { // The header's line has no cell for that column.
		columns = columns[1:]
		slots = slots[1:]
	}
	if t.cells.inQuotes || t.cells.len() < len(columns) || t.cells.used() > len(columns) {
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
		if _, isNumber := cell.ParseNumeral(written); isNumber && slots[i] != row.NoSlot {
			return false // Columns may be called 0 and 1, and a row may hold just those numbers.
		}
	}
	return true
}

// isTotalsLabel reports whether a first cell is what a spreadsheet's row of totals starts with.
func isTotalsLabel(firstCell []byte) bool {
	is := func(word string) bool { return len(firstCell) == len(word) && bytes.EqualFold(firstCell, []byte(word)) }
	return is("total") || is("totals") || is("sum") || is("average") || is("mean")
}

// noteTotals refuses a row of totals. If the first column holds text, the word may be a label, so it only warns.
func (t *Table) noteTotals() error {
	if t.startsWithValue {
		at := t.header.place(t.Line, 0)
		return at.Errorf("%s starts a summary, not a tick: delete the row", message.Quote(t.cells.at(0)))
	}
	if len(t.emptyRows) == 0 { // Otherwise the line is read again after them, and is counted then.
		t.Warnings.Add(totalsRow, t.Here())
	}
	return nil
}
