package table

import (
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// maxStretches bounds the stretches of empty rows that wait, and so memory.
const maxStretches = 1 << 16

var (
	clockName = regexp.MustCompile(`(?i)^(t|ts|tick|step|index|date|datetime|stamp|timestamp|time)($|[ _(\[])`)

	emptyRow  = message.NewWarning("row", "had only empty cells", "each is a tick of missing samples; delete any that is only a spacer")
	spacerRow = message.NewWarning("row", "looked like padding", "it is not read as a tick; write NaN in one that is a tick of missing samples")
)

// A stretch is neighbouring lines, both ends included.
type stretch struct{ first, last int64 }

// noteEmptyRow makes a row of empty cells wait for a row with data, since spreadsheets pad a log
// with them. A logger that lost its samples still writes the time, so beside a clock it is no tick.
func (t *Table) noteEmptyRow() error {
	switch line, n := t.Line, len(t.empties); {
	case t.Timed() || t.cells.len() < len(t.header.slots):
	case t.clocked:
		t.Warnings.Add(spacerRow, message.Line(line))
	case n > 0 && t.empties[n-1].last == line-1:
		t.empties[n-1].last = line
	case n == maxStretches:
		return t.Here().Errorf("there are only empty rows and comments from line %d on: delete them", t.empties[0].first)
	default:
		t.empties = append(t.empties, stretch{line, line})
	}
	return nil
}

// giveEmptyRow makes a tick of the first row that waits.
func (t *Table) giveEmptyRow() {
	r := &t.empties[0]
	t.Line = r.first
	t.Clear()
	t.Warnings.Add(emptyRow, t.Here())
	if r.first++; r.first > r.last {
		t.empties = t.empties[1:]
	}
}

// dropEmptyRows forgets the rows that wait. With one column they are empty lines, which need no warning.
func (t *Table) dropEmptyRows() {
	for _, r := range t.empties {
		for line := r.first; line <= r.last && len(t.header.slots) > 1; line++ {
			t.Warnings.Add(spacerRow, message.Line(line))
		}
	}
	t.empties = nil
}
