package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// across is the min, max, sum or mean of several operands at one tick. It is missing if any of them is.
type across struct{ op stl.Op }

func newAcross(e stl.Expr) Kind { return across{op: e.Op()} }

func (across) Timing() Timing { return Timing{} }

func (a across) NewState() State { return &acrossState{op: a.op} }

type acrossState struct {
	memoryless
	op  stl.Op
	row []float64
	at  Binding
}

func (s *acrossState) Declare(v *state.Visitor) { state.Object(v, s) }

func (s *acrossState) Bind(row []float64, at Binding) {
	s.row = row
	s.at = at
}

func (s *acrossState) Take(now int64) { s.Try(now) }

func (s *acrossState) Try(int64) {
	var value float64
	switch s.op {
	case stl.OpMinOf:
		value = math.Inf(1)
		for _, slot := range s.at.Operands {
			value = min(value, s.row[slot])
		}
	case stl.OpMaxOf:
		value = math.Inf(-1)
		for _, slot := range s.at.Operands {
			value = max(value, s.row[slot])
		}
	case stl.OpSumOf:
		value = s.total().sum()
	default: // This is stl.OpMeanOf.
		value = s.total().mean()
	}
	s.row[s.at.Value] = value
}

func (s *acrossState) total() total {
	var all total
	for _, slot := range s.at.Operands {
		all = all.plus(totalOf(s.row[slot]))
	}
	return all
}
