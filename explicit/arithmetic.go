package explicit

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// arithmetic evaluates each expression at each tick of a trace, once.
type arithmetic struct {
	trace   Trace
	ticks   int
	columns map[stl.Expr][]float64
}

func (a arithmetic) column(e stl.Expr) []float64 {
	if column, ok := a.columns[e]; ok {
		return column
	}
	var x, y []float64
	if operands := e.Operands(); len(operands) > 0 {
		x, y = a.column(operands[0]), a.column(operands[len(operands)-1])
	}
	a.columns[e] = tabulate(a.ticks, func(t int) float64 {
		switch e.Op() {
		case stl.OpNumber:
			return e.Value()
		case stl.OpSignal:
			return a.trace[e.Name()][t]
		case stl.OpNeg:
			return -x[t]
		case stl.OpAdd:
			return x[t] + y[t]
		case stl.OpSub:
			return x[t] - y[t]
		case stl.OpMul:
			return x[t] * y[t]
		case stl.OpDiv:
			return x[t] / y[t]
		case stl.OpAbs:
			return math.Abs(x[t])
		case stl.OpSqrt:
			return math.Sqrt(x[t])
		case stl.OpMin:
			return min(x[t], y[t])
		case stl.OpMax:
			return max(x[t], y[t])
		default: // stl.OpDelta
			if t == 0 {
				return 0
			}
			return x[t] - x[t-1]
		}
	})
	return a.columns[e]
}

// holds compares two numbers, neither of them NaN.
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
	default: // stl.OpNotEqual
		return x != y
	}
}
