package explain

import (
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// An Aggregate gives the value of an aggregate at some ticks, and what made it.
type Aggregate struct {
	Value           // Min and Max cover its range, where gaps leave one.
	IsDuration bool // The value is in seconds.

	// If Selects is set, From has just the ticks that were counted, or the one whose value was taken.
	// Otherwise From has all the ticks that were included.
	From    ticks.Set
	Selects bool

	Gaps      ticks.Set
	Forgotten ticks.Set // the ticks of its window of which there is no record any more
	CutShort  bool      // Its bounds reach back to before it began, and those ticks might have changed the verdict.
}

// A rangeEnd is the low or the high end of the range in which gaps leave an aggregate. One end
// alone can decide a comparison: count(p) > 3 is True if the low end is above 3.
type rangeEnd uint8

const (
	bothEnds rangeEnd = iota
	lowEnd            // The aggregate is large, whatever is in the gaps.
	highEnd           // The aggregate is small, whatever is in the gaps.
)

// decidingEnd returns the end that decides a claim about a comparison. The side is 0 for the left, 1 for the right.
func decidingEnd(c claim, side int) rangeEnd {
	var leftIsLarger bool
	switch c.formula.Op() {
	case stl.OpGreater, stl.OpGreaterEqual:
		leftIsLarger = c.verdict.IsTrue()
	case stl.OpLess, stl.OpLessEqual:
		leftIsLarger = c.verdict.IsFalse()
	default:
		return bothEnds
	}
	if leftIsLarger == (side == 0) {
		return lowEnd
	}
	return highEnd
}

// lastingEnd returns the end of an aggregate's range that stays a valid limit if more ticks are included.
// A count can only grow, for example, so that is its low end. It returns bothEnds if there is no such end.
func lastingEnd(op stl.Op) rangeEnd {
	switch op {
	case stl.OpCount, stl.OpDuration, stl.OpIncrease, stl.OpMaxOver:
		return lowEnd
	case stl.OpMinOver:
		return highEnd
	default:
		return bothEnds
	}
}

// describeAggregate returns an aggregate's value at some ticks. It also returns the ticks that are needed as
// evidence: the operand and the where at those ticks alone would give the range the same deciding end.
func (e *evidence) describeAggregate(r aggregateRecord, at ticks.Set, deciding rangeEnd) (Aggregate, ticks.Set) {
	x := r.aggregate
	window, bounds := r.window(at), boundsOf(x)
	onRecord := window.Intersect(r.kept)
	a := Aggregate{
		Value:      e.summarizeRange(x, at),
		IsDuration: x.Op() == stl.OpDuration,
		From:       onRecord.Intersect(r.included),
		Selects:    x.Op() == stl.OpFirst || x.Op() == stl.OpLast,
		Gaps:       onRecord.Intersect(r.gaps).Minus(ticks.Of(0, r.beginning()-1)),
		Forgotten:  window.Minus(r.kept),
		CutShort:   bounds.To < ticks.Forever && at[0].From-bounds.To < r.beginning(),
	}

	isFinal := deciding != bothEnds && deciding == lastingEnd(x.Op()) // No other tick could change the verdict.
	a.CutShort = a.CutShort && !isFinal

	needed := window
	switch x.Op() {
	case stl.OpCount, stl.OpDuration, stl.OpFraction:
		a.From = onRecord.Intersect(r.holds)
		a.Selects = true
		if isFinal {
			needed = a.From.Union(a.Forgotten)
		}
	case stl.OpFirst:
		if len(a.Forgotten) > 0 {
			a.From = nil // The first on record need not be the first.
		}
	case stl.OpMaxOver, stl.OpMinOver:
		// A gap can only make an extreme more extreme, so one end of its range is a value that occurred.
		extreme := a.Min
		if x.Op() == stl.OpMinOver {
			extreme = a.Max
		}
		if tick, ok := e.lastTickWith(x.Operands()[0], extreme, a.From); ok && at.Count() == 1 {
			a.From = ticks.Of(tick, tick)
			a.Selects = true
			a.Forgotten = nil
			if isFinal {
				needed = a.From
			}
		}
	}
	return a, needed.Union(r.proofOfBeginning(needed, at))
}

// summarizeRange returns the Value that covers all the ranges of an aggregate at some ticks.
func (e *evidence) summarizeRange(x stl.Expr, at ticks.Set) Value {
	low, high := e.history.explainer.plan.TermOf(x).Range()
	v := e.summarizeTerm(Label(x), low, at)
	v.Max = e.summarizeTerm(v.Name, high, at).Max
	return v
}

// lastTickWith returns the last tick of a set at which the rows that are kept show x to have a value.
func (e *evidence) lastTickWith(x stl.Expr, value float64, among ticks.Set) (tick int64, ok bool) {
	term := e.history.explainer.plan.TermOf(x)
	for _, row := range e.rowsAt(among) {
		if e.valueIn(row, term) == value {
			tick, ok = row.ticks.To, true
		}
	}
	return tick, ok
}
