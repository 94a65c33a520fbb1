package robustness

// A column is the margins of some adjacent ticks. The two fields of a
// margin lie in separate slices, so that negating a column moves no data.
type column struct{ lo, negHi []orderedFloat }

func newColumn(ticks int) column {
	return column{lo: make([]orderedFloat, ticks), negHi: make([]orderedFloat, ticks)}
}

// not returns the negation of c, which shares its memory.
func (c column) not() column { return column{lo: c.negHi, negHi: c.lo} }

func (c column) len() int { return len(c.lo) }

func (c column) slice(from, to int) column { return column{lo: c.lo[from:to], negHi: c.negHi[from:to]} }

func (c column) first(n int) column { return column{lo: c.lo[:n], negHi: c.negHi[:n]} }

// split returns the first n ticks as two slices, for a loop that must be fast. The compiler keeps
// slices in registers, which it cannot do with a column, and it can drop their bounds checks.
func (c column) split(n int) (lo, negHi []orderedFloat) { return c.lo[:n], c.negHi[:n] }

func (c column) at(i int) margin { return margin{lo: c.lo[i], negHi: c.negHi[i]} }

// copyFrom is like the built-in copy: it takes as many ticks as both columns have, and returns that number.
func (c column) copyFrom(other column) int {
	copy(c.lo, other.lo)
	return copy(c.negHi, other.negHi)
}

func (c column) fill(m margin) {
	fill(c.lo, m.lo)
	fill(c.negHi, m.negHi)
}

func fill[T any](s []T, value T) {
	for i := range s {
		s[i] = value
	}
}
