package margin

import (
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// An atom is x > y, x >= y or x == y.
type atom struct {
	x, y     *plan.Term
	equality bool
	out      bound
}

func newAtom(n *plan.Node) atom { return atom{x: n.X, y: n.Y, equality: n.Comparison == stl.OpEqual} }

func (a *atom) compare(x, y float64) bound {
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return anything
	case a.equality && x == y:
		return surely
	case a.equality:
		return surelyNot
	case x == y:
		return bound{} // two infinities would give NaN
	default:
		distance := scoreOf(x - y)
		return bound{distance, -distance}
	}
}
