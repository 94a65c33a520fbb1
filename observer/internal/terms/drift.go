package terms

// A term drifts if it goes on changing while the signals stay the same, as a count with no upper bound does
// while its operand holds. Ticks can still be skipped then, up to the one at which some comparison would change.

import (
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
	readOtherwise := map[*plan.Term]bool{}
	for _, atom := range atoms {
		// A comparison of ranges reads their ends, so its sides are not among the operands even if its truth is.
		truthIsOperand := atom.OfNumbers() != atom && operands[atom.OfNumbers().X]
		for _, sides := range [][2]*plan.Term{{atom.X, atom.Y}, {atom.Y, atom.X}} {
			term, limit := sides[0], sides[1]
			if term.MayDrift() {
				low, high := limit.Range()
				limits[term] = append(limits[term], e.Slot(low), e.Slot(high))
				readOtherwise[term] = readOtherwise[term] || limit.MayDrift() || truthIsOperand
			}
		}
	}
	var drifters []drifter
	for i := range e.instructions {
		if t := e.instructions[i].term; t.MayDrift() {
			drifters = append(drifters, drifter{
				instruction:      i,
				limits:           slices.Compact(limits[t]),
				everyValueCounts: operands[t] || readOtherwise[t],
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

// MayDrift reports whether any term may drift.
func (e *Evaluator) MayDrift() bool { return len(e.drifters) > 0 }

// Steady returns how many of the next ticks, and at most so many, may be passed with [State.Repeat].
// The signals must stay the same in them, and every term must have settled. See [Evaluator.SettlesAfter].
//
// If no term drifts, all of them may. Otherwise no comparison changes in those that it returns, each
// drifting term moves only one way, and one more such tick is left, so that Take brings the row up to date.
//
// exactSlots is nil unless the caller keeps margins. No tick may be passed while a term drifts whose slot is in it.
// Each other term then comes to its newest value either at the tick that is left, or before those that are passed.
func (s *State) Steady(most int64, exactSlots map[int]bool) int64 {
	if most <= 0 || !s.evaluator.MayDrift() {
		return most
	}
	// A window looks ahead tick by tick. The reach grows in steps, so that little is wasted if another term stops early.
	const firstReach, growth = 16, 8
	for reach := min(firstReach, most); ; reach = growth * min(reach, most/growth+1) {
		reach = min(reach, most)
		ticks, drifts := s.ticksWithinLimits(reach, exactSlots)
		if !drifts {
			return most
		}
		if ticks < reach || reach == most {
			return max(ticks-1, 0)
		}
	}
}

// ticksWithinLimits returns for how many ticks, and at most so many, no term reaches or leaves
// a value that it is compared with. It also reports whether any term drifts at all.
func (s *State) ticksWithinLimits(most int64, exactSlots map[int]bool) (ticks int64, drifts bool) {
	ticks = most
	for _, d := range s.evaluator.drifters {
		drift := s.states[d.instruction].(stateful.Aggregate).Drift(s.Ticks)
		if drift == nil {
			continue
		}
		if d.everyValueCounts || exactSlots[s.evaluator.instructions[d.instruction].slot] {
			return 0, true
		}
		corridor := stateful.NewCorridor(drift.Newest())
		corridor.NoPauses = exactSlots != nil
		for _, slot := range d.limits {
			corridor.KeepSide(s.Values[slot])
		}
		ticks = drift.TicksWithin(corridor, ticks)
		drifts = true
	}
	return ticks, drifts
}
