package terms

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
)

// Spread is FindFirstTicks.
func (e *Evaluator) Spread(ready []int64) { e.FindFirstTicks(ready) }

// Need returns the memory of the Evaluator and of each State.
func (e *Evaluator) Need() memory.Need {
	s := NewState(e)
	return memory.Need{Shared: e.Bytes(), Own: state.Size(&s)}
}

type statefulStates []stateful.State

func (all statefulStates) Declare(v *state.Visitor) {
	for _, s := range all {
		s.Declare(v)
	}
}

// NewState returns an allocated State.
func (e *Evaluator) NewState() State {
	s := NewState(e)
	s.Values = slices.Clone(e.firstRow)
	s.forwarded = state.Allocate(statefulStates(s.stateful))
	return s
}

// Reset prepares for tick 0.
func (s *State) Reset() { state.Reset(s) }

// CopyFrom makes s as another State.
func (s *State) CopyFrom(other *State) {
	if len(s.forwarded) == 0 && len(s.stateful) > 0 || len(s.forwarded) != len(other.forwarded) {
		state.Copy(s, other)
		return
	}
	s.Ticks = other.Ticks
	copy(s.Values, other.Values)
	s.forwarded.CopyFrom(other.forwarded)
}

// Save writes the state.
func (s *State) Save(w *saved.Writer) { state.Save(s, w) }

// Load reads what Save wrote.
func (s *State) Load(r *saved.Reader) { state.Load(s, r) }
