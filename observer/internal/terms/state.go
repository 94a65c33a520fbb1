package terms

import (
	"math"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
)

// A State is the terms of one run.
type State struct {
	// Values is the row of the newest tick. The caller writes the signals, and then calls Take.
	// Stateful terms point into it, so it must not be replaced.
	Values []float64
	// Ticks is how many ticks have been taken.
	Ticks int64

	evaluator    *Evaluator
	states       []stateful.State // It has one for each instruction of the evaluator. That of a function is nil.
	beforeFinals int              // So many instructions come before the evaluator's finals.
}

// NewState returns a State whose buffers are not allocated yet. What contains it must go to [state.Allocate].
func NewState(e *Evaluator) State {
	s := State{evaluator: e, states: make([]stateful.State, len(e.instructions))}
	s.beforeFinals = len(e.instructions) - e.finals
	for i, instruction := range e.instructions {
		if instruction.term.IsStateful() {
			s.states[i] = instruction.term.Kind.NewState()
		}
	}
	return s
}

// Declare shows each field to v, which allocates, resets, copies, saves or loads it.
// What is saved is the number of ticks, and then a piece for each stateful term.
// The row is not saved, since the next tick computes it anew.
func (s *State) Declare(v *state.Visitor) {
	state.Value(v, &s.Ticks, 0)
	state.Preset(v, &s.Values, s.evaluator.firstRow)
	if v.SavingOrLoading() {
		v.Saved("ticks", func(codec state.Codec) { codec.Int(&s.Ticks, 0, saved.MostTicks) })
	}
	for i, term := range s.states {
		state.Object(v, &s.states[i]) // This adds the bytes of the slice's element to the size.
		if term != nil {
			s.declareTerm(v, term, &s.evaluator.instructions[i])
		}
	}
}

func (s *State) declareTerm(v *state.Visitor, term stateful.State, instruction *instruction) {
	term.Declare(v)
	if v.Allocating() {
		low, high := instruction.term.Range()
		term.Bind(s.Values, stateful.Binding{
			Operands: instruction.operands,
			Value:    instruction.slot,
			Low:      s.evaluator.Slot(low),
			High:     s.evaluator.Slot(high),
		})
	}
	if v.SavingOrLoading() {
		v.Saved(instruction.term.Key(), func(codec state.Codec) { term.Code(codec, s.Ticks) })
	}
}

// StartUnknown makes the terms whose keys isNew accepts go on from the next tick, with all before it unknown.
// They must have been reset, and not loaded. None then has a value that a run from tick 0 would contradict.
func (s *State) StartUnknown(isNew func(state.Key) bool) {
	if s.Ticks == 0 {
		return
	}
	for i, term := range s.states {
		if term != nil && isNew(s.evaluator.instructions[i].term.Key()) {
			term.StartUnknown(s.Ticks)
		}
	}
}

// Computes reports whether there is any term besides signals and constants.
func (s *State) Computes() bool { return len(s.states) > 0 }

// Take computes the terms of the next tick from its signals, and returns that tick.
func (s *State) Take() (now int64) {
	if s.Computes() {
		s.takeInstructions(len(s.states))
	}
	s.Ticks++
	return s.Ticks - 1
}

// TakeValues is Take, but it leaves out the truth of each comparison of ranges that only a formula reads.
// Where both sides have a value, comparing those is faster. Elsewhere, call [State.CompareRanges].
func (s *State) TakeValues() {
	s.takeInstructions(s.beforeFinals)
	s.Ticks++
}

// CompareRanges computes what TakeValues has left out.
func (s *State) CompareRanges() {
	for _, comparison := range s.states[s.beforeFinals:] {
		comparison.Take(s.Ticks - 1)
	}
}

// takeInstructions computes the first so many terms. It is apart from Take
// so that Take is inlined, and costs no call where there is nothing to compute.
func (s *State) takeInstructions(count int) {
	for i := 0; i < count; i++ {
		if term := s.states[i]; term != nil {
			term.Take(s.Ticks)
			continue
		}
		instruction := &s.evaluator.instructions[i]
		s.Values[instruction.slot] = instruction.apply(s.Values[instruction.x], s.Values[instruction.y])
	}
}

// Try computes the terms as Take would, but does not move on. The same tick can be tried with other signals.
func (s *State) Try() {
	for i, term := range s.states {
		if term != nil {
			term.Try(s.Ticks)
			continue
		}
		instruction := &s.evaluator.instructions[i]
		s.Values[instruction.slot] = instruction.apply(s.Values[instruction.x], s.Values[instruction.y])
	}
}

// TakeFuture is Take for a tick whose samples have not come. The state is of no further use as a run.
func (s *State) TakeFuture() {
	e := s.evaluator
	for slot := range len(e.Signals) + len(e.terms) {
		s.Values[slot] = math.NaN()
	}
	for i, term := range s.states {
		instruction := &e.instructions[i]
		switch {
		case term == nil:
			s.Values[instruction.slot] = instruction.apply(s.Values[instruction.x], s.Values[instruction.y])
		case !instruction.term.NeedsItsTick():
			term.Take(s.Ticks)
		}
	}
	s.Ticks++
}

// Repeat takes so many more ticks with the signals of the last, in a time that does not depend on how many.
// It leaves the row as it is, so [State.Steady] must have allowed that many.
func (s *State) Repeat(ticks int64) {
	for _, term := range s.states {
		if term != nil {
			term.Repeat(s.Ticks, ticks)
		}
	}
	s.Ticks += ticks
}
