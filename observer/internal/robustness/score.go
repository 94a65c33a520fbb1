package robustness

import "math"

// A Range is observer.Range.
type Range struct{ Lo, Hi float64 }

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

// hull returns the narrowest bound that holds both.
func (b bound) hull(c bound) bound { return bound{min(b.yes, c.yes), min(b.no, c.no)} }

func (b bound) floats() Range { return Range{b.yes.float(), (-b.no).float()} }

// A column is the bounds of some adjacent ticks. Its halves lie apart, so that not costs nothing.
type column struct{ yes, no []score }

func (c column) not() column { return column{c.no, c.yes} }

func (c column) len() int { return len(c.yes) }

func (c column) slice(from, to int) column { return column{c.yes[from:to], c.no[from:to]} }

func (c column) first(n int) column { return column{c.yes[:n], c.no[:n]} }

// halves is for a loop over n ticks. The compiler keeps slices in registers, as
// it does not a column, and sees that they are long enough.
func (c column) halves(n int) (yes, no []score) { return c.yes[:n], c.no[:n] }

func (c column) at(i int) bound { return bound{c.yes[i], c.no[i]} }

func (c column) fill(b bound) {
	fill(c.yes, b.yes)
	fill(c.no, b.no)
}

func fill[T any](cells []T, value T) {
	for i := range cells {
		cells[i] = value
	}
}
