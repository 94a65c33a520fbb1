package offline

import "github.com/tristl/tristl/observer/internal/vector"

// A columnComparison compares a column of the trace with a constant, as most comparisons do.
// It needs no term computed, so it is not bound to their short blocks.
type columnComparison struct {
	out       result
	column    int
	constant  []float64 // It is repeated for a word of ticks.
	condition condition
}

// A termComparison compares any two terms.
type termComparison struct {
	out       result
	x, y      int // These are slots of terms.
	condition condition
}

// stretch is how many ticks of a column are compared at a time. Memory is fastest when it is read straight on:
// changing columns after each Block takes up to twice as long. Yet a stretch stays in the second cache,
// for another comparison of the same column.
const stretch = 64 * Block

func (e *Evaluator) compareColumns(columns [][]float64, ticks int) {
	for from := 0; from < ticks; from += stretch {
		to := from + min(stretch, ticks-from)
		for i := range e.ofColumns {
			c := &e.ofColumns[i]
			e.compareInto(c.out, from, columns[c.column][from:to], c.constant, c.condition)
		}
	}
}

func (e *Evaluator) compareTerms(columns [][]float64, ticks int) {
	if len(e.ofTerms) == 0 {
		return
	}
	e.terms.Start(columns, ticks)
	for e.terms.Next() {
		for i := range e.ofTerms {
			c := &e.ofTerms[i]
			e.compareInto(c.out, e.terms.From(), e.terms.Values(c.x), e.terms.Values(c.y), c.condition)
		}
	}
}

// compareInto fills the planes of a result at the ticks of x, which start at the first tick of a word.
func (e *Evaluator) compareInto(out result, firstTick int, x, y []float64, c condition) {
	trues, falses := e.buffer(out)
	firstWord := firstTick / perWord
	compare(vector.Widest(), trues[firstWord:], falses[firstWord:], x, y, c)
}
