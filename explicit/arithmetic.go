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
		case stl.OpAgo:
			return x[max(int64(t)-e.Ticks(), 0)]
		case stl.OpDelta:
			if t == 0 {
				return 0
			}
			return x[t] - x[t-1]
		default:
			return compute(e.Op(), x[t], y[t])
		}
	})
	return a.columns[e]
}

// compute applies an operator to x, and to y if it takes two numbers.
func compute(op stl.Op, x, y float64) float64 {
	if math.IsNaN(x) || math.IsNaN(y) {
		return math.NaN()
	}
	switch op {
	case stl.OpNeg:
		return -x
	case stl.OpAdd:
		return x + y
	case stl.OpSub:
		return x - y
	case stl.OpMul:
		return x * y
	case stl.OpDiv:
		return x / y
	case stl.OpAbs:
		return math.Abs(x)
	case stl.OpSqrt:
		return math.Sqrt(x)
	case stl.OpMin:
		return min(x, y)
	case stl.OpMax:
		return max(x, y)
	case stl.OpPow:
		return math.Pow(x, y)
	case stl.OpExp:
		return math.Exp(x)
	case stl.OpLog:
		return math.Log(x)
	case stl.OpFloor:
		return math.Floor(x)
	case stl.OpSin:
		return math.Sin(x)
	case stl.OpCos:
		return math.Cos(x)
	case stl.OpAtan2:
		return math.Atan2(x, y)
	default: // stl.OpMod
		r := math.Mod(x, y)
		if r != 0 && (r < 0) != (y < 0) {
			return r + y
		}
		return r
	}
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
