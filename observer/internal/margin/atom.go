package margin

import (
	"math"

	"github.com/tristl/tristl/observer/internal/legacy"
)

// An atom is the margin of x > y, and of x >= y.
type atom struct {
	x, y *legacy.Term
	out  bound
}

func distance(x, y float64) bound {
	if x == y {
		return bound{} // for two infinities too
	}
	if math.IsNaN(x - y) {
		return anything
	}
	s := scoreOf(x - y)
	return bound{s, -s}
}

// equal turns the atom of x and y into the margin of x == y, which is yes or no.
type equal struct {
	stateless
	in  wire
	out bound
}

func (n *equal) step(int64) {
	switch n.in.read() {
	case anything:
		n.out = anything
	case bound{}:
		n.out = surely
	default:
		n.out = surelyNot
	}
}
