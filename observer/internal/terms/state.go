package terms

import (
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
)

// A State is the terms of one run.
type State struct {
	// Values is the row of the newest tick. The caller writes the signals, and then calls Take.
	Values []float64
	// Ticks is how many ticks have been taken.
	Ticks int64

	evaluator *Evaluator
	stateful  []stateful.State // It has one for each of the evaluator's stateful terms.
	forwarded state.Fields
}

// NewState returns a State that has no row and no windows yet. Its owner allocates it through package state.
func NewState(e *Evaluator) State {
	s := State{evaluator: e, stateful: make([]stateful.State, len(e.stateful))}
	for i, t := range e.stateful {
		s.stateful[i] = t.term.Kind.NewState(t.slots)
	}
	return s
}

// Declare lists the state. What is saved is the number of ticks, and then a piece for each stateful term.
// The row is not saved, since the next tick computes it anew.
func (s *State) Declare(v *state.Visitor) {
	state.Value(v, &s.Ticks, 0)
	state.Preset(v, &s.Values, s.evaluator.firstRow)
	for _, term := range s.stateful {
		term.Declare(v)
	}
	if !v.Coding() {
		return
	}
	v.Saved("ticks", func(codec state.Codec) { codec.Int(&s.Ticks, 0, saved.MostTicks) })
	for i, t := range s.evaluator.stateful {
		v.Saved(t.term.Key(), func(codec state.Codec) { s.stateful[i].Code(codec, s.Ticks) })
	}
}

// Computes reports whether there is any term besides signals and constants.
func (s *State) Computes() bool { return len(s.evaluator.steps) > 0 }

// Take computes the terms of the next tick from its signals, and returns that tick.
func (s *State) Take() (now int64) {
	if s.Computes() {
		s.compute(true)
	}
	s.Ticks++
	return s.Ticks - 1
}

// Try computes the terms as Take would, but does not move on. The same tick can be tried with other signals.
func (s *State) Try() { s.compute(false) }

func (s *State) compute(take bool) {
	steps := s.evaluator.steps
	for i := range steps {
		step := &steps[i]
		switch {
		case step.apply != nil:
			s.Values[step.slot] = step.apply(s.Values[step.x], s.Values[step.y])
		case take:
			s.stateful[step.stateful].Take(s.Ticks, s.Values)
		default:
			s.stateful[step.stateful].Try(s.Ticks, s.Values)
		}
	}
}

// Repeat takes so many more ticks with the signals of the last, in a time that does not depend on how many.
// Every term must have settled by the last tick, so that the row stays as it is. See [Evaluator.SettlesAfter].
func (s *State) Repeat(ticks int64) {
	for _, term := range s.stateful {
		term.Repeat(s.Ticks, ticks, s.Values)
	}
	s.Ticks += ticks
}
