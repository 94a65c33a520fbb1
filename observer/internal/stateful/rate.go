package stateful

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// rate is the change a second between the last two samples, in a run that has at most one sample a tick.
// It is 0 until there are two, and missing while the operand is.
type rate struct{ period time.Duration }

func newRate(e stl.Expr) Kind { return rate{period: e.Period()} }

// Timing leaves out that the sample after a gap is compared with the one before the gap.
func (rate) Timing() Timing { return Timing{Nearest: 0, Farthest: 1, Settles: 1} }

func (r rate) NewState() State { return &rateState{period: r.period} }

// noTick stands for the tick of something that has not happened yet.
const noTick = -1

// A rateState keeps the last sample that was not missing.
type rateState struct {
	unary
	period time.Duration

	previous     float64
	previousTick int64
}

func (s *rateState) Declare(v *state.Visitor) {
	state.Object(v, s)
	state.Value(v, &s.previous, 0)
	state.Value(v, &s.previousTick, noTick)
}

func (s *rateState) Code(codec state.Codec, taken int64) {
	codec.Int(&s.previousTick, noTick, taken-1)
	if s.previousTick != noTick {
		codec.Float(&s.previous)
	}
}

func (s *rateState) StartUnknown(now int64) {
	s.previous = math.NaN()
	s.previousTick = now - 1
}

func (s *rateState) Try(now int64) {
	switch {
	case math.IsNaN(*s.operand):
		*s.value = math.NaN()
	case s.previousTick == noTick:
		*s.value = 0
	default:
		*s.value = (*s.operand - s.previous) / timesPeriod(float64(now-s.previousTick), s.period)
	}
}

func (s *rateState) Take(now int64) {
	s.Try(now)
	if !math.IsNaN(*s.operand) {
		s.previous = *s.operand
		s.previousTick = now
	}
}

func (s *rateState) Repeat(now, ticks int64) {
	if s.previousTick == now-1 {
		s.previousTick += ticks
	}
}

// timesPeriod returns x times a period in seconds. It divides last, so that 3 times 100ms is exactly 0.3.
func timesPeriod(x float64, period time.Duration) float64 {
	const perSecond = float64(time.Second)
	product := x * float64(period)
	if math.IsInf(product, 0) {
		return x * (float64(period) / perSecond)
	}
	return product / perSecond
}
