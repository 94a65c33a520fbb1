package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// An atom compares two values.
type atom struct {
	slot     int             // Its verdict goes here.
	x, y     int             // These are the places of the two among the values of the terms.
	verdicts [4]kleene.Value // This has its verdict for each ordering of x and y.

	hasThreshold bool // If this is set, y is the constant threshold.
	threshold    float64

	// ofValues is set if the sides have ranges, so that this atom only reads the truth of
	// their comparison. It compares their values, and has the same verdict unless it is Unknown.
	ofValues *atom
}

// An ordering says how one value compares with another. It has one bit for "at least" and one for "at most".
type ordering = uint8

const (
	unordered ordering = 0 // One of the two is missing.
	greater   ordering = 1
	less      ordering = 2
	equal              = greater | less

	// orderingBits changes no ordering. Masking an index with it spares a bounds check.
	orderingBits = 3
)

// order compares x with y. It compiles to no branch, which noisy input would make the processor mispredict.
func order(x, y float64) (atLeast ordering) {
	var atMost ordering
	if x >= y {
		atLeast = 1
	}
	if x <= y {
		atMost = 1
	}
	return atLeast | atMost<<1
}

// verdictsByOrdering has the comparisons that a plan leaves. It writes the others as negations of these.
var verdictsByOrdering = map[stl.Op][4]kleene.Value{
	stl.OpGreater:      {unordered: kleene.Unknown, greater: kleene.True, less: kleene.False, equal: kleene.False},
	stl.OpGreaterEqual: {unordered: kleene.Unknown, greater: kleene.True, less: kleene.False, equal: kleene.True},
	stl.OpEqual:        {unordered: kleene.Unknown, greater: kleene.False, less: kleene.False, equal: kleene.True},
	stl.OpMissing:      {unordered: kleene.True, greater: kleene.False, less: kleene.False, equal: kleene.False},
}

// newAtom returns the atom of a comparison.
func newAtom(slot int, comparison *plan.Node, slotOf func(*plan.Term) int) atom {
	a := newAtomOfValues(slot, comparison.OfNumbers(), slotOf)
	if comparison.OfNumbers() != comparison {
		ofValues := newAtomOfValues(slot, comparison, slotOf)
		a.ofValues = &ofValues
	}
	return a
}

// newAtomOfValues ignores any range. If one side is a constant, it makes that the second value.
func newAtomOfValues(slot int, comparison *plan.Node, slotOf func(*plan.Term) int) atom {
	x, y := comparison.X, comparison.Y
	verdicts := verdictsByOrdering[comparison.Comparison]
	if x.Op == stl.OpNumber {
		x, y = y, x
		verdicts[greater], verdicts[less] = verdicts[less], verdicts[greater]
	}
	return atom{
		slot:         slot,
		x:            slotOf(x),
		y:            slotOf(y),
		verdicts:     verdicts,
		hasThreshold: y.Op == stl.OpNumber,
		threshold:    y.Number,
	}
}

// verdict makes the comparison, given the values of all terms.
func (a *atom) verdict(values []float64) kleene.Value {
	return a.verdicts[order(values[a.x], values[a.y])&orderingBits]
}
