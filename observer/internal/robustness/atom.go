package robustness

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// An atom compares the terms in two slots.
type atom struct {
	comparison stl.Op
	x, y       int
	out        wire
}

// distance is the margin of x > y, and of x >= y.
func distance(x, y float64) bound {
	if d := x - y; !math.IsNaN(d) {
		s := scoreOf(d)
		return bound{s, -s}
	}
	if x == y {
		return bound{} // two infinities
	}
	return anything
}

// yesOrNo is the margin of x == y or of missing(x), at a tick that has come or is to come.
func yesOrNo(comparison stl.Op, x, y float64, toCome bool) bound {
	switch missing := math.IsNaN(x) || math.IsNaN(y); {
	case comparison == stl.OpMissing && missing && !toCome, comparison == stl.OpEqual && x == y:
		return surely
	case missing:
		return anything
	default:
		return surelyNot
	}
}

func isSized(comparison stl.Op) bool {
	return comparison == stl.OpGreater || comparison == stl.OpGreaterEqual
}

func compareBlock(comparison stl.Op, xs, ys []float64, toCome bool, out column) {
	ys = ys[:len(xs)]
	yes, no := out.halves(len(xs))
	if !isSized(comparison) {
		for i, x := range xs {
			b := yesOrNo(comparison, x, ys[i], toCome)
			yes[i], no[i] = b.yes, b.no
		}
		return
	}
	for i, x := range xs {
		b := distance(x, ys[i])
		yes[i], no[i] = b.yes, b.no
	}
}
