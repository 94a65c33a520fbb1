package explicit

import (
	"math"
	"slices"
	"time"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// An arithmetic evaluates expressions on a trace.
type arithmetic struct {
	trace      Trace
	ticks      int
	verdictsOf func(stl.Formula) series[kleene.Value] // for the formulas inside aggregates

	// recorded is how many ticks have come. It is less than the ticks of the
	// trace if Margins has padded that with missing samples.
	recorded int

	// These have the results so far, since expressions are shared.
	columns map[stl.Expr][]float64
	ranges  map[stl.Expr][]Range
}

// missingValue is the range of an expression that is missing.
var missingValue = exactly(math.NaN())

func (r Range) isMissing() bool { return math.IsNaN(r.Lo) }

// column returns the value of e at each tick. That is NaN where e is missing, or is known only to lie in a range.
func (a arithmetic) column(e stl.Expr) []float64 {
	if _, ok := a.columns[e]; !ok {
		a.columns[e] = tabulate(a.ticks, a.defineExpr(e))
	}
	return a.columns[e]
}

// rangesOf returns the range in which e lies at each tick. Only an aggregate's can be wider than one number.
func (a arithmetic) rangesOf(e stl.Expr) series[Range] {
	if !e.Op().IsAggregate() {
		x := a.column(e)
		return func(t int) Range { return exactly(x[t]) }
	}
	if _, ok := a.ranges[e]; !ok {
		a.ranges[e] = tabulate(a.ticks, a.defineAggregate(e))
	}
	ranges := a.ranges[e]
	return func(t int) Range { return ranges[t] }
}

// defineExpr gives the meaning of each operator of an expression.
func (a arithmetic) defineExpr(e stl.Expr) series[float64] {
	if e.Op().IsAggregate() {
		return onlyNumbers(a.rangesOf(e))
	}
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
	case stl.OpRate:
		return rate(operands[0], e.Period())
	default:
		return pointwise(e.Op(), operands)
	}
}

// onlyNumbers returns the number at each tick whose range is just one number, and NaN at the others.
func onlyNumbers(ranges series[Range]) series[float64] {
	return func(t int) float64 {
		if r := ranges(t); r.Lo == r.Hi {
			return r.Lo
		}
		return math.NaN()
	}
}

// rate is the change a second between the last two samples of x that are not missing.
func rate(x []float64, period time.Duration) series[float64] {
	return func(t int) float64 {
		if math.IsNaN(x[t]) {
			return math.NaN()
		}
		for before := t - 1; before >= 0; before-- {
			if !math.IsNaN(x[before]) {
				return (x[t] - x[before]) / seconds(t-before, period)
			}
		}
		return 0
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
	if function, ok := listFunctions[op]; ok {
		return func(t int) float64 {
			values := tabulate(len(operands), func(i int) float64 { return operands[i][t] })
			if slices.ContainsFunc(values, math.IsNaN) {
				return math.NaN()
			}
			return function(values)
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

// listFunctions take any number of operands.
var listFunctions = map[stl.Op]func(values []float64) float64{
	stl.OpMinOf:  slices.Min[[]float64],
	stl.OpMaxOf:  slices.Max[[]float64],
	stl.OpSumOf:  sum,
	stl.OpMeanOf: mean,
}

// mod returns the remainder of x / y with the sign of y. That of math.Mod has the sign of x.
func mod(x, y float64) float64 {
	remainder := math.Mod(x, y)
	if remainder != 0 && (remainder < 0) != (y < 0) {
		return remainder + y
	}
	return remainder
}
