package margin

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
	if math.IsNaN(x - y) {
		if x == y {
			return bound{} // two infinities
		}
		return anything
	}
	s := scoreOf(x - y)
	return bound{s, -s}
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

func (a *atom) margin(values []float64, toCome bool) bound {
	if isSized(a.comparison) {
		return distance(values[a.x], values[a.y])
	}
	return yesOrNo(a.comparison, values[a.x], values[a.y], toCome)
}

func compareBlock(comparison stl.Op, xs, ys []float64, toCome bool, out column) {
	ys, out = ys[:len(xs)], out.first(len(xs))
	if !isSized(comparison) {
		for i, x := range xs {
			out.set(i, yesOrNo(comparison, x, ys[i], toCome))
		}
		return
	}
	for i, x := range xs {
		out.set(i, distance(x, ys[i]))
	}
}
