package check

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// A Ribbon shows the verdicts of a run of any length in a few cells. Under an
// outermost always they are its operand's at each tick, and otherwise the requirement's after each step.
type Ribbon struct {
	Width int64   // the ticks in a cell: a power of two
	Cells []Marks // from tick 0 to the newest
}

// Marks are all that was found in some ticks. Those outside a requirement's window have none.
type Marks uint8

// The marks, from the least grave to the gravest.
const (
	MarkTrue Marks = 1 << iota
	MarkOpen       // Unknown, and waiting for ticks to come
	MarkGap        // Unknown for want of a sample
	MarkFalse
)

var markOf = [...]Marks{kleene.Unknown: MarkGap, kleene.True: MarkTrue, kleene.False: MarkFalse}

// ribbons are those of all requirements. When they are full, neighbours merge, so nothing is lost.
type ribbons struct {
	cells int // of each
	shift uint
	marks []Marks
}

func newRibbons(count, cells int) ribbons {
	return ribbons{cells: cells, marks: make([]Marks, count*cells)}
}

func (r *ribbons) reset() {
	r.shift = 0
	clear(r.marks)
}

func (r *ribbons) copyFrom(other *ribbons) {
	r.shift = other.shift
	copy(r.marks, other.marks)
}

func (r *ribbons) paint(i int, from, to int64, marks Marks) {
	if r.cells == 0 || from > to {
		return
	}
	r.fit(to)
	for c := from >> r.shift; c <= to>>r.shift; c++ {
		r.marks[i*r.cells+int(c)] |= marks
	}
}

func (r *ribbons) fit(tick int64) {
	for ; tick>>r.shift >= int64(r.cells); r.shift++ {
		for start := 0; start < len(r.marks); start += r.cells {
			ribbon := r.marks[start:][:r.cells]
			for c, marks := range ribbon {
				ribbon[c] = 0
				ribbon[c/2] |= marks
			}
		}
	}
}

// ribbon returns the first so many ticks of the i-th, and does not copy them.
func (r *ribbons) ribbon(i int, length int64) Ribbon {
	if r.cells == 0 || length == 0 {
		return Ribbon{Width: 1}
	}
	r.fit(length - 1)
	used := int((length-1)>>r.shift) + 1
	return Ribbon{1 << r.shift, r.marks[i*r.cells:][:used:used]}
}

func (r *ribbons) paintAll(i int, at ticks.Set, marks Marks) {
	for _, stretch := range at {
		r.paint(i, stretch.From, stretch.To, marks)
	}
}
