// Package floats has the loops in which blocks of margins are computed.
//
// On amd64 they use AVX2 or AVX-512. Each has a twin in plain Go, which serves other processors, the purego tag,
// and slices that are too short for a vector. The twins work on integers. So does a [Chunk], which has no vector loops.
//
// Only the inputs of [Compare] may be NaN. A result of zero may have either sign, except from [Interleave].
// A loop covers its first slice, and the others must be at least as long. Unless a function says
// otherwise, it may work in place: an input may start at the same place as the output, or further on.
package floats

import "math"

// An Ordered is a float64 coded as an integer that sorts and negates in the same way.
// The min or max of integers takes no branch, while Go's min and max of floats must deal with NaN and -0.
// An Ordered is never NaN, and has only one zero.
type Ordered int64

// Infinity is +Inf as an Ordered. The bits of a float that is not negative already sort as the float does.
const Infinity Ordered = 0x7ff << 52

// ToOrdered codes a float that is not NaN.
func ToOrdered(x float64) Ordered { return recode(Ordered(math.Float64bits(x))) }

// Float undoes [ToOrdered].
func (o Ordered) Float() float64 { return math.Float64frombits(uint64(recode(o))) }

// recode turns the sign and magnitude of a float into two's complement, or back.
func recode[T Ordered | Value](bits T) T {
	if bits < 0 {
		return math.MinInt64 - bits
	}
	return bits
}

// A Value is a float64 in the form that suits the loops on this processor.
// With vectors it has the bits of the float, and without them it is an [Ordered].
type Value int64

// ToValue codes a float that is not NaN.
func ToValue(x float64) Value {
	if UsesVectors() {
		return Value(math.Float64bits(x))
	}
	return Value(ToOrdered(x))
}

// Float undoes [ToValue].
func (v Value) Float() float64 {
	if UsesVectors() {
		return math.Float64frombits(uint64(v))
	}
	return Ordered(v).Float()
}

// A Sign is 1 or -1. A loop multiplies an input by it, which saves a pass to negate that input.
type Sign int64

// A Pair is two floats that lie side by side.
type Pair interface{ ~struct{ Lo, Hi float64 } }

// A Rule says what [Compare] makes of two floats.
type Rule struct {
	Limit   float64 // It is +Inf if two that differ give their difference, and -Inf if they give -Inf.
	IfEqual float64 // It must be 0 if the Limit is +Inf.

	LoIfMissing, HiIfMissing float64 // One of them is NaN.
}
