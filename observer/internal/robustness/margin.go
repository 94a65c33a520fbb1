package robustness

import "math"

// A Range holds a margin: Lo ≤ margin ≤ Hi. It converts to an observer.Range.
type Range struct{ Lo, Hi float64 }

// An orderedFloat is a float64 coded as an integer that sorts and negates in the same way.
// The min or max of integers takes no branch, while that of floats must deal with NaN and -0.
// An orderedFloat is never NaN, and has only one zero.
type orderedFloat int64

// infinity has the bits of +Inf.
const infinity orderedFloat = 0x7ff << 52

// toOrdered turns the sign and magnitude of a float into two's complement.
// The bits of a float that is not negative already sort as the float does.
func toOrdered(x float64) orderedFloat {
	bits := orderedFloat(math.Float64bits(x))
	sign := bits >> 63 // all ones if x is negative, in which case the next line negates the magnitude
	return (bits&math.MaxInt64 ^ sign) - sign
}

// float undoes toOrdered.
func (f orderedFloat) float() float64 {
	sign := f >> 63
	return math.Float64frombits(uint64((f^sign)-sign) | uint64(sign)<<63)
}

// A margin is a [Range] with its upper end negated. So lo is the least that the margin
// can be, and negHi is the least that the margin of the negation can be. Negating swaps the two.
type margin struct{ lo, negHi orderedFloat }

var (
	surelyTrue  = margin{lo: infinity, negHi: -infinity}
	surelyFalse = margin{lo: -infinity, negHi: infinity}
	unknown     = margin{lo: -infinity, negHi: -infinity}
)

func (m margin) not() margin { return margin{lo: m.negHi, negHi: m.lo} }

func (m margin) and(n margin) margin {
	return margin{lo: min(m.lo, n.lo), negHi: max(m.negHi, n.negHi)}
}

func (m margin) or(n margin) margin {
	return margin{lo: max(m.lo, n.lo), negHi: min(m.negHi, n.negHi)}
}

func (m margin) toRange() Range { return Range{Lo: m.lo.float(), Hi: (-m.negHi).float()} }

func fromRange(r Range) margin { return margin{lo: toOrdered(r.Lo), negHi: -toOrdered(r.Hi)} }
