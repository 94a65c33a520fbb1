package stl

// This file has a constructor for each operator of a Formula.

// True holds at every tick.
func True() Formula { return connect(OpTrue) }

// False holds at no tick.
func False() Formula { return connect(OpFalse) }

// Flag is a bare signal. It holds if and only if the signal is not 0.
func Flag(name string) Formula { return atom(OpFlag, Signal(name)) }

// Missing holds if and only if the signal has no value: NaN, or an empty text.
// It is True or False once its tick has come.
func Missing(name string) Formula { return atom(OpMissing, Signal(name)) }

// Sampled holds if and only if a sample of the signal that has a value came in
// this tick. A value that hold keeps from an earlier tick is no sample.
// It is True or False once its tick has come.
func Sampled(name string) Formula { return atom(OpSampled, Signal(name)) }

// Bit holds if and only if bit n of x is 1, where n is from 0 to 63. A negative
// x is in two's complement. It is Unknown where x is not a whole number.
func Bit(x Expr, n int) Formula { return atom(OpBit, x, Number(float64(n))) }

// Less holds if and only if x < y.
func Less(x, y Expr) Formula { return atom(OpLess, x, y) }

// LessEqual holds if and only if x <= y.
func LessEqual(x, y Expr) Formula { return atom(OpLessEqual, x, y) }

// Greater holds if and only if x > y.
func Greater(x, y Expr) Formula { return atom(OpGreater, x, y) }

// GreaterEqual holds if and only if x >= y.
func GreaterEqual(x, y Expr) Formula { return atom(OpGreaterEqual, x, y) }

// Equal holds if and only if x == y.
func Equal(x, y Expr) Formula { return atom(OpEqual, x, y) }

// NotEqual holds if and only if x != y.
func NotEqual(x, y Expr) Formula { return atom(OpNotEqual, x, y) }

// Not holds if and only if f does not.
func Not(f Formula) Formula { return connect(OpNot, f) }

// And holds if and only if every operand does. Of one operand it is that
// operand, and of none it is True.
func And(operands ...Formula) Formula { return chain(OpAnd, True(), operands) }

// Or holds if and only if some operand does. Of one operand it is that
// operand, and of none it is False.
func Or(operands ...Formula) Formula { return chain(OpOr, False(), operands) }

// Implies holds if and only if f does not or g does.
func Implies(f, g Formula) Formula { return connect(OpImplies, f, g) }

// Iff holds if and only if each of f and g implies the other.
func Iff(f, g Formula) Formula { return connect(OpIff, f, g) }

// Next holds at t if and only if f holds at t+1.
func Next(f Formula) Formula { return temporal(OpNext, Between(1, 1), f) }

// Eventually holds at t if and only if f holds at some tick of [t+Lo, t+Hi].
func Eventually(in Interval, f Formula) Formula { return temporal(OpEventually, in, f) }

// Always holds at t if and only if f holds at every tick of [t+Lo, t+Hi].
func Always(in Interval, f Formula) Formula { return temporal(OpAlways, in, f) }

// Until holds at t if and only if g holds at some w in [t+Lo, t+Hi], and f on [t, w].
func Until(in Interval, f, g Formula) Formula { return temporal(OpUntil, in, f, g) }

// UntilExcl holds at t if and only if g holds at some w in [t+Lo, t+Hi], and f on [t, w).
func UntilExcl(in Interval, f, g Formula) Formula { return temporal(OpUntilExcl, in, f, g) }

// Unless holds if and only if UntilExcl(in, f, g) does, or f holds at every tick of [t, t+Hi].
func Unless(in Interval, f, g Formula) Formula { return temporal(OpUnless, in, f, g) }

// Rise holds at t if and only if t > 0, and f holds at t but not at t-1.
func Rise(f Formula) Formula { return temporal(OpRise, Between(1, 1), f) }

// Fall holds at t if and only if t > 0, and f holds at t-1 but not at t.
func Fall(f Formula) Formula { return temporal(OpFall, Between(1, 1), f) }

// Prev holds at t if and only if t > 0 and f holds at t-1.
func Prev(f Formula) Formula { return temporal(OpPrev, Between(1, 1), f) }

// Once holds at t if and only if f holds at some tick of [t-Hi, t-Lo] that is not before 0.
func Once(in Interval, f Formula) Formula { return temporal(OpOnce, in, f) }

// Historically holds at t if and only if f holds at every tick of [t-Hi, t-Lo] that is not before 0.
func Historically(in Interval, f Formula) Formula { return temporal(OpHistorically, in, f) }

// Since holds at t if and only if g holds at some w ≥ 0 in [t-Hi, t-Lo], and f on [w, t].
func Since(in Interval, f, g Formula) Formula { return temporal(OpSince, in, f, g) }

// SinceExcl holds at t if and only if g holds at some w ≥ 0 in [t-Hi, t-Lo], and f on (w, t].
func SinceExcl(in Interval, f, g Formula) Formula { return temporal(OpSinceExcl, in, f, g) }

func atom(op Op, terms ...Expr) Formula {
	return Formula{build(node{op: op, operands: nodesOf(terms)})}
}

func connect(op Op, operands ...Formula) Formula {
	return Formula{build(node{op: op, operands: nodesOf(operands)})}
}

func temporal(op Op, in Interval, operands ...Formula) Formula {
	return Formula{build(node{op: op, interval: in, operands: nodesOf(operands)})}
}

// chain joins any number of operands with OpAnd or OpOr. Of no operands it returns ifNone.
func chain(op Op, ifNone Formula, operands []Formula) Formula {
	switch len(operands) {
	case 0:
		return ifNone
	case 1:
		return operands[0]
	default:
		return connect(op, operands...)
	}
}
