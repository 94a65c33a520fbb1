package explicit

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// defineAtom gives the meaning of each formula that has no formula as an operand.
func (e *evaluator[V]) defineAtom(f stl.Formula) series[V] {
	op, terms := f.Op(), f.Terms()
	switch op {
	case stl.OpTrue:
		return func(int) V { return e.yes }
	case stl.OpFalse:
		return func(int) V { return e.no }
	case stl.OpFlag:
		x := e.column(terms[0])
		return func(t int) V { return e.compare(stl.OpNotEqual, x[t], 0) }
	case stl.OpMissing:
		return e.defineMissing(terms[0].Name())
	case stl.OpLess, stl.OpLessEqual, stl.OpGreater, stl.OpGreaterEqual, stl.OpEqual, stl.OpNotEqual:
		if name, text, ok := textComparison(f); ok {
			matches := e.trace.matches(name, text)
			return func(t int) V { return e.compare(op, matches[t], 1) }
		}
		x, y := e.column(terms[0]), e.column(terms[1])
		return func(t int) V { return e.compare(op, x[t], y[t]) }
	default:
		panic(noDefinition(op))
	}
}

// defineMissing gives the meaning of missing(name), for a signal of numbers or of texts.
func (e *evaluator[V]) defineMissing(name string) series[V] {
	x, isNumber := e.trace[name]
	if !isNumber {
		x = e.trace.matches(name, "")
	}
	// Margins pads the trace with NaN, but a sample that is still to come is not known to be missing.
	return e.whileRecorded(func(t int) V {
		if math.IsNaN(x[t]) {
			return e.yes
		}
		return e.no
	})
}

// holds compares two numbers, neither of which is NaN.
func holds(op stl.Op, x, y float64) bool {
	switch op {
	case stl.OpLess:
		return x < y
	case stl.OpLessEqual:
		return x <= y
	case stl.OpGreater:
		return x > y
	case stl.OpGreaterEqual:
		return x >= y
	case stl.OpEqual:
		return x == y
	case stl.OpNotEqual:
		return x != y
	default:
		panic(noDefinition(op))
	}
}
