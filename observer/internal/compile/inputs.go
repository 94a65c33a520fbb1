package compile

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// An Input is a signal that can leave a tick of a requirement Unknown by being missing.
// A signal that only missing() or sampled() reads is not an Input.
type Input struct {
	Slot int
	// LookBack is the age, in ticks, of the oldest of its samples that a tick reads. It may be plan.Forever or more.
	LookBack int64
}

// findInputs returns the inputs of a body, in the order of their first use. The slots are those of the signals.
func findInputs(p *plan.Plan, body stl.Formula, slots map[string]int) []Input {
	var inputs []Input
	placeOf := map[string]int{}
	reach := explain.Reach(body)
	for _, f := range explain.Walk(body) {
		if !needsValues(f) {
			continue
		}
		lookBack := memory.Sum(max(-reach[f].From, 0), termsLookBack(p, f))
		for _, name := range f.Signals() {
			place, known := placeOf[name]
			if !known {
				place = len(inputs)
				placeOf[name] = place
				inputs = append(inputs, Input{Slot: slots[name]})
			}
			inputs[place].LookBack = max(inputs[place].LookBack, lookBack)
		}
	}
	return slices.Clip(inputs)
}

// sidesOf returns the terms on both sides of each comparison of a body.
func sidesOf(p *plan.Plan, body stl.Formula) []*plan.Term {
	var sides []*plan.Term
	for _, f := range explain.Walk(body) {
		if needsValues(f) {
			atom := p.RefOf(f)
			sides = append(sides, atom.X, atom.Y)
		}
	}
	return sides
}

// needsValues reports whether a formula is a comparison that is Unknown where a value is missing.
// missing() and sampled() are not, since they have a verdict there.
func needsValues(f stl.Formula) bool {
	return len(f.Terms()) > 0 && f.Op() != stl.OpMissing && f.Op() != stl.OpSampled
}

// addComparedSignals adds to a set each signal that makes a comparison of a body Unknown as soon as it is missing.
func addComparedSignals(compared map[string]bool, p *plan.Plan, body stl.Formula) {
	for _, f := range explain.Walk(body) {
		if needsValues(f) && readsOwnTick(p, f) {
			for _, name := range f.Signals() {
				compared[name] = true
			}
		}
	}
}

// readsOwnTick reports whether the sides of a comparison are plain arithmetic on the values of its own tick.
func readsOwnTick(p *plan.Plan, f stl.Formula) bool {
	for _, side := range f.Terms() {
		for _, e := range explain.Walk(side) {
			if e.Op().IsAggregate() {
				return false
			}
		}
	}
	return termsLookBack(p, f) == 0
}

// startupReach returns for how many ticks after a signal's first sample a body can still be Unknown for want of it.
//
// Under a past operator with no bound, one Unknown tick can make all later ticks Unknown. That is
// no start-up, so such an operator adds nothing. Nor does an aggregate, which begins when its operand does.
func startupReach(p *plan.Plan, body stl.Formula) int64 {
	reach := map[stl.Formula]int64{}
	for _, f := range slices.Backward(explain.Walk(body)) { // Each formula comes after its operands.
		for _, operand := range f.Operands() {
			reach[f] = max(reach[f], reach[operand])
		}
		own := termsLookBack(p, f)
		if f.Op().IsPast() {
			own = explain.Window(f).To
		}
		if own < ticks.Forever {
			reach[f] = memory.Sum(reach[f], own)
		}
	}
	return reach[body]
}
