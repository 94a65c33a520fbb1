package table

import (
	"bytes"
	"regexp"
	"sync"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	// spreadsheetError matches #DIV/0! and the like. It goes by their shape, since each language has its own words.
	// It is compiled on first use, since that is slow and few logs need it.
	spreadsheetError = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(
			`^#([¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}/0._]*[\p{Lu}\p{Lo}/0!?][!?]?|[¡¿]\S+|\S+/0!|n/a|#{2,})$`)
	})

	commentedRow = message.NewWarning("line", "began with # and could be a row",
		"each is skipped as a comment; put quotes around the first cell of any that is a row")
)

// skipComment decides whether a line that starts with # is a comment, since a row's first cell may
// start so too. Where it cannot tell, it returns an error. A comment that resembles a row gets a warning.
func (t *Table) skipComment(trimmed []byte) (bool, error) {
	c := &t.cells
	hasRowWidth := c.len() == t.header.width() || c.len() == t.width
	switch {
	case hasRowWidth && len(c.at(0)) == 0:
		return false, nil // What was trimmed before the # is a tab, which separates cells.
	case text.HasPrefix(trimmed, "# "):
		// It is a comment.
	case c.inQuotes:
		return false, t.commentOrRowError() // Its width is not known yet.
	case c.len() >= min(2, t.header.width()) && t.isHashValue(c.at(0)):
		return false, nil // It is a row that starts with #N/A or the like.
	case hasRowWidth && (t.header.width() > 1 || t.want(0).Text):
		return false, t.commentOrRowError()
	}
	if t.resemblesRow(trimmed) {
		t.Warnings.Add(commentedRow, t.Here())
	}
	return true, nil
}

// isHashValue reports whether a cell that starts with # is known to stand for a value, as #N/A does.
func (t *Table) isHashValue(written []byte) bool {
	return spreadsheetError().MatchString(text.ToUTF8(string(written))) || t.Numbers.IsPlaceholder(written)
}

func (t *Table) commentOrRowError() error {
	return t.header.place(t.Line, 0).Errorf(
		"%s could start a comment or a row: put a space after the # of a comment, or quotes around the cell",
		message.Quote(t.cells.at(0)))
}

// resemblesRow reports whether a comment holds a value in a cell of its own, or has a row's width and
// could be read as one. It splits the line again, without the #.
func (t *Table) resemblesRow(trimmed []byte) bool {
	c := &t.cells
	c.split(bytes.TrimLeft(trimmed, "# "))
	if c.used() == 0 {
		return false
	}
	width := t.header.width()
	hasValue := c.count(cell.IsValue) > 0
	switch {
	case c.separator == spaces: // Every word of a sentence is a cell there, so the width must be near too.
		return hasValue && width-1 <= c.len() && c.len() <= width+1
	case width == 1: // Only the space after the # tells a sentence from a cell.
		return hasValue || !text.HasPrefix(trimmed, "# ")
	}
	return hasValue || c.len() >= width && t.header.couldRead(t.Log, c, 0)
}
