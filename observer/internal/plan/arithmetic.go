package plan

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// A Function is an operator whose value depends only on its operands at the same tick.
type Function struct {
	// Apply returns the value, which is NaN if an operand is. A function of one operand ignores y.
	Apply func(x, y float64) float64
	// loop is optional. It is Apply at each tick, for an operator that costs less than a call.
	loop func(out, x, y []float64)
}

// functions is the table of arithmetic, for every engine. A new function needs only a row here.
var functions = map[stl.Op]*Function{
	stl.OpNeg:   {Apply: func(x, _ float64) float64 { return -x }, loop: negLoop},
	stl.OpAdd:   {Apply: func(x, y float64) float64 { return x + y }, loop: addLoop},
	stl.OpSub:   {Apply: func(x, y float64) float64 { return x - y }, loop: subLoop},
	stl.OpMul:   {Apply: func(x, y float64) float64 { return x * y }, loop: mulLoop},
	stl.OpDiv:   {Apply: func(x, y float64) float64 { return x / y }, loop: divLoop},
	stl.OpAbs:   {Apply: func(x, _ float64) float64 { return math.Abs(x) }, loop: absLoop},
	stl.OpSqrt:  {Apply: func(x, _ float64) float64 { return math.Sqrt(x) }, loop: sqrtLoop},
	stl.OpMin:   {Apply: func(x, y float64) float64 { return min(x, y) }, loop: minLoop},
	stl.OpMax:   {Apply: func(x, y float64) float64 { return max(x, y) }, loop: maxLoop},
	stl.OpExp:   {Apply: func(x, _ float64) float64 { return math.Exp(x) }},
	stl.OpLog:   {Apply: func(x, _ float64) float64 { return math.Log(x) }},
	stl.OpFloor: {Apply: func(x, _ float64) float64 { return math.Floor(x) }},
	stl.OpSin:   {Apply: func(x, _ float64) float64 { return math.Sin(x) }},
	stl.OpCos:   {Apply: func(x, _ float64) float64 { return math.Cos(x) }},
	stl.OpAtan2: {Apply: math.Atan2},
	stl.OpPow:   {Apply: pow},
	stl.OpMod:   {Apply: mod},
	stl.OpBit:   {Apply: bit},
}

// Block sets each element of out to Apply of the elements of x and y that have its index.
func (f *Function) Block(out, x, y []float64) {
	if f.loop != nil {
		f.loop(out, x, y)
		return
	}
	for i := range out {
		out[i] = f.Apply(x[i], y[i])
	}
}

// pow is NaN if an operand is. math.Pow(NaN, 0) is 1, which would hide a missing sample.
func pow(x, y float64) float64 {
	if math.IsNaN(x) || math.IsNaN(y) {
		return math.NaN()
	}
	return math.Pow(x, y)
}

// mod returns a remainder with the sign of y. That of math.Mod has the sign of x.
func mod(x, y float64) float64 {
	rest := math.Mod(x, y)
	if rest != 0 && (rest < 0) != (y < 0) {
		rest += y
	}
	return rest
}

// bit returns bit n of a whole number, in two's complement. It is NaN if x is not whole.
func bit(x, n float64) float64 {
	if x != math.Floor(x) || math.IsInf(x, 0) {
		return math.NaN()
	}
	const int64Limit = 1 << 63
	if math.Abs(x) < int64Limit {
		return float64(int64(x) >> uint(n) & 1)
	}
	return mod(math.Floor(math.Ldexp(x, -int(n))), 2)
}
