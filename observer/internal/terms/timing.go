package terms

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
)

// timing says for how long samples bear on the terms.
type timing struct {
	signals []influence // They are by slot.
	settles int64       // It is the most that any term takes to settle.
}

// An influence is how the value in one slot bears on later ticks.
type influence struct {
	remembered bool  // A stateful term reads it, directly or through other terms.
	settles    int64 // So many ticks after it changes, every term that reads it has settled.
}

// findTiming goes from each term down to its operands, so a term is done before they are.
func (e *Evaluator) findTiming() timing {
	var found timing
	influences := make([]influence, e.Slots())
	ownSettling := e.findOwnSettling()
	for _, t := range slices.Backward(e.terms) {
		remembered := influences[e.Slot(t)].remembered || t.Timing().Farthest > 0
		settles := memory.Sum(influences[e.Slot(t)].settles, ownSettling[e.Slot(t)])
		found.settles = max(found.settles, settles)
		for _, operand := range t.Operands() {
			of := &influences[e.Slot(operand)]
			of.remembered = of.remembered || remembered
			of.settles = max(of.settles, settles)
		}
	}
	found.signals = slices.Clone(influences[:len(e.Signals)])
	return found
}

// findOwnSettling returns, by slot, how many ticks each term's own operator takes to settle.
// A window that is only compared need not settle, since [State.Steady] can follow its drift.
func (e *Evaluator) findOwnSettling() []int64 {
	ticks := make([]int64, e.Slots())
	for _, t := range e.terms {
		ticks[e.Slot(t)] = t.Timing().Settles
	}
	for _, d := range e.drifters {
		if s := &e.instructions[d.instruction]; !d.everyValueCounts {
			ticks[s.slot] = s.term.Timing().DriftsAfter
		}
	}
	return ticks
}

// IsRemembered reports whether the signal in a slot bears on any term at a later tick.
func (e *Evaluator) IsRemembered(slot int) bool { return e.timing.signals[slot].remembered }

// SettlesAfter returns for how many ticks a change of the signal in a slot can go on changing terms.
// That leaves out drift: see [State.Steady].
func (e *Evaluator) SettlesAfter(slot int) int64 { return e.timing.signals[slot].settles }

// SettlesAfterAll is SettlesAfter for a tick at which everything changes, such as tick 0.
// It also covers a stateful term that reads no signal.
func (e *Evaluator) SettlesAfterAll() int64 { return e.timing.settles }

// FindFirstTicks finds the tick before which each term may be missing only for want of a first sample.
// The caller gives that tick for each signal, by slot, and 0 for each constant.
func (e *Evaluator) FindFirstTicks(first []int64) {
	for _, t := range e.terms {
		tick := int64(0)
		for _, operand := range t.Operands() {
			tick = max(tick, first[e.Slot(operand)])
		}
		// A term whose operands are there at tick 0 has a value from tick 0 too.
		if tick > 0 {
			tick = memory.Sum(tick, t.Timing().StartUp)
		}
		first[e.Slot(t)] = tick
	}
}
