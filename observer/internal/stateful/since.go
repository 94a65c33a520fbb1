package stateful

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// Since returns the Kind of "hold since_excl[0,window] goal" inside an aggregate.
// Its operands are the truths of hold and goal. The window may be [Forever].
func Since(window int64) Kind { return since{window: window} }

type since struct{ window int64 }

func (s since) Timing() Timing {
	if s.window == Forever {
		return Timing{Farthest: Forever}
	}
	return Timing{Farthest: s.window, Settles: s.window, StartUp: s.window}
}

func (s since) NewState() State { return &sinceState{window: min(s.window, machine.Longest)} }

type sinceState struct {
	hold, goal, value *float64
	window            int64

	timers machine.Timers
}

func (s *sinceState) Declare(v *state.Visitor) {
	state.Object(v, s)
	state.Value(v, &s.timers, machine.Timers{})
}

func (s *sinceState) Code(codec state.Codec, _ int64) {
	codec.Int(&s.timers.Sure, 0, machine.Never)
	codec.Int(&s.timers.Possible, s.timers.Sure, machine.Never)
}

func (s *sinceState) Bind(row []float64, at Binding) {
	s.hold = &row[at.Operands[0]]
	s.goal = &row[at.Operands[1]]
	s.value = &row[at.Value]
}

// StartUnknown allows that the goal held at the tick before, and that it never did.
func (s *sinceState) StartUnknown(int64) { s.timers = machine.Timers{Sure: 0, Possible: machine.Never} }

func (s *sinceState) Try(now int64) { *s.value = TruthOf(s.next(now).Verdict(now)) }

func (s *sinceState) Take(now int64) {
	s.timers = s.next(now)
	*s.value = TruthOf(s.timers.Verdict(now))
}

func (s *sinceState) next(now int64) machine.Timers {
	return s.timers.Step(now, s.window, VerdictOf(*s.hold), VerdictOf(*s.goal))
}

// Repeat has nothing to do, because a step with the same operands leaves the timers as they are.
func (s *sinceState) Repeat(_, _ int64) {}
