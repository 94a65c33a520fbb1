package table

import (
	"bytes"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	// spreadsheetError knows #DIV/0! and its kin in every language by their shape.
	spreadsheetError = regexp.MustCompile(`^#([¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}/0._]*[\p{Lu}\p{Lo}/0!?][!?]?|[¡¿]\S+|\S+/0!|n/a|#{2,})$`)

	hiddenRow = message.NewWarning("line", "began with # and could be a row",
		"each is skipped as a comment; put quotes around the first cell of any that is a row")
)

// isComment decides on a line that starts with #, as a row's first cell may too.
// One that is skipped gets a warning, unless it is nothing like a row.
func (t *Table) isComment(trimmed []byte) (bool, error) {
	c, columns := &t.cells, len(t.header.slots)
	fits := c.len() == columns || c.len() == t.width
	switch {
	case fits && len(c.at(0)) == 0: // The tab before the # is a separator.
		return false, nil
	case text.HasPrefix(trimmed, "# ") || c.len() == 0:
	case c.open: // Its width is not known yet.
		return false, t.commentOrRow()
	case c.len() >= min(2, columns) && (spreadsheetError.MatchString(text.ToUTF8(string(c.at(0)))) || t.Numbers.IsMarker(c.at(0))):
		return false, nil
	case fits && (columns > 1 || t.header.slots[0] != unused && t.Slots[t.header.slots[0]].Text):
		return false, t.commentOrRow()
	}
	if t.couldBeRow(trimmed) {
		t.Warnings.Add(hiddenRow, t.Here())
	}
	return true, nil
}

func (t *Table) commentOrRow() error {
	return t.header.place(t.Line, 0).Errorf(
		"%s could start a comment or a row: put a space after the # of a comment, or quotes around the cell", message.Quote(t.cells.at(0)))
}

// couldBeRow reports whether a comment holds a value in a cell of its own, or has a row's width and
// could be read as one. In a table of one column, only the space after the # shows prose.
func (t *Table) couldBeRow(trimmed []byte) bool {
	c, columns := &t.cells, len(t.header.slots)
	if c.split(bytes.TrimLeft(trimmed, "# ")); c.used() == 0 {
		return false
	}
	values := c.count(cell.IsValue)
	switch {
	case c.separator == spaces: // Every word is a cell there.
		return values > 0 && c.len() >= columns-1 && c.len() <= columns+1
	case columns == 1:
		return values > 0 || !text.HasPrefix(trimmed, "# ")
	}
	return values > 0 || c.len() >= columns && t.header.couldRead(t.Log, c, 0)
}
