package plot

import (
	"math"

	"github.com/tristl/tristl/observer/internal/explain"
)

// An interval is the smallest range that contains some numbers. Its zero value contains none.
type interval struct {
	min, max float64
	nonEmpty bool
}

func intervalOf(x float64) interval { return interval{min: x, max: x, nonEmpty: true} }

func (r interval) union(other interval) interval {
	switch {
	case !r.nonEmpty:
		return other
	case !other.nonEmpty:
		return r
	default:
		return interval{min: min(r.min, other.min), max: max(r.max, other.max), nonEmpty: true}
	}
}

// withFinite returns the interval widened to contain x, unless x is infinite.
func (r interval) withFinite(x float64) interval {
	if math.IsInf(x, 0) {
		return r
	}
	return r.union(intervalOf(x))
}

// isNear reports whether x is no farther from the interval than the interval is long.
// A plot that takes in all such numbers still has a third of its height for the interval itself.
func (r interval) isNear(x float64) bool {
	length := r.max - r.min
	if !r.nonEmpty || length == 0 {
		return true // There is no shape to flatten.
	}
	return r.min-length <= x && x <= r.max+length
}

// yOf returns the y of a value, on a plot that shows this interval. An infinity goes to the very edge.
func (r interval) yOf(value float64) int {
	const padding = plotHeight / 10
	halfLength := r.max/2 - r.min/2 // The whole length could overflow.
	switch {
	case math.IsInf(value, 1):
		return 0
	case math.IsInf(value, -1):
		return plotHeight
	case halfLength == 0:
		return plotHeight / 2
	default:
		shareFromTop := (r.max/2 - value/2) / halfLength
		return padding + int(math.Round(shareFromTop*(plotHeight-2*padding)))
	}
}

// A numberCell sums up the samples of a numeric signal at some ticks.
type numberCell struct {
	values interval
	hasGap bool // A sample was missing at one of the ticks.
}

func newNumberCell(x float64) numberCell {
	if math.IsNaN(x) {
		return numberCell{hasGap: true}
	}
	return numberCell{values: intervalOf(x)}
}

// newRangeCell returns the cell of a computed value, which a gap may leave known only to lie in a range.
func newRangeCell(low, high float64) numberCell {
	c := newNumberCell(low).merge(newNumberCell(high))
	c.hasGap = low != high
	return c
}

func (c numberCell) merge(other numberCell) numberCell {
	return numberCell{values: c.values.union(other.values), hasGap: c.hasGap || other.hasGap}
}

func (c numberCell) withGap() numberCell {
	c.hasGap = true
	return c
}

// String describes the cell for the tooltip, as in "1 to 5, some missing".
func (c numberCell) String() string {
	if !c.values.nonEmpty {
		return "missing"
	}
	text := explain.Exact(c.values.min)
	if c.values.max > c.values.min {
		text += " to " + explain.Exact(c.values.max)
	}
	if c.hasGap {
		text += ", some missing"
	}
	return text
}
