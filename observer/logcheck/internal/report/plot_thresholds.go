package report

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

// thresholds has, for each signal, the values at which a comparison changes
// its verdict, each with the first comparison that does.
type thresholds map[string]map[float64]stl.Formula

// deepestThreshold is how many operators may lie between a comparison and its
// signal. Each abs among them doubles the thresholds.
const deepestThreshold = 6

func thresholdsOf(formulas []stl.Formula) thresholds {
	found, seen := thresholds{}, map[stl.Formula]bool{}
	var visit func(stl.Formula)
	visit = func(f stl.Formula) {
		if seen[f] {
			return
		}
		seen[f] = true
		if sides := f.Terms(); len(sides) == 2 {
			if x, value, _, ok := besideConstant(sides); ok {
				found.solve(f, x, value, deepestThreshold)
			}
		}
		for _, operand := range f.Operands() {
			visit(operand)
		}
	}
	for _, f := range formulas {
		visit(f)
	}
	return found
}

// solve notes the values of a signal at which x is y, if x reads that signal alone, and once.
func (t thresholds) solve(comparison stl.Formula, x stl.Expr, y float64, depth int) {
	if depth < 0 || math.IsNaN(y) || math.IsInf(y, 0) {
		return
	}
	solve := func(x stl.Expr, y float64) { t.solve(comparison, x, y, depth-1) }
	switch op, operands := x.Op(), x.Operands(); op {
	case stl.OpSignal:
		if t[x.Name()] == nil {
			t[x.Name()] = map[float64]stl.Formula{}
		}
		if _, known := t[x.Name()][y]; !known {
			t[x.Name()][y] = comparison
		}
	case stl.OpNeg:
		solve(operands[0], -y)
	case stl.OpAbs:
		if y >= 0 {
			solve(operands[0], y)
			solve(operands[0], -y)
		}
	case stl.OpAdd, stl.OpSub, stl.OpMul, stl.OpDiv:
		if x, c, first, ok := besideConstant(operands); ok {
			solve(x, undo(op, c, first, y))
		}
	}
}

// undo returns the x for which "x op c" is y, or "c op x" if c comes first.
func undo(op stl.Op, c float64, first bool, y float64) float64 {
	switch {
	case op == stl.OpAdd:
		return y - c
	case op == stl.OpMul:
		return y / c
	case op == stl.OpSub && first:
		return c - y
	case op == stl.OpSub:
		return y + c
	case first:
		return c / y
	default:
		return y * c
	}
}

// besideConstant splits a pair into a constant and the other one, and tells whether the constant is first.
func besideConstant(pair []stl.Expr) (x stl.Expr, c float64, first, ok bool) {
	if c, ok = constant(pair[1]); ok {
		return pair[0], c, false, true
	}
	c, ok = constant(pair[0])
	return pair[1], c, true, ok
}

// constant returns the value of an expression that reads no signal.
func constant(x stl.Expr) (value float64, ok bool) {
	if len(x.Operands()) == 0 {
		return x.Value(), x.Op() == stl.OpNumber
	}
	// The margin of x > 0 is x. The one signal is there to give the trace a tick.
	margins, err := explicit.Margins(stl.Greater(x, stl.Number(0)), explicit.Trace{"": {0}})
	if err != nil {
		return 0, false
	}
	return margins[0].Lo, margins[0].Lo == margins[0].Hi
}

// A threshold is a value of a signal, and a comparison that turns on it.
type threshold struct {
	value      float64
	comparison stl.Formula
}

// of returns the thresholds of a signal, from the top down.
func (t thresholds) of(signal string) (all []threshold) {
	for _, value := range slices.SortedFunc(maps.Keys(t[signal]), func(x, y float64) int { return cmp.Compare(y, x) }) {
		all = append(all, threshold{value, t[signal][value]})
	}
	return all
}
