package stl

// This file has a constructor for each operator of an Expr, except the aggregates.

import (
	"fmt"
	"time"
)

// Number is a constant, which must be finite.
func Number(value float64) Expr { return Expr{build(node{op: OpNumber, value: value})} }

// Signal is the sample of the named signal. NaN is a missing sample, and
// what is computed from one is missing too.
func Signal(name string) Expr { return Expr{build(node{op: OpSignal, name: name})} }

// Text is a constant text, which must not be empty. It can only be one side of
// [Equal] or [NotEqual], and the other side must be a [Signal]. The samples of
// that signal are then texts. They are compared exactly, and an empty one is missing.
func Text(text string) Expr { return Expr{build(node{op: OpText, text: text})} }

// Neg is -x.
func Neg(x Expr) Expr { return compute(OpNeg, x) }

// Add is x + y.
func Add(x, y Expr) Expr { return compute(OpAdd, x, y) }

// Sub is x - y.
func Sub(x, y Expr) Expr { return compute(OpSub, x, y) }

// Mul is x * y.
func Mul(x, y Expr) Expr { return compute(OpMul, x, y) }

// Div is x / y. It is missing where both are 0.
func Div(x, y Expr) Expr { return compute(OpDiv, x, y) }

// Abs is the absolute value of x.
func Abs(x Expr) Expr { return compute(OpAbs, x) }

// Sqrt is the square root of x. It is missing where x is negative.
func Sqrt(x Expr) Expr { return compute(OpSqrt, x) }

// Min is the smaller of x and y.
func Min(x, y Expr) Expr { return compute(OpMin, x, y) }

// Max is the larger of x and y.
func Max(x, y Expr) Expr { return compute(OpMax, x, y) }

// MinOf is the least of one or more operands, at one tick. Of two it is [Min].
func MinOf(operands ...Expr) Expr {
	if len(operands) == 2 {
		return Min(operands[0], operands[1])
	}
	return across(OpMinOf, operands)
}

// MaxOf is the greatest of one or more operands, at one tick. Of two it is [Max].
func MaxOf(operands ...Expr) Expr {
	if len(operands) == 2 {
		return Max(operands[0], operands[1])
	}
	return across(OpMaxOf, operands)
}

// SumOf is the sum of one or more operands, at one tick.
func SumOf(operands ...Expr) Expr { return across(OpSumOf, operands) }

// MeanOf is the mean of one or more operands, at one tick. If all have the same value, it is exactly that.
func MeanOf(operands ...Expr) Expr { return across(OpMeanOf, operands) }

// Rate is the change a second between the last two samples of the signal. It is
// 0 until there are two, and missing while the signal is. Samples that have no
// timestamps are timed by their ticks and the period.
func Rate(name string, period time.Duration) Expr {
	return Expr{build(node{op: OpRate, period: period, operands: []*node{Signal(name).node}})}
}

// Delta is the change in x since the last tick, and 0 at tick 0 whatever the sample.
func Delta(x Expr) Expr { return compute(OpDelta, x) }

// Ago is x as it was so many ticks ago, or at tick 0 if that would be earlier.
func Ago(ticks int64, x Expr) Expr {
	return Expr{build(node{op: OpAgo, interval: Between(ticks, ticks), operands: nodesOf([]Expr{x})})}
}

// Pow is x to the power of y. Unlike [math.Pow], it is missing wherever x or y is.
func Pow(x, y Expr) Expr { return compute(OpPow, x, y) }

// Exp is e to the power of x.
func Exp(x Expr) Expr { return compute(OpExp, x) }

// Log is the natural logarithm of x. It is missing where x is negative.
func Log(x Expr) Expr { return compute(OpLog, x) }

// Floor is the greatest whole number that is not above x.
func Floor(x Expr) Expr { return compute(OpFloor, x) }

// Sin is the sine of x radians.
func Sin(x Expr) Expr { return compute(OpSin, x) }

// Cos is the cosine of x radians.
func Cos(x Expr) Expr { return compute(OpCos, x) }

// Atan2 is the angle of the point (x, y), from -π to π.
func Atan2(y, x Expr) Expr { return compute(OpAtan2, y, x) }

// Mod is the remainder of x / y, with the sign of y. It is missing where y is 0.
func Mod(x, y Expr) Expr { return compute(OpMod, x, y) }

func compute(op Op, operands ...Expr) Expr {
	return Expr{build(node{op: op, operands: nodesOf(operands)})}
}

// across applies op to any number of operands. Of one operand it returns that operand.
func across(op Op, operands []Expr) Expr {
	switch len(operands) {
	case 0:
		return Expr{&node{err: fmt.Errorf("%v needs at least one operand", op)}}
	case 1:
		return operands[0]
	default:
		return compute(op, operands...)
	}
}
