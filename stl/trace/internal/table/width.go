package table

import (
	"fmt"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

var (
	notesName = regexp.MustCompile(`(?i)^(comment|note|remark|annotation)s?$`)

	shortRow = message.NewWarning("row", "had no cell for the last column",
		"such rows are read from the left; if they lack another cell instead, the columns are shifted")
)

// checkWidth requires each row to be as wide as the first. That may differ from the header by empty
// cells at the end, by unwanted columns at the end, or by a row name at the start.
func (t *Table) checkWidth() error {
	if !t.hasRows() {
		return t.learnFromFirstRow()
	}
	t.reviewRowNameDoubt()
	h := &t.header
	n := t.cells.len()
	switch {
	case t.cells.used() > h.width():
		return t.widthError(h.width(), h.line)
	case n == t.width:
		return nil
	case t.width < n && n <= h.namedWidth(): // It has columns that the first row left out.
		return nil
	case n == h.namedWidth()-1 && t.endsInNotes():
		t.warnOfShortRow()
		return nil
	case t.width != h.width() && n >= min(t.width, h.namedWidth()): // The first row is what it differs from.
		return t.widthError(t.width, t.firstRowLine)
	}
	return t.widthError(h.width(), h.line)
}

// learnFromFirstRow checks the first row against the header, and notes what the later rows are to be like.
func (t *Table) learnFromFirstRow() error {
	if err := t.findRowNames(); err != nil {
		return err
	}
	h := &t.header
	n := t.cells.len()
	short := n < h.namedWidth()
	if t.cells.used() > h.width() || (short && !t.firstRowMayEndAt(n)) {
		return t.widthError(h.width(), h.line)
	}
	if short {
		t.warnOfShortRow()
	}
	t.firstRowLine = t.Line
	t.width = n
	t.startsWithValue = cell.IsValue(t.cells.at(0))
	for column := range min(n, h.width()) {
		t.NoteFirstCell(h.columns[column], t.cells.at(column))
	}
	t.plain = t.planPlainRows()
	return nil
}

// needsEveryCell reports whether no row may be short. In these tables, a short row is more likely
// to lack some other cell than its last, and its columns would be shifted.
func (h *header) needsEveryCell() bool { return h.given || h.rowNames || h.separator == spaces }

// firstRowMayEndAt reports whether the first row may have only n cells, which is fewer than the header names.
func (t *Table) firstRowMayEndAt(n int) bool {
	h := &t.header
	if h.needsEveryCell() {
		return false
	}
	if n == h.namedWidth()-1 {
		return t.endsInNotes() || !h.wants(n)
	}
	for column := n; column < h.width(); column++ {
		if h.wants(column) {
			return false
		}
	}
	return n > 1 // A line of one cell is more likely a title, or has another separator.
}

// endsInNotes reports whether the last column is for notes, which a logger may write only where it has one.
func (t *Table) endsInNotes() bool {
	h := &t.header
	last := h.namedWidth() - 1
	isTime := t.Timed() && h.slots[last] == t.TimeSlot
	return !h.needsEveryCell() && notesName.MatchString(h.columns[last]) && !isTime && !t.want(last).Number
}

func (t *Table) warnOfShortRow() {
	if !t.header.isLabVIEW() { // LabVIEW always leaves out an empty last column.
		t.Warnings.Add(shortRow, t.Here())
	}
}

// widthError says that the row does not have the width of the line that it should be like.
func (t *Table) widthError(width int, modelLine int64) error {
	n := t.cells.len()
	fault := "short"
	advice := ""
	if n > width || t.cells.used() > t.header.width() {
		fault = "long"
		advice = t.adviceOnLongRow(width)
	}
	model := fmt.Sprintf("line %d", modelLine)
	if t.header.given && width == t.header.width() {
		model = "the list of names (" + t.NamesOption + ")"
	}
	return t.header.place(t.Line, min(n, width)).Errorf("the row is too %s, with %s where %s has %d%s",
		fault, message.Count(int64(n), "cell"), model, width, advice)
}

// adviceOnLongRow names the usual causes of a row with more cells than width. It returns the end of a message.
func (t *Table) adviceOnLongRow(width int) string {
	advice := ": put quotes around a cell that holds the separator"
	if t.cells.separator == ',' {
		advice += ", or for decimal commas use semicolons and a first line sep=;"
	}
	n := t.cells.len()
	allRowsAlike := !t.hasRows() || t.width == n
	if n == width+1 && allRowsAlike && !t.header.needsEveryCell() {
		advice += " (if each row starts with its name, give that column one in the header)"
	}
	return advice
}
