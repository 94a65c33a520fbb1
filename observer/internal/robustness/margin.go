package robustness

import "github.com/tristl/tristl/observer/internal/robustness/floats"

// A Range holds a margin: Lo ≤ margin ≤ Hi. It converts to an observer.Range.
type Range struct{ Lo, Hi float64 }

// A margin is a [Range] with its upper end negated. So lo is the least that the margin
// can be, and negHi is the least that the margin of the negation can be. Negating swaps the two.
type margin struct{ lo, negHi floats.Ordered }

var (
	surelyTrue  = margin{lo: floats.Infinity, negHi: -floats.Infinity}
	surelyFalse = margin{lo: -floats.Infinity, negHi: floats.Infinity}
	unknown     = margin{lo: -floats.Infinity, negHi: -floats.Infinity}
)

func (m margin) not() margin { return margin{lo: m.negHi, negHi: m.lo} }

func (m margin) and(n margin) margin {
	return margin{lo: min(m.lo, n.lo), negHi: max(m.negHi, n.negHi)}
}

func (m margin) or(n margin) margin {
	return margin{lo: max(m.lo, n.lo), negHi: min(m.negHi, n.negHi)}
}

func (m margin) toRange() Range { return Range{Lo: m.lo.Float(), Hi: (-m.negHi).Float()} }

func fromRange(r Range) margin {
	return margin{lo: floats.ToOrdered(r.Lo), negHi: -floats.ToOrdered(r.Hi)}
}
