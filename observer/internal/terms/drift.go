package terms

// A term drifts if it goes on changing after it has settled, as a count with no upper bound does while its
// operand holds. Ticks can still be skipped then, up to the one at which some comparison would change.

import (
	"cmp"
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/stateful"
)

// A drifter is a term that may drift.
type drifter struct {
	instruction int
	// limits has the slots of the values that it is compared with.
	limits []int
	// everyValueCounts is set if it is read in some other way, such as by arithmetic or by another aggregate.
	everyValueCounts bool
}

// findDrifters takes the comparisons of the plan.
func (e *Evaluator) findDrifters(atoms []*plan.Node) []drifter {
	limits := map[*plan.Term][]int{}
	operands := e.findOperands()
	for _, atom := range atoms {
		// A comparison of ranges reads their ends, so its sides are not among the operands even if its truth is.
		truthIsOperand := atom.OfNumbers() != atom && operands[atom.OfNumbers().X]
		for _, sides := range [][2]*plan.Term{{atom.X, atom.Y}, {atom.Y, atom.X}} {
			term, limit := sides[0], sides[1]
			if term.MayDrift() {
				low, high := limit.Range()
				limits[term] = append(limits[term], e.Slot(low), e.Slot(high))
				operands[term] = operands[term] || limit.MayDrift() || truthIsOperand
			}
		}
	}
	var drifters []drifter
	for i := range e.instructions {
		if t := e.instructions[i].term; t.MayDrift() {
			drifters = append(drifters, drifter{
				instruction:      i,
				limits:           slices.Compact(limits[t]),
				everyValueCounts: operands[t],
			})
		}
	}
	return drifters
}

// findOperands returns the terms that some other term is computed from.
// An end of a range is not computed, so it does not count.
func (e *Evaluator) findOperands() map[*plan.Term]bool {
	operands := map[*plan.Term]bool{}
	for i := range e.instructions {
		for _, operand := range e.instructions[i].term.Operands() {
			operands[operand] = true
		}
	}
	return operands
}

// Steady returns how many of the next ticks, and at most so many, may be passed with [State.Repeat].
// The signals must stay the same in them, and every term must have settled. See [Evaluator.SettlesAfter].
//
// If no term drifts, all of them may. Otherwise no comparison changes in those that it returns, and it
// always leaves one more such tick, so that Take brings the row up to date. If exactValues is set, the
// caller needs the row of every tick, so none may be passed while a term drifts.
func (s *State) Steady(most int64, exactValues bool) int64 {
	steady := most
	for i := range s.evaluator.drifters {
		d := &s.evaluator.drifters[i]
		drift := s.states[d.instruction].(stateful.Aggregate).Drift()
		switch {
		case drift == nil || steady <= 0:
		case exactValues || d.everyValueCounts:
			return 0
		default:
			steady = max(s.ticksWithinLimits(d, drift, min(steady+1, most, drift.OneWayFor()))-1, 0)
		}
	}
	return steady
}

// ticksWithinLimits returns for how many ticks, and at most so many, a term neither reaches nor leaves any
// of its limits. It moves only one way in those ticks, so a binary search finds that.
func (s *State) ticksWithinLimits(d *drifter, drift stateful.Drift, most int64) int64 {
	now := drift.After(0)
	within, beyond := int64(0), most+1
	for probe := most; within+1 < beyond; probe = within + (beyond-within)/2 {
		if s.compareAlike(d.limits, now, drift.After(probe)) {
			within = probe
		} else {
			beyond = probe
		}
	}
	return within
}

// compareAlike reports whether two ranges compare in the same way with the value in each of some slots.
func (s *State) compareAlike(slots []int, a, b stateful.Range) bool {
	for _, slot := range slots {
		limit := s.Values[slot]
		if !onSameSide(a.Low, b.Low, limit) || !onSameSide(a.High, b.High, limit) {
			return false
		}
	}
	return true
}

// onSameSide reports whether x and y are both below a limit, both at it, both above it, or both missing.
func onSameSide(x, y, limit float64) bool {
	return cmp.Compare(x, limit) == cmp.Compare(y, limit) && math.IsNaN(x) == math.IsNaN(y)
}
