package plot

import (
	"maps"
	"math"
	"slices"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/stl"
)

// mostOperatorsUndone is how many operators may lie between a comparison and its signal.
// There must be a limit, since each abs among them doubles the number of thresholds.
const mostOperatorsUndone = 6

// A threshold is a value of a signal at which a comparison changes its verdict.
// For example, abs(x - 5) < 2 gives x the thresholds 7 and 3.
type threshold struct {
	value      float64
	comparison stl.Formula
}

// Thresholds maps a quantity to its thresholds, and each of those to the first comparison that has it.
type Thresholds map[Quantity]map[float64]stl.Formula

// of returns the thresholds of a quantity, from the highest to the lowest.
func (t Thresholds) of(quantity Quantity) []threshold {
	var list []threshold
	for _, value := range slices.Sorted(maps.Keys(t[quantity])) {
		list = append(list, threshold{value: value, comparison: t[quantity][value]})
	}
	slices.Reverse(list)
	return list
}

// FindThresholds returns the thresholds in some formulas. It finds those of each comparison of a
// constant with a computed value, or with an expression in which one signal stands just once.
func FindThresholds(formulas []stl.Formula) Thresholds {
	found := Thresholds{}
	for _, f := range subformulas(formulas) {
		sides, ok := splitOffConstant(f.Terms())
		if !ok || f.Op() == stl.OpBit { // The constant of bit(x, 3) is no value of x.
			continue
		}
		if isComputed(sides.other) {
			found.add(computedQuantity(sides.other), sides.constant, f)
		} else {
			found.solve(f, sides.other, sides.constant, mostOperatorsUndone)
		}
	}
	return found
}

// solve records the values of a signal at which an expression equals the target. It undoes
// one operator at a time, and gives up at any that it cannot undo, or when none are left to it.
func (t Thresholds) solve(comparison stl.Formula, e stl.Expr, target float64, operatorsLeft int) {
	if operatorsLeft < 0 || math.IsNaN(target) || math.IsInf(target, 0) {
		return
	}
	operands := e.Operands()
	switch e.Op() {
	case stl.OpSignal:
		t.add(Quantity{Name: e.Name()}, target, comparison)
	case stl.OpNeg:
		t.solve(comparison, operands[0], -target, operatorsLeft-1)
	case stl.OpAbs:
		if target >= 0 {
			t.solve(comparison, operands[0], target, operatorsLeft-1)
			t.solve(comparison, operands[0], -target, operatorsLeft-1)
		}
	case stl.OpAdd, stl.OpSub, stl.OpMul, stl.OpDiv:
		if pair, ok := splitOffConstant(operands); ok {
			t.solve(comparison, pair.other, pair.undo(e.Op(), target), operatorsLeft-1)
		}
	}
}

// add records a threshold, unless an earlier comparison has the same one.
func (t Thresholds) add(quantity Quantity, value float64, comparison stl.Formula) {
	if t[quantity] == nil {
		t[quantity] = map[float64]stl.Formula{}
	}
	if _, ok := t[quantity][value]; !ok {
		t[quantity][value] = comparison
	}
}

// A constantPair is two operands, one of which is a constant.
type constantPair struct {
	constant      float64
	other         stl.Expr
	constantFirst bool
}

// splitOffConstant returns false unless there are two operands, and one of them is a constant.
func splitOffConstant(operands []stl.Expr) (constantPair, bool) {
	if len(operands) != 2 {
		return constantPair{}, false
	}
	if value, ok := constantValue(operands[1]); ok {
		return constantPair{constant: value, other: operands[0]}, true
	}
	if value, ok := constantValue(operands[0]); ok {
		return constantPair{constant: value, other: operands[1], constantFirst: true}, true
	}
	return constantPair{}, false
}

// undo returns the value that the other operand must have for op to give the result.
// It returns NaN unless op is +, -, * or /.
func (p constantPair) undo(op stl.Op, result float64) float64 {
	switch {
	case op == stl.OpAdd:
		return result - p.constant
	case op == stl.OpMul:
		return result / p.constant
	case op == stl.OpSub && p.constantFirst:
		return p.constant - result
	case op == stl.OpSub:
		return result + p.constant
	case op == stl.OpDiv && p.constantFirst:
		return p.constant / result
	case op == stl.OpDiv:
		return result * p.constant
	default:
		return math.NaN()
	}
}

// constantValue returns the value of an expression. It returns false if the expression reads a signal or has no value.
//
// A Batch does the arithmetic, so a threshold is drawn at the very number that the check compared with.
func constantValue(e stl.Expr) (value float64, ok bool) {
	if len(e.Operands()) == 0 {
		return e.Value(), e.Op() == stl.OpNumber
	}
	if slices.ContainsFunc(explain.Walk(e), func(part stl.Expr) bool { return part.Op().IsAggregate() }) {
		return 0, false // Even with no signal, as in sum(1), it changes from tick to tick.
	}
	// The margin of e > 0 is the value of e. The only column is there to give the trace
	// one tick. No signal can have its empty name, so NewBatch fails if e reads any.
	batch, err := observer.NewBatch(stl.Greater(e, stl.Number(0)), "")
	if err != nil {
		return 0, false
	}
	margin, err := batch.Score([]float64{0})
	if err != nil {
		return 0, false
	}
	return margin.Lo, margin.Lo == margin.Hi
}
