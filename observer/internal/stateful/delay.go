package stateful

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/state"
)

// Delay returns the Kind of "once[ticks,ticks] f" inside an aggregate, for ticks > 0. Its operand is the truth of f.
func Delay(ticks int64) Kind { return delay{ticks: ticks} }

type delay struct{ ticks int64 }

func (d delay) Timing() Timing {
	return Timing{Nearest: d.ticks, Farthest: d.ticks, Settles: d.ticks, StartUp: d.ticks}
}

func (d delay) NewState() State { return &delayState{ticks: d.ticks} }

type delayState struct {
	unary
	ticks    int64
	verdicts ring[kleene.Value]
}

func (s *delayState) Declare(v *state.Visitor) {
	state.Object(v, s)
	s.verdicts.declare(v, s.ticks, kleene.False)
}

func (s *delayState) Code(codec state.Codec, taken int64) {
	for verdict := range s.verdicts.newest(taken) {
		codec.Verdict(verdict)
	}
}

func (s *delayState) StartUnknown(now int64) {
	for verdict := range s.verdicts.newest(now) {
		*verdict = kleene.Unknown
	}
}

func (s *delayState) Try(int64) { *s.value = TruthOf(s.verdicts.oldest()) }

func (s *delayState) Take(int64) { *s.value = TruthOf(s.verdicts.push(VerdictOf(*s.operand))) }

// Repeat has nothing to do, because a settled ring has the same verdict in every place.
func (s *delayState) Repeat(_, _ int64) {}
