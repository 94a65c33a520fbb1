package explicit

// This file chooses the ticks of an aggregate. In mean(x where p from q), x is the operand,
// p is called "the where" and q "the from". A tick at which the from holds is a restart.

import (
	"math"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// An entry is what one tick gives an aggregate.
type entry struct {
	included kleene.Value // the verdict of the where, which is True if there is none
	operand  float64      // 1 or 0 for a formula, and NaN if it is missing or Unknown
}

func (e entry) isIncluded() bool { return e.included.IsTrue() }

// isGap reports whether it is uncertain what the tick adds.
func (e entry) isGap() bool {
	return e.included.IsUnknown() || e.included.IsTrue() && math.IsNaN(e.operand)
}

// defineAggregate gives the meaning of an aggregate: the range in which its value lies at each tick.
func (a arithmetic) defineAggregate(e stl.Expr) series[Range] {
	where, from := e.Conditions()
	entries := a.entries(e, a.verdictsOr(kleene.True, where))
	restarts := tabulate(a.ticks, a.verdictsOr(kleene.False, from))
	if from.Op() == 0 && a.ticks > 0 {
		restarts[0] = kleene.True // With no from, the ticks count from the first.
	}
	begin := beginning(entries, restarts)
	nearest, farthest := clampBounds(e.Interval(), a.ticks)

	return func(t int) Range {
		if t < begin || t >= a.recorded {
			return missingValue
		}
		start, restarted := lastRestart(restarts[:t+1], begin)
		if restarted.IsUnknown() {
			return missingValue
		}
		first, last := max(t-farthest, begin, start), t-nearest
		if restarted.IsFalse() || first > last {
			return aggregateOf(e, nil)
		}
		return aggregateOf(e, entries[first:last+1])
	}
}

// verdictsOr returns the verdicts of a where or a from, or one verdict for every tick if there is none.
func (a arithmetic) verdictsOr(absent kleene.Value, condition stl.Formula) series[kleene.Value] {
	if condition.Op() == 0 {
		return func(int) kleene.Value { return absent }
	}
	return a.verdictsOf(condition)
}

// beginning returns the first tick at which it is certain what that tick adds. The ticks before it are the start-up.
// The slice restarts has the verdicts of the from. Until that has held, a tick certainly adds nothing.
func beginning(entries []entry, restarts []kleene.Value) int {
	hasHeld := false
	for t, restart := range restarts {
		hasHeld = hasHeld || restart.IsTrue()
		isUncertain := restart.IsUnknown() || hasHeld && entries[t].isGap()
		if !isUncertain {
			return t
		}
	}
	return len(entries)
}

// lastRestart returns the last tick at which the from is not False, and its verdict there. If there is no such
// tick, the verdict is False. An Unknown before the aggregate begins is no gap, and is passed over.
func lastRestart(restarts []kleene.Value, begin int) (tick int, verdict kleene.Value) {
	for t, restart := range slices.Backward(restarts) {
		if restart.IsTrue() || restart.IsUnknown() && t >= begin {
			return t, restart
		}
	}
	return 0, kleene.False
}

// entries returns the entry of each tick, given the verdicts of the where.
func (a arithmetic) entries(e stl.Expr, included series[kleene.Value]) []entry {
	var operand []float64
	if takesFormula(e.Op()) {
		verdicts := a.verdictsOf(e.Formulas()[0])
		operand = tabulate(a.ticks, func(t int) float64 { return numberOf(verdicts(t)) })
	} else {
		operand = a.column(e.Operands()[0])
	}
	isTotal := slices.Contains([]stl.Op{stl.OpCount, stl.OpDuration, stl.OpSum, stl.OpIntegral}, e.Op())
	return tabulate(a.ticks, func(t int) entry {
		if isTotal && operand[t] == 0 {
			// Such a tick adds nothing, whatever the where says.
			return entry{included: kleene.False}
		}
		return entry{included: included(t), operand: operand[t]}
	})
}

func takesFormula(op stl.Op) bool {
	return op == stl.OpCount || op == stl.OpDuration || op == stl.OpFraction
}

// numberOf returns 1 for True, 0 for False and NaN for Unknown.
func numberOf(verdict kleene.Value) float64 {
	switch verdict {
	case kleene.True:
		return 1
	case kleene.False:
		return 0
	default:
		return math.NaN()
	}
}

// aggregateOf returns the range of an aggregate over the entries of its window.
func aggregateOf(e stl.Expr, window []entry) Range {
	window = slices.DeleteFunc(slices.Clone(window), func(e entry) bool { return e.included.IsFalse() })
	switch e.Op() {
	case stl.OpCount, stl.OpDuration, stl.OpFraction, stl.OpMinOver, stl.OpMaxOver:
		return rangeOverGaps(e, window)
	case stl.OpFirst:
		return valueDespiteGaps(e, upToFirstIncluded(window))
	case stl.OpLast:
		slices.Reverse(window)
		return valueDespiteGaps(e, upToFirstIncluded(window))
	case stl.OpMean, stl.OpStddev:
		return valueDespiteGaps(e, window)
	default:
		if slices.ContainsFunc(window, entry.isGap) {
			return missingValue
		}
		return exactly(statistic(e, operandsOf(window)))
	}
}

// upToFirstIncluded returns the entries of a window that could be its first.
func upToFirstIncluded(window []entry) []entry {
	if i := slices.IndexFunc(window, entry.isIncluded); i >= 0 {
		return window[:i+1]
	}
	return window
}

// valueDespiteGaps returns the value of a first, a last, a mean or a stddev. These are missing if a gap could
// change them. No gap can if all the entries have the same operand, and one of them is certainly included.
func valueDespiteGaps(e stl.Expr, window []entry) Range {
	values := operandsOf(window)
	if slices.ContainsFunc(window, entry.isGap) {
		allEqual := slices.Min(values) == slices.Max(values) // Both are NaN if a value is missing.
		if !allEqual || !slices.ContainsFunc(window, entry.isIncluded) {
			return missingValue
		}
	}
	return exactly(statistic(e, values))
}

func operandsOf(window []entry) []float64 {
	return tabulate(len(window), func(i int) float64 { return window[i].operand })
}
