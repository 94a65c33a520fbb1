package plan

import "github.com/tristl/tristl/stl"

// A term drifts if it goes on changing while every signal stays the same, as a count with no upper bound may.

// MayDrift reports whether the term is an aggregate that can foresee such changes: see [stateful.Drift].
func (t *Term) MayDrift() bool { return t.Timing().DriftsAfter > 0 }

// A DriftEffect says what drifting terms do to the margin of a formula.
type DriftEffect struct {
	// Drifts is set if some side of a comparison may drift.
	Drifts bool
	// WorstAtEnds is about ticks in which each such side only rises or only falls, and no other term
	// changes. It is set if the least margin is then sure to be first reached at one of their ends.
	WorstAtEnds bool

	graded bool // Some comparison has margins other than the infinities.
}

// DriftOf returns the DriftEffect of a formula.
func DriftOf(ref Ref) DriftEffect { return driftFinder{}.find(ref) }

// A driftFinder remembers its answers, since nodes are shared.
type driftFinder map[Ref]DriftEffect

func (known driftFinder) find(ref Ref) DriftEffect {
	if ref.Node == nil || ref.Kind == True {
		return DriftEffect{WorstAtEnds: true}
	}
	if ref.Kind == Atom {
		graded := ref.Comparison == stl.OpGreater || ref.Comparison == stl.OpGreaterEqual
		return DriftEffect{Drifts: ref.X.MayDrift() || ref.Y.MayDrift(), WorstAtEnds: true, graded: graded}
	}
	effect, ok := known[ref]
	if !ok {
		effect = known.ofOperator(ref)
		known[ref] = effect
	}
	return effect
}

func (known driftFinder) ofOperator(ref Ref) DriftEffect {
	isOr := ref.Kind == And && ref.Negated
	leftRef, rightRef := ref.Left, ref.Right
	if isOr {
		leftRef, rightRef = leftRef.Not(), rightRef.Not()
	}
	left, right := known.find(leftRef), known.find(rightRef)
	effect := DriftEffect{
		Drifts:      left.Drifts || right.Drifts,
		WorstAtEnds: left.WorstAtEnds && right.WorstAtEnds,
		graded:      left.graded || right.graded,
	}
	switch {
	case isOr && effect.Drifts && left.graded && right.graded: // The greater of two margins is least where they cross.
		effect.WorstAtEnds = false
	case effect.Drifts && (ref.Kind != And || ref.Horizon > 0): // A temporal operator remembers the margins between.
		effect.WorstAtEnds = false
	}
	return effect
}
