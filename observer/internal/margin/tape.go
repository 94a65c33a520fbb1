package margin

import "github.com/tristl/tristl/observer/internal/memory"

// A tape is the memory of a node. Each step writes the cell at next, and only
// a step that reaches the end may write any other.
type tape[T any] struct {
	cells []T
	next  int

	copies    []T // of the cells from lo to hi, and where next stood
	lo, hi    int
	savedNext int
}

func (t *tape[T]) reserve(budget *memory.Budget, cells int64) {
	memory.Reserve(budget, &t.cells, cells)
	memory.Reserve(budget, &t.copies, cells)
}

func (t *tape[T]) rewind(blank T) {
	t.next = 0
	for i := range t.cells {
		t.cells[i] = blank
	}
}

func (t *tape[T]) save(steps int64) {
	t.lo, t.hi, t.savedNext = 0, len(t.cells), t.next
	if steps < int64(len(t.cells)-1-t.next) {
		t.lo, t.hi = t.next, t.next+int(steps)
	}
	copy(t.copies, t.cells[t.lo:t.hi])
}

func (t *tape[T]) restore() {
	t.next = t.savedNext
	copy(t.cells[t.lo:t.hi], t.copies)
}
