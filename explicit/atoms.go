package explicit

import (
	"math"
	"math/big"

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
		return func(t int) V { return e.compare(stl.OpNotEqual, exactly(x[t]), exactly(0)) }
	case stl.OpMissing:
		return e.defineMissing(terms[0].Name())
	case stl.OpSampled:
		return e.defineConnective(stl.OpNot, e.defineMissing(terms[0].Name()))
	case stl.OpBit:
		x, n := e.column(terms[0]), int(terms[1].Value())
		return func(t int) V { return e.compare(stl.OpEqual, exactly(bit(x[t], n)), exactly(1)) }
	case stl.OpLess, stl.OpLessEqual, stl.OpGreater, stl.OpGreaterEqual, stl.OpEqual, stl.OpNotEqual:
		if name, text, ok := textComparison(f); ok {
			matches := e.trace.matches(name, text)
			return func(t int) V { return e.compare(op, exactly(matches[t]), exactly(1)) }
		}
		x, y := e.rangesOf(terms[0]), e.rangesOf(terms[1])
		return func(t int) V { return e.compare(op, x(t), y(t)) }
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

// bit returns bit n of x, in two's complement. It is NaN unless x is a whole number.
func bit(x float64, n int) float64 {
	if math.IsInf(x, 0) || x != math.Trunc(x) {
		return math.NaN()
	}
	whole, _ := big.NewFloat(x).Int(nil)
	return float64(whole.Bit(n))
}
