package table

import (
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// maxEmptyRanges bounds Table.emptyRows, and so memory.
const maxEmptyRanges = 1 << 16

var (
	// timeOrIndexName matches the name of a column that numbers or dates the rows.
	timeOrIndexName = regexp.MustCompile(`(?i)^(t|ts|tick|step|index|date|datetime|stamp|timestamp|time)($|[ _(\[])`)

	emptyRow = message.NewWarning("row", "had only empty cells",
		"each is a tick of missing samples; delete any that is only a spacer")
	paddingRow = message.NewWarning("row", "looked like padding",
		"it is not read as a tick; write NaN in one that is a tick of missing samples")
)

// A lineRange is neighbouring lines, with both ends included.
type lineRange struct{ first, last int64 }

// noteEmptyRow deals with a line that has only empty cells. It may be a tick of missing samples, but
// spreadsheets also pad the end of a log with such rows. So it waits, and is a tick only if data follows.
func (t *Table) noteEmptyRow() error {
	if t.Timed() || t.cells.len() < t.header.width() {
		return nil // With no time, or too few cells, it cannot be a tick.
	}
	if t.hasUnusedTime { // A logger that lost its samples would still have written the time.
		t.Warnings.Add(paddingRow, t.Here())
		return nil
	}
	n := len(t.emptyRows)
	switch {
	case n > 0 && t.emptyRows[n-1].last == t.Line-1:
		t.emptyRows[n-1].last = t.Line
	case n < maxEmptyRanges:
		t.emptyRows = append(t.emptyRows, lineRange{first: t.Line, last: t.Line})
	default:
		first := t.emptyRows[0].first
		return t.Here().Errorf("there are only empty rows and comments from line %d on: delete them", first)
	}
	return nil
}

// giveEmptyRow takes the oldest of the empty rows that wait, and makes it the current row.
func (t *Table) giveEmptyRow() {
	waiting := &t.emptyRows[0]
	t.Line = waiting.first
	t.Clear()
	t.Warnings.Add(emptyRow, t.Here())
	waiting.first++
	if waiting.first > waiting.last {
		t.emptyRows = t.emptyRows[1:]
	}
}

// dropEmptyRows forgets the rows that wait, since no data follows them.
func (t *Table) dropEmptyRows() {
	if t.header.width() > 1 { // With one column they are empty lines, which need no warning.
		for _, waiting := range t.emptyRows {
			for line := waiting.first; line <= waiting.last; line++ {
				t.Warnings.Add(paddingRow, message.Line(line))
			}
		}
	}
	t.emptyRows = nil
}
