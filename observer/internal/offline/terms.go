package offline

import (
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// Block is how many ticks of numbers are worked on at a time, so that they stay in the cache.
const Block = 1024

// Terms computes the terms of a plan from columns, a block of ticks at a time.
type Terms struct {
	terms    []term // operands first
	slots    map[*plan.Term]int
	from, to int // the block is the ticks from here, and before there
	ticks    int
}

type term struct {
	*plan.Term
	x, y     *term
	column   int       // of a signal
	text     *Glossary // of a signal that is text,
	codes    []float64 // with what the plan compares for each text of the glossary
	recalled bool      // an ago or a delta reads it, so it is kept at every tick
	whole    []float64 // at every tick, for a signal and for what is recalled
	block    []float64 // at the ticks of the block
	scratch  []float64
}

// NewTerms returns the Terms of a plan, given the column of each signal.
func NewTerms(p *plan.Plan, columns map[string]int, text *Glossary) *Terms {
	ts := &Terms{terms: make([]term, len(p.Terms)), slots: map[*plan.Term]int{}}
	for slot, t := range p.Terms {
		made := &ts.terms[slot]
		ts.slots[t], made.Term, made.column = slot, t, columns[t.Name]
		if t.X != nil {
			made.x, made.y = &ts.terms[ts.slots[t.X]], &ts.terms[ts.slots[t.Y]]
			made.x.recalled = made.x.recalled || t.Ticks > 0
		}
	}
	for _, s := range p.Signals {
		if t := &ts.terms[ts.slots[s.Term]]; s.IsText() {
			t.text, t.codes = text, text.codesOf(s)
		}
	}
	return ts
}

// Slot returns the number by which Values knows a term.
func (ts *Terms) Slot(t *plan.Term) int { return ts.slots[t] }

// Start prepares for so many ticks. Past the end of a column, its samples are missing.
// It allocates only for more ticks than it has had.
func (ts *Terms) Start(columns [][]float64, ticks int) {
	ts.from, ts.to, ts.ticks = 0, 0, ticks
	for i := range ts.terms {
		t := &ts.terms[i]
		if size := min(ticks, Block); len(t.scratch) < size {
			t.scratch = make([]float64, size)
			fill(t.scratch, t.Number)
		}
		if t.Op == stl.OpSignal {
			t.whole = columns[t.column]
		} else if t.recalled {
			t.whole = Resize(t.whole, ticks)
		}
	}
}

// Next computes the next block, and reports whether there was one. At the end it lets go of the columns.
func (ts *Terms) Next() bool {
	ts.from, ts.to = ts.to, ts.to+min(Block, ts.ticks-ts.to)
	for i := range ts.terms {
		if t := &ts.terms[i]; ts.from < ts.to {
			t.compute(ts.from, ts.to)
		} else if t.Op == stl.OpSignal {
			t.whole, t.block = nil, nil
		}
	}
	return ts.from < ts.to
}

// From returns the first tick of the block, which is a multiple of Block.
func (ts *Terms) From() int { return ts.from }

// Values returns a term at the ticks of the block. It is only to be read.
func (ts *Terms) Values(slot int) []float64 { return ts.terms[slot].block }

func (t *term) compute(from, to int) {
	t.block = t.scratch[:to-from]
	switch t.Op {
	case stl.OpSignal:
		t.read(from, to)
		return
	case stl.OpNumber: // Start has filled the scratch
	case stl.OpAgo:
		t.x.recall(t.block, int64(from)-t.Ticks)
	case stl.OpDelta:
		t.x.recall(t.block, int64(from)-1)
		apply(stl.OpSub, t.block, t.x.block, t.block)
		if from == 0 {
			t.block[0] = 0 // even if the sample is missing
		}
	default:
		apply(t.Op, t.block, t.x.block, t.y.block)
	}
	if t.recalled {
		copy(t.whole[from:], t.block)
	}
}

func (t *term) read(from, to int) {
	if to <= len(t.whole) {
		t.block = t.whole[from:to]
	} else {
		t.recall(t.block, int64(from))
	}
	if t.text != nil {
		t.block = t.text.translate(t.scratch[:to-from], t.block, t.codes)
	}
}

// recall writes the term at the ticks from one on. Before tick 0 it reads tick 0.
func (t *term) recall(out []float64, from int64) {
	if from < 0 && len(t.whole) > 0 {
		early := min(-from, int64(len(out)))
		fill(out[:early], t.whole[0])
		out = out[early:]
	}
	recorded := copy(out, t.whole[min(max(from, 0), int64(len(t.whole))):])
	fill(out[recorded:], math.NaN())
}

// Resize returns a slice of a length, with any content. It allocates only if old has no room.
func Resize[T any](old []T, length int) []T {
	if cap(old) < length {
		return make([]T, length)
	}
	return old[:length]
}

func fill[T any](out []T, value T) {
	for i := range out {
		out[i] = value
	}
}
