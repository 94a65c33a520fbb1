package trace

import "regexp"

// maxStretches bounds the stretches of empty rows that wait, and so memory.
const maxStretches = 1 << 16

var (
	clockName = regexp.MustCompile(`(?i)^(t|ts|tick|step|index|date|datetime|stamp|timestamp|time)($|[ _(\[])`)

	emptyRow  = warning{"row", "had only empty cells", "each is a tick of missing samples; delete any that is only a spacer"}
	spacerRow = warning{"row", "looked like padding", "it is not read as a tick; write NaN in one that is a tick of missing samples"}
)

// A stretch is neighbouring lines, both ends included.
type stretch struct{ first, last int64 }

// noteEmptyRow makes a row of empty cells wait for a row with data, since spreadsheets pad a log
// with them. A logger that lost its samples still writes the time, so beside a clock it is no tick.
func (t *table) noteEmptyRow() error {
	switch line, n := t.row.line, len(t.empties); {
	case t.timed() || t.cells.len() < len(t.slots):
	case t.clocked:
		t.warnings.add(&spacerRow, line)
	case n > 0 && t.empties[n-1].last == line-1:
		t.empties[n-1].last = line
	case n == maxStretches:
		return place{line: line}.errorf("there are only empty rows and comments from line %d on: delete them", t.empties[0].first)
	default:
		t.empties = append(t.empties, stretch{line, line})
	}
	return nil
}

// giveEmptyRow makes a tick of the first row that waits.
func (t *table) giveEmptyRow() {
	r := &t.empties[0]
	t.row.line = r.first
	t.row.setMissing()
	t.warnings.add(&emptyRow, r.first)
	if r.first++; r.first > r.last {
		t.empties = t.empties[1:]
	}
}

// dropEmptyRows forgets the rows that wait. With one column they are empty lines, which need no warning.
func (t *table) dropEmptyRows() {
	for _, r := range t.empties {
		for line := r.first; line <= r.last && len(t.slots) > 1; line++ {
			t.warnings.add(&spacerRow, line)
		}
	}
	t.empties = nil
}
