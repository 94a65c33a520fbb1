package margin

import "math"

// A score is a float64 as an integer of the same order, on which min and max
// are single instructions without a branch. It is never NaN, and has no -0.
type score int64

const infinity score = 0x7ff << 52

func scoreOf(x float64) score {
	bits := score(math.Float64bits(x))
	sign := bits >> 63
	return (bits&math.MaxInt64 ^ sign) - sign
}

func (s score) float() float64 {
	sign := s >> 63
	return math.Float64frombits(uint64((s^sign)-sign) | uint64(sign)<<63)
}

// A bound is the least that a margin can be, and the least that the margin of
// the negation can be. Swapping the two negates it.
type bound struct{ yes, no score }

var (
	surely    = bound{infinity, -infinity}
	surelyNot = bound{-infinity, infinity}
	anything  = bound{-infinity, -infinity}
)

func (b bound) and(c bound) bound { return bound{min(b.yes, c.yes), max(b.no, c.no)} }

func (b bound) or(c bound) bound { return bound{max(b.yes, c.yes), min(b.no, c.no)} }

// A wire reads the bound that a node last gave.
type wire struct{ yes, no *score }

func (b *bound) wire() wire { return wire{&b.yes, &b.no} }

func (w wire) not() wire { return wire{w.no, w.yes} }

func (w wire) read() bound { return bound{*w.yes, *w.no} }
