package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// ago is the operand so many ticks earlier. Where that is before tick 0, it is the operand at tick 0.
// It looks back at least one tick, since a plan replaces ago[0] with its operand.
type ago struct{ ticks int64 }

func newAgo(e stl.Expr) Kind { return ago{ticks: e.Ticks()} }

func (a ago) Timing() Timing {
	return Timing{Nearest: a.ticks, Farthest: a.ticks, Settles: a.ticks, StartUp: a.ticks}
}

func (a ago) NewState() State { return &agoState{ticks: a.ticks} }

func (a ago) Block(out []float64, from int64, operands []Column) { operands[0].Read(out, from-a.ticks) }

// An agoState keeps the operand's latest values in a ring.
type agoState struct {
	unary
	ticks int64

	ring []float64
	next int // The next tick is written here. Once the ring is full, this is the oldest value.
}

func (s *agoState) Declare(v *state.Visitor) {
	state.Object(v, s)
	state.Buffer(v, &s.ring, s.ticks)
	state.Value(v, &s.next, 0)
}

// Code saves or loads the values in the ring, oldest first.
func (s *agoState) Code(codec state.Codec, taken int64) {
	size := len(s.ring)
	kept := int(min(taken, s.ticks))
	if codec.Loading() {
		s.next = kept % size
	}
	oldest := s.next - kept + size
	for i := range kept {
		codec.Float(&s.ring[(oldest+i)%size])
	}
}

func (s *agoState) StartUnknown(now int64) {
	fill(s.ring, math.NaN())
	s.next = int(now % s.ticks)
}

func (s *agoState) Try(now int64) {
	switch {
	case now >= s.ticks:
		*s.value = s.ring[s.next]
	case now > 0:
		*s.value = s.ring[0] // The ring is not full yet, so this is still tick 0.
	default:
		*s.value = *s.operand
	}
}

func (s *agoState) Take(now int64) {
	s.Try(now)
	next := s.next
	s.ring[next] = *s.operand
	next++
	if next == len(s.ring) {
		next = 0
	}
	s.next = next
}

// Repeat has nothing to do, because a settled ring has the same value in every place.
func (s *agoState) Repeat(_, _ int64) {}
