package plan

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// Apply returns the value of a term that does not look back, or of a delta
// whose operand was y at the tick before. It gives NaN whenever an operand is NaN.
func Apply(op stl.Op, x, y float64) float64 {
	switch op {
	case stl.OpNeg:
		return -x
	case stl.OpAdd:
		return x + y
	case stl.OpSub, stl.OpDelta:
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
		return pow(x, y)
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
		return mod(x, y)
	}
}

// pow does not take NaN to the power 0 for 1, as math does: that would hide a missing sample.
func pow(x, y float64) float64 {
	if math.IsNaN(x) || math.IsNaN(y) {
		return math.NaN()
	}
	return math.Pow(x, y)
}

func mod(x, y float64) float64 {
	rest := math.Mod(x, y)
	if rest != 0 && (rest < 0) != (y < 0) {
		rest += y
	}
	return rest
}
