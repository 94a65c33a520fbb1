package offline

import (
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// apply is plan.Apply at each tick. The operators that cost less than a call have a loop of their own.
func apply(op stl.Op, out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	switch op {
	case stl.OpAdd:
		for i := range out {
			out[i] = x[i] + y[i]
		}
	case stl.OpSub:
		for i := range out {
			out[i] = x[i] - y[i]
		}
	case stl.OpMul:
		for i := range out {
			out[i] = x[i] * y[i]
		}
	case stl.OpDiv:
		for i := range out {
			out[i] = x[i] / y[i]
		}
	case stl.OpAbs:
		for i := range out {
			out[i] = math.Abs(x[i])
		}
	case stl.OpNeg:
		for i := range out {
			out[i] = -x[i]
		}
	case stl.OpSqrt:
		for i := range out {
			out[i] = math.Sqrt(x[i])
		}
	case stl.OpMin:
		for i := range out {
			out[i] = min(x[i], y[i])
		}
	case stl.OpMax:
		for i := range out {
			out[i] = max(x[i], y[i])
		}
	default:
		for i := range out {
			out[i] = plan.Apply(op, x[i], y[i])
		}
	}
}
