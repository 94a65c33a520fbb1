package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// roundingError is a plausible limit on the rounding error of a short computation, as a share of
// the largest number in it. It is 16 times the step from 1 to the next float64.
const roundingError = 0x1p-48

var comparisons = []stl.Op{
	stl.OpLess, stl.OpLessEqual, stl.OpGreater, stl.OpGreaterEqual, stl.OpEqual, stl.OpNotEqual,
}

// withinRounding returns those ticks of a fact about an atom at which its sides
// differ, but by so little that they may be equal but for rounding.
func (e *evidence) withinRounding(f fact, samples []Value) ticks.Set {
	sides := f.formula.Terms()
	if !slices.Contains(comparisons, f.formula.Op()) || sides[0].Op() == stl.OpText || sides[1].Op() == stl.OpText {
		return nil
	}
	p := e.history.explainer.plan
	left, right := p.TermOf(sides[0]), p.TermOf(sides[1])
	largest := max(largestSummand(sides[0], samples), largestSummand(sides[1], samples))

	var near ticks.Set
	for _, row := range e.rowsAt(f.ticks) {
		x, y := e.valueIn(row, left), e.valueIn(row, right)
		if x == y || isExact(x) && isExact(y) || math.IsInf(x-y, 0) {
			continue
		}
		if math.Abs(x-y) <= roundingError*max(largest, math.Abs(x), math.Abs(y)) {
			near = near.Append(row.ticks.From, row.ticks.To)
		}
	}
	return near
}

// isExact reports whether x is a whole number below 2^53 in size. A float64 holds each of those exactly.
func isExact(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < 1<<53 }

// errorKeepingOps has the operators whose result keeps the rounding error of its largest operand,
// even if the result is small, as in 1e9 + 0.1 - 1e9.
var errorKeepingOps = []stl.Op{
	stl.OpAdd, stl.OpSub, stl.OpNeg, stl.OpAbs, stl.OpDelta, stl.OpAgo,
	stl.OpSumOf, stl.OpMeanOf, stl.OpSum, stl.OpMean, stl.OpIncrease,
	stl.OpMin, stl.OpMax, stl.OpMinOf, stl.OpMaxOf, stl.OpMinOver, stl.OpMaxOver, stl.OpFirst, stl.OpLast,
}

// largestSummand returns the greatest finite magnitude among the samples that a side adds up or subtracts.
func largestSummand(side stl.Expr, samples []Value) float64 {
	summands := walk(side, func(x stl.Expr) []stl.Expr {
		if slices.Contains(errorKeepingOps, x.Op()) {
			return x.Operands()
		}
		return nil
	})
	isSummand := map[string]bool{}
	for _, x := range summands {
		isSummand[x.Name()] = true
	}
	largest := 0.0
	for _, sample := range samples {
		magnitude := max(math.Abs(sample.Min), math.Abs(sample.Max))
		if isSummand[sample.Name] && !math.IsInf(magnitude, 0) {
			largest = max(largest, magnitude)
		}
	}
	return largest
}
