package explicit

// This file finds the range of an aggregate whose window has gaps. To fill in a
// gap is to choose the operand's value there, or to leave the tick out if its where is Unknown.

import (
	"cmp"
	"math"
	"slices"

	"github.com/tristl/tristl/stl"
)

// maxEnumeratedGaps limits the gaps of which every filling is tried, since each triples the work.
const maxEnumeratedGaps = 3

// A filling is one way to fill in a tick.
type filling struct {
	leftOut bool
	operand float64
}

// fillingsOf returns the ways to fill in an entry. The two infinities stand for all numbers,
// since they give the ends of the range of a min or a max.
func fillingsOf(op stl.Op, e entry) []filling {
	var fillings []filling
	switch {
	case !math.IsNaN(e.operand):
		fillings = []filling{{operand: e.operand}}
	case takesFormula(op):
		fillings = []filling{{operand: 0}, {operand: 1}}
	default:
		fillings = []filling{{operand: math.Inf(-1)}, {operand: math.Inf(1)}}
	}
	if e.included.IsUnknown() {
		fillings = append(fillings, filling{leftOut: true})
	}
	return fillings
}

// rangeOverGaps returns the range of an aggregate over all ways to fill in its window.
// It is missing if one of them makes it so, by leaving no tick.
func rangeOverGaps(e stl.Expr, window []entry) Range {
	var certain []float64
	var gaps [][]filling
	for _, entry := range window {
		if entry.isGap() {
			gaps = append(gaps, fillingsOf(e.Op(), entry))
		} else {
			certain = append(certain, entry.operand)
		}
	}
	if len(gaps) > maxEnumeratedGaps {
		return rangeOfExtremeFillings(e, certain, gaps)
	}
	return rangeOfAllFillings(e, certain, gaps)
}

// rangeOfAllFillings tries each filling of the first gap with each filling of the others.
func rangeOfAllFillings(e stl.Expr, values []float64, gaps [][]filling) Range {
	if len(gaps) == 0 {
		return exactly(statistic(e, values))
	}
	whole := Range{Lo: math.Inf(1), Hi: math.Inf(-1)}
	for _, f := range gaps[0] {
		part := rangeOfAllFillings(e, f.addTo(values), gaps[1:])
		// Go's min and max are NaN if an argument is, so a part that is missing makes the whole missing.
		whole = Range{Lo: min(whole.Lo, part.Lo), Hi: max(whole.Hi, part.Hi)}
	}
	return whole
}

// rangeOfExtremeFillings returns the same as rangeOfAllFillings, which a test checks. It tries only three ways to
// fill in the gaps: the one that lowers the aggregate most, the one that raises it most, and the one that includes
// the fewest ticks. The third shows whether the aggregate could be missing.
func rangeOfExtremeFillings(e stl.Expr, certain []float64, gaps [][]filling) Range {
	byEffect := func(f, g filling) int { return cmp.Compare(f.rank(e.Op()), g.rank(e.Op())) }
	lowest, highest, fewest := slices.Clone(certain), slices.Clone(certain), slices.Clone(certain)
	for _, fillings := range gaps {
		lowest = slices.MinFunc(fillings, byEffect).addTo(lowest)
		highest = slices.MaxFunc(fillings, byEffect).addTo(highest)
		fewest = fillings[len(fillings)-1].addTo(fewest) // The last filling leaves the tick out, if any does.
	}
	if math.IsNaN(statistic(e, fewest)) {
		return missingValue
	}
	return Range{Lo: statistic(e, lowest), Hi: statistic(e, highest)}
}

// rank orders fillings from the one that makes an aggregate least to the one that makes it greatest.
func (f filling) rank(op stl.Op) float64 {
	switch {
	case !f.leftOut:
		return f.operand
	case op == stl.OpMinOver:
		return math.Inf(1)
	case op == stl.OpMaxOver:
		return math.Inf(-1)
	default:
		return 0.5 // To leave a tick out lies between counting it as False and as True.
	}
}

// addTo appends the operand to some values, unless the tick is left out.
func (f filling) addTo(values []float64) []float64 {
	if f.leftOut {
		return values
	}
	return append(values, f.operand)
}
