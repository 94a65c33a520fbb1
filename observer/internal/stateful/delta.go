package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// delta is the operand's change since the tick before. At tick 0 it is 0, even if the operand is missing.
type delta struct{}

func newDelta(stl.Expr) Kind { return delta{} }

func (delta) Timing() Timing { return Timing{Nearest: 0, Farthest: 1, Settles: 1, StartUp: 1} }

func (delta) NewState() State { return &deltaState{} }

func (delta) Block(out []float64, from int64, operands []Column) {
	operands[0].Read(out, from-1)
	current := operands[0].Block[:len(out)]
	for i, previous := range out {
		out[i] = current[i] - previous
	}
	if from == 0 {
		out[0] = 0
	}
}

// A deltaState keeps the operand of the tick before.
type deltaState struct {
	unary
	previous float64
}

func (s *deltaState) Declare(v *state.Visitor) {
	state.Object(v, s)
	state.Value(v, &s.previous, 0)
}

func (s *deltaState) Code(codec state.Codec, taken int64) {
	if taken > 0 {
		codec.Float(&s.previous)
	}
}

func (s *deltaState) StartUnknown(int64) { s.previous = math.NaN() }

func (s *deltaState) Try(now int64) {
	change := *s.operand - s.previous
	if now == 0 {
		change = 0
	}
	*s.value = change
}

func (s *deltaState) Take(now int64) {
	s.Try(now)
	s.previous = *s.operand
}

// Repeat has nothing to do, because the operand is the one that is kept already.
func (s *deltaState) Repeat(_, _ int64) {}
