package robustness

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/stl"
)

// A comparison says how an atom gets its margin from two values.
type comparison uint8

const (
	greater   comparison = iota // x > y and x >= y, which have the same margin
	equal                       // x == y
	isMissing                   // missing(x)
)

// comparisonOf takes the operator of an atom of a plan.
func comparisonOf(op stl.Op) comparison {
	switch op {
	case stl.OpGreater, stl.OpGreaterEqual:
		return greater
	case stl.OpEqual:
		return equal
	case stl.OpMissing:
		return isMissing
	default:
		panic(fmt.Sprintf("robustness: no rule gives the margin of the comparison %v", op))
	}
}

// difference returns the margin of x > y.
func difference(x, y float64) margin {
	if d := x - y; !math.IsNaN(d) {
		exact := floats.ToOrdered(d)
		return margin{lo: exact, negHi: -exact}
	}
	if x == y {
		return margin{} // Two equal infinities are 0 apart.
	}
	return unknown
}

// yesOrNo returns the margin of x == y or of missing(x), which is infinite unless it is unknown.
// At a future tick every value is NaN, but that does not say that it will be missing.
func yesOrNo(c comparison, x, y float64, future bool) margin {
	missing := math.IsNaN(x) || math.IsNaN(y)
	switch {
	case c == isMissing && missing && !future, c == equal && x == y:
		return surelyTrue
	case missing:
		return unknown
	default:
		return surelyFalse
	}
}
