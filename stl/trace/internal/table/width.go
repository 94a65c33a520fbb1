package table

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

var (
	noteName = regexp.MustCompile(`(?i)^(comment|note|remark|annotation)s?$`)

	shortRow = message.NewWarning("row", "had no cell for the last column",
		"such rows are read from the left; if they lack another cell instead, the columns are shifted")
)

// checkWidth holds the rows to the width of the first. That may differ from the header's by empty
// cells at the end, by unused columns at the end, or by a row name at the start.
func (t *Table) checkWidth() error {
	if t.firstRow == 0 {
		return t.readFirstRow()
	}
	t.followRowNames()
	switch n := t.cells.len(); {
	case t.cells.used() > len(t.header.slots):
	case n == t.width, t.width < n && n <= t.header.named():
		return nil
	case n == t.header.named()-1 && t.endsInNotes():
		t.noteShortRow()
		return nil
	case t.width != len(t.header.slots) && n >= min(t.width, t.header.named()):
		return t.wrongWidth(t.width, t.firstRow)
	}
	return t.wrongWidth(len(t.header.slots), t.header.line)
}

func (t *Table) readFirstRow() error {
	if err := t.findRowNames(); err != nil {
		return err
	}
	h, n := &t.header, t.cells.len()
	switch short := n < h.named(); {
	case t.cells.used() > len(h.slots), short && !t.mayEndAt(n):
		return t.wrongWidth(len(h.slots), h.line)
	case short:
		t.noteShortRow()
	}
	t.firstRow, t.width, t.numbered = t.Line, n, cell.IsValue(t.cells.at(0))
	for column := range min(n, len(h.columns)) {
		t.Consider(h.columns[column], t.cells.at(column))
	}
	t.plain = t.plan()
	return nil
}

// named returns the number of columns up to the last that has a name.
func (h *header) named() int {
	n := len(h.slots)
	for n > 0 && h.columns[n-1] == "" && h.slots[n-1] == unused {
		n--
	}
	return n
}

// strict reports whether a short row is more likely to lack some other cell than its last.
func (h *header) strict() bool { return h.given || h.rowNames || h.separator == spaces }

// mayEndAt reports whether the first row may have only n cells.
func (t *Table) mayEndAt(n int) bool {
	if n == t.header.named()-1 {
		return t.endsInNotes() || !t.header.strict() && t.header.slots[n] == unused
	}
	return n > 1 && !t.header.strict() && !slices.ContainsFunc(t.header.slots[n:], func(slot int) bool { return slot != unused })
}

// endsInNotes reports whether the last column is for notes, which a logger may write only where it has one.
func (t *Table) endsInNotes() bool {
	last := t.header.named() - 1
	slot := t.header.slots[last]
	return !t.header.strict() && noteName.MatchString(t.header.columns[last]) && (slot == unused || slot != t.Time && !t.Slots[slot].Number)
}

func (t *Table) noteShortRow() {
	if !t.header.isLabVIEW() { // There it is the rule.
		t.Warnings.Add(shortRow, t.Here())
	}
}

func (t *Table) wrongWidth(want int, model int64) error {
	n, fault, advice := t.cells.len(), "short", ""
	if n > want || t.cells.used() > len(t.header.slots) {
		fault, advice = "long", ": put quotes around a cell that holds the separator"
		if t.cells.separator == ',' {
			advice += ", or for decimal commas use semicolons and a first line sep=;"
		}
		if n == want+1 && !t.header.strict() && (t.firstRow == 0 || t.width == n) {
			advice += " (if each row starts with its name, give that column one in the header)"
		}
	}
	has := fmt.Sprintf("line %d has", model)
	if t.header.given && want == len(t.header.slots) {
		has = "the list of names (" + t.NamesOption + ") has"
	}
	return t.header.place(t.Line, min(n, want)).Errorf("the row is too %s, with %s where %s %d%s",
		fault, message.Count(int64(n), "cell"), has, want, advice)
}
