package explicit

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// An arithmetic evaluates expressions on a trace.
type arithmetic struct {
	trace   Trace
	ticks   int
	columns map[stl.Expr][]float64 // the results so far, since expressions are shared
}

// column returns the value of e at each tick.
func (a arithmetic) column(e stl.Expr) []float64 {
	if _, ok := a.columns[e]; !ok {
		a.columns[e] = tabulate(a.ticks, a.defineExpr(e))
	}
	return a.columns[e]
}

// defineExpr gives the meaning of each operator of an expression.
func (a arithmetic) defineExpr(e stl.Expr) series[float64] {
	var operands [][]float64
	for _, operand := range e.Operands() {
		operands = append(operands, a.column(operand))
	}
	switch e.Op() {
	case stl.OpNumber:
		return func(int) float64 { return e.Value() }
	case stl.OpSignal:
		samples := a.trace[e.Name()]
		return func(t int) float64 { return samples[t] }
	case stl.OpAgo:
		x := operands[0]
		return func(t int) float64 { return x[max(int64(t)-e.Ticks(), 0)] }
	case stl.OpDelta:
		x := operands[0]
		return func(t int) float64 {
			if t == 0 {
				return 0
			}
			return x[t] - x[t-1]
		}
	default:
		return pointwise(e.Op(), operands)
	}
}

// pointwise applies a function to its operands at each tick. The result is
// missing wherever an operand is, although math.Pow(NaN, 0) is 1.
func pointwise(op stl.Op, operands [][]float64) series[float64] {
	if function, ok := unaryFunctions[op]; ok {
		x := operands[0]
		return func(t int) float64 {
			if math.IsNaN(x[t]) {
				return math.NaN()
			}
			return function(x[t])
		}
	}
	if function, ok := binaryFunctions[op]; ok {
		x, y := operands[0], operands[1]
		return func(t int) float64 {
			if math.IsNaN(x[t]) || math.IsNaN(y[t]) {
				return math.NaN()
			}
			return function(x[t], y[t])
		}
	}
	panic(noDefinition(op))
}

var unaryFunctions = map[stl.Op]func(x float64) float64{
	stl.OpNeg:   func(x float64) float64 { return -x },
	stl.OpAbs:   math.Abs,
	stl.OpSqrt:  math.Sqrt,
	stl.OpExp:   math.Exp,
	stl.OpLog:   math.Log,
	stl.OpFloor: math.Floor,
	stl.OpSin:   math.Sin,
	stl.OpCos:   math.Cos,
}

var binaryFunctions = map[stl.Op]func(x, y float64) float64{
	stl.OpAdd:   func(x, y float64) float64 { return x + y },
	stl.OpSub:   func(x, y float64) float64 { return x - y },
	stl.OpMul:   func(x, y float64) float64 { return x * y },
	stl.OpDiv:   func(x, y float64) float64 { return x / y },
	stl.OpMin:   func(x, y float64) float64 { return min(x, y) },
	stl.OpMax:   func(x, y float64) float64 { return max(x, y) },
	stl.OpPow:   math.Pow,
	stl.OpAtan2: math.Atan2,
	stl.OpMod:   mod,
}

// mod returns the remainder of x / y with the sign of y. That of math.Mod has the sign of x.
func mod(x, y float64) float64 {
	remainder := math.Mod(x, y)
	if remainder != 0 && (remainder < 0) != (y < 0) {
		return remainder + y
	}
	return remainder
}
