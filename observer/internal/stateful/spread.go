package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// A spread is the summary for stddev. It sums the distances of the values from one of them,
// the origin. So a large offset costs no digits, and the spread of a constant is exactly 0.
type spread struct {
	count   float64
	origin  float64 // It is NaN if there is a gap or an infinity.
	sum     precise // It is the sum of the distances.
	squares precise // It is the sum of their squares.
	shrunk  bool    // All values have been multiplied by shrinkScale, so that no square overflows.
}

// Values from shrinkFrom on are shrunk, since the sum of many of their squares could overflow.
const (
	shrinkFrom  = 0x1p440
	shrinkScale = 0x1p-600
)

// shrink returns the spread of the same values, each times shrinkScale.
func (s spread) shrink() spread {
	if s.shrunk {
		return s
	}
	s.origin *= shrinkScale
	s.sum = s.sum.scaled(shrinkScale)
	s.squares = s.squares.scaled(shrinkScale).scaled(shrinkScale)
	s.shrunk = true
	return s
}

func (s spread) plus(later spread) spread {
	switch {
	case s.count == 0:
		return later
	case later.count == 0:
		return s
	case s.shrunk != later.shrunk:
		return s.shrink().plus(later.shrink())
	}
	// Each later distance d becomes d + shift, so its square gains shift * (d + (d + shift)).
	shift := exactSum(later.origin, -s.origin)
	shiftedSum := later.sum.plus(shift.times(precise{rounded: later.count}))
	shiftedSquares := later.squares.plus(shift.times(later.sum.plus(shiftedSum)))
	s.count += later.count
	s.sum = s.sum.plus(shiftedSum)
	s.squares = s.squares.plus(shiftedSquares)
	return s
}

func (s spread) plusRepeats(later spread, count int) spread {
	for range count {
		s = s.plus(later)
	}
	return s
}

func (s spread) extendBack(earlier []spread) {
	for i := len(earlier) - 1; i >= 0; i-- {
		s = earlier[i].plus(s)
		earlier[i] = s
	}
}

func (s spread) coded(codec state.Codec) spread {
	codec.Float(&s.count)
	codec.Float(&s.origin)
	s.sum.code(codec)
	s.squares.code(codec)
	codec.Bool(&s.shrunk)
	return s
}

// variance is NaN if there are no values. It is in the units of the fields, which may be shrunk.
func (s spread) variance() float64 {
	if math.IsNaN(s.origin) {
		return math.NaN()
	}
	numerator := s.squares.times(precise{rounded: s.count}).plus(s.sum.times(s.sum).scaled(-1))
	return max(numerator.over(s.count*s.count), 0)
}

// spreadMeasure is the measure of stddev. A gap makes it missing.
type spreadMeasure struct{}

func (spreadMeasure) summarize(e entry, ticks int64) spread {
	s := spread{count: float64(ticks), origin: e.operand}
	switch {
	case e.included.IsFalse():
		return spread{}
	case e.isGap() || math.IsInf(e.operand, 0):
		s.origin = math.NaN()
	case math.Abs(e.operand) >= shrinkFrom:
		s = s.shrink()
	}
	return s
}

func (spreadMeasure) read(s spread) Range {
	deviation := math.Sqrt(s.variance())
	if s.shrunk {
		deviation /= shrinkScale
	}
	return exactly(deviation)
}

// turnsAfter takes the earlier ticks to have the variance v, and their mean to be d from the entry. If the
// repeats are a share f of all ticks, the variance is (1-f)(v + f d²), which is highest where f is (1 - v/d²)/2.
func (m spreadMeasure) turnsAfter(earlier spread, e entry) float64 {
	repeated := m.summarize(e, 1)
	if earlier.shrunk != repeated.shrunk {
		earlier, repeated = earlier.shrink(), repeated.shrink()
	}
	distance := earlier.origin - repeated.origin + earlier.sum.over(earlier.count)
	share := (1 - earlier.variance()/(distance*distance)) / 2
	return earlier.count * share / (1 - share)
}
