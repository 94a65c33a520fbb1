package terms

import "github.com/tristl/tristl/observer/internal/stateful"

// DriftOf returns the course of the term in a slot, or nil if it does not drift. Call it only before
// a [State.Repeat]. The course then has the newest value, which Repeat does not write into the row.
func (s *State) DriftOf(slot int) stateful.Drift {
	for _, d := range s.evaluator.drifters {
		if s.evaluator.instructions[d.instruction].slot == slot {
			return s.states[d.instruction].(stateful.Aggregate).Drift(s.Ticks)
		}
	}
	return nil
}
