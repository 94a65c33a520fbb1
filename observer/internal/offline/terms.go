package offline

import (
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

// Block is how many ticks of numbers are worked on at a time. So few stay in the processor's cache.
const Block = 1024

// Terms computes the terms of a plan, which are the numbers that its atoms compare, from the columns of a trace.
// It serves both verdicts and margins, and goes a block of ticks at a time:
//
//	terms.Start(columns, ticks)
//	for terms.Next() {
//		use(terms.From(), terms.Values(slot))
//	}
type Terms struct {
	terms        []term // They are in the plan's order, so each comes after its operands.
	from, to     int    // The block starts at tick from, and ends before tick to.
	ticks        int    // So many ticks are computed.
	sampledTicks int    // The longest column has so many ticks. Any later tick has not come.
}

// A term is a term of the plan, with its values on the current trace.
type term struct {
	*plan.Term
	// Column.Block has the values of the block. Column.Whole is set for a signal, and where keepWhole is.
	stateful.Column
	keepWhole bool      // A blockwise term reads it, perhaps at ticks before the block.
	unread    bool      // It is the verdict of a formula as a number, and nothing reads it, so it is not computed.
	buffer    []float64 // It holds the block, unless that is a part of the caller's column.

	column int         // The index of a signal among the columns.
	text   *translator // It is set for a signal that is text.

	// A stateful term is one that remembers earlier ticks. It has its operands, and one of two ways to compute it.
	operands   []stateful.Column
	blockwise  stateful.Blockwise
	tickByTick *tickByTick
}

// NewTerms returns the Terms of a plan, given the column of each signal.
func NewTerms(p *plan.Plan, columns map[string]int, codes *TextCodes) *Terms {
	ts := &Terms{terms: make([]term, len(p.Terms))}
	for slot, t := range p.Terms {
		ts.terms[slot].Term = t
		ts.terms[slot].unread = t.IsTruth()
		for _, operand := range t.Operands() {
			ts.terms[operand.Index].unread = false
		}
		if t.IsStateful() {
			ts.prepareStateful(&ts.terms[slot])
		}
	}
	for _, s := range p.Signals {
		t := &ts.terms[s.Index]
		t.column = columns[s.Name]
		if s.IsText() {
			t.text = codes.translatorFor(s)
		}
	}
	return ts
}

// prepareStateful chooses how to compute a stateful term: a block at once if its kind can, and else tick by tick.
func (ts *Terms) prepareStateful(t *term) {
	t.operands = make([]stateful.Column, len(t.Operands()))
	blockwise, ok := t.Kind.(stateful.Blockwise)
	if !ok {
		t.tickByTick = newTickByTick(t.Kind, len(t.operands), t.HasRange())
		return
	}
	t.blockwise = blockwise
	if t.Timing().Farthest == 0 {
		return
	}
	for _, operand := range t.Operands() {
		ts.terms[operand.Index].keepWhole = true
	}
}

// Bytes returns the memory that the first Start allocates for state, whatever the length of the trace.
func (ts *Terms) Bytes() int64 {
	bytes := int64(0)
	for i := range ts.terms {
		if t := &ts.terms[i]; t.tickByTick != nil {
			bytes = memory.Sum(bytes, t.tickByTick.bytes())
		}
	}
	return bytes
}

// Slot returns the number by which Values knows a term, and sees to it that the term is computed.
func (ts *Terms) Slot(t *plan.Term) int {
	ts.terms[t.Index].unread = false
	return t.Index
}

// columnOf returns the index of the column that has the values of a term, if one has them as they are.
func (ts *Terms) columnOf(t *plan.Term) (column int, ok bool) {
	own := &ts.terms[t.Index]
	return own.column, own.Op == stl.OpSignal && own.text == nil
}

// Start prepares for a trace of so many ticks. Past the end of a column, its samples are missing.
// It allocates only for more ticks than any earlier trace had.
func (ts *Terms) Start(columns [][]float64, ticks int) {
	ts.from, ts.to = 0, 0
	ts.ticks = ticks
	ts.sampledTicks = 0
	for _, column := range columns {
		ts.sampledTicks = max(ts.sampledTicks, len(column))
	}
	size := min(ticks, Block)
	for i := range ts.terms {
		t := &ts.terms[i]
		if len(t.buffer) < size {
			t.buffer = make([]float64, size)
			fill(t.buffer, t.Number) // A constant is never written again.
		}
		if t.Op == stl.OpSignal {
			t.Whole = columns[t.column]
		} else if t.keepWhole {
			t.Whole = Resize(t.Whole, ticks)
		}
		if t.tickByTick != nil {
			t.tickByTick.start()
		}
	}
}

// Next computes the next block, and reports whether there was one.
func (ts *Terms) Next() bool {
	ts.from = ts.to
	ts.to += min(Block, ts.ticks-ts.to)
	if ts.from == ts.to {
		ts.releaseColumns()
		return false
	}
	for i := range ts.terms {
		if t := &ts.terms[i]; t.Op == stl.OpSignal {
			ts.readSignal(t)
		} else if !t.unread {
			ts.compute(t)
		}
	}
	return true
}

// From returns the first tick of the block, which is a multiple of Block.
func (ts *Terms) From() int { return ts.from }

// Values returns a term at the ticks of the block. The caller must not change them.
func (ts *Terms) Values(slot int) []float64 { return ts.terms[slot].Block }

// readSignal copies nothing if the column has the whole block, and is not text.
func (ts *Terms) readSignal(t *term) {
	buffer := t.buffer[:ts.to-ts.from]
	if ts.to <= len(t.Whole) {
		t.Block = t.Whole[ts.from:ts.to]
	} else {
		t.Read(buffer, int64(ts.from))
		t.Block = buffer
	}
	if t.text != nil {
		t.text.translate(buffer, t.Block)
		t.Block = buffer
	}
}

func (ts *Terms) compute(t *term) {
	t.Block = t.buffer[:ts.to-ts.from]
	if t.Function != nil {
		x, y := t.Arguments()
		t.Function.Block(t.Block, ts.Values(x.Index), ts.Values(y.Index))
	} else if t.IsStateful() {
		ts.computeStateful(t)
	}
	// Margins look past the end of the trace, where a term that needs its tick to have come is missing.
	if ts.to > ts.sampledTicks && t.NeedsItsTick() {
		fill(t.Block[max(ts.sampledTicks-ts.from, 0):], math.NaN())
	}
	if t.keepWhole {
		copy(t.Whole[ts.from:], t.Block)
	}
}

func (ts *Terms) computeStateful(t *term) {
	for i, operand := range t.Operands() {
		t.operands[i] = ts.terms[operand.Index].Column
	}
	if t.blockwise != nil {
		t.blockwise.Block(t.Block, int64(ts.from), t.operands)
		return
	}
	low, high := t.Range()
	out := stateful.RangeBlock{Value: t.Block, Low: ts.terms[low.Index].buffer, High: ts.terms[high.Index].buffer}
	t.tickByTick.block(out, int64(ts.from), t.operands)
}

// releaseColumns drops every reference to the caller's columns, so that they can be collected.
func (ts *Terms) releaseColumns() {
	for i := range ts.terms {
		t := &ts.terms[i]
		if t.Op == stl.OpSignal {
			t.Column = stateful.Column{}
		}
		clear(t.operands)
	}
}
