package period

import (
	"cmp"
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/usage"
	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/stl"
)

// Demands are what a period must allow for, although the first rows do not show it.
type Demands struct {
	AnyTime  bool // A sample may come at any time, and must still lie near its tick.
	AnyState bool // Samples of sparse signals may come at any distance, and must still get ticks of their own.

	// ExactTimes says that the time of a sample counts even where no bound measures it:
	// an aggregate adds up the time between samples, or the report shows the log's own times.
	ExactTimes bool
}

// With returns the demands of both.
func (d Demands) With(other Demands) Demands {
	return Demands{
		AnyTime:    d.AnyTime || other.AnyTime,
		AnyState:   d.AnyState || other.AnyState,
		ExactTimes: d.ExactTimes || other.ExactTimes,
	}
}

// Pick returns a round period that divides the grain, which may be 0.
//
// It is the longest, up to the step, that meets three needs:
//
//   - Each sample of a signal gets a tick of its own. This need ends at a tenth of the step.
//   - No sample is further from its tick than [Pace.Slack].
//   - The samples of different sparse signals get different ticks. Such signals may be logged on change, and
//     then the state between two rows counts, however brief it is. This need ends at finestForStates,
//     since a finer period would give the windows of the spec too many ticks.
func (p Pace) Pick(grain time.Duration, demands Demands) time.Duration {
	step := cmp.Or(p.Step, time.Second)
	slack := p.Slack(grain, demands)
	finestForSignals := step / 10
	finestForStates := min(finestForSignals, max(grain/100_000, time.Millisecond))
	for _, period := range candidates(step) {
		signalsApart := period <= finestForSignals || separates(period, p.signalTimes)
		statesApart := period <= finestForStates || !demands.AnyState && separates(period, p.sparseTimes)
		anyTimeIsNear := grain == 0 && slack == 0 || period/2 <= slack
		nearTicks := anyTimeIsNear || !demands.AnyTime && p.liesWithin(slack, period)
		if grain%period == 0 && signalsApart && statesApart && nearTicks {
			return period
		}
	}
	return time.Nanosecond
}

// candidates returns the step, and then each shorter duration that is 5, 2 or 1 times a power of ten.
func candidates(step time.Duration) []time.Duration {
	periods := []time.Duration{step}
	for power := cadence.SecondDigit(step) * 10; power > 0; power /= 10 {
		for _, digit := range []time.Duration{5, 2, 1} {
			if power <= math.MaxInt64/digit && digit*power < step {
				periods = append(periods, digit*power)
			}
		}
	}
	return periods
}

// separates reports whether no two times of one list share a tick.
func separates(period time.Duration, lists [][]time.Duration) bool {
	for _, times := range lists {
		for i := 1; i < len(times); i++ {
			if stl.TickAt(times[i-1], period) == stl.TickAt(times[i], period) {
				return false
			}
		}
	}
	return true
}

// liesWithin reports whether every sample lies within the slack of its tick.
func (p Pace) liesWithin(slack, period time.Duration) bool {
	for _, times := range p.signalTimes {
		for _, at := range times {
			if (at - at.Round(period)).Abs() > slack {
				return false
			}
		}
	}
	return true
}

// Slack returns how far from its tick a picked period may leave a sample, or 0 if any distance will do.
//
// It is 0.5% of the grain, so rounding changes the time between two samples by at most 1% of any bound.
// For exact times it is no more than 0.5% of the step either, though half a millisecond is always near enough.
func (p Pace) Slack(grain time.Duration, demands Demands) time.Duration {
	slack := grain / 200
	if !demands.ExactTimes {
		return slack
	}
	ofStep := max(cmp.Or(p.Step, time.Second)/200, time.Millisecond/2)
	if grain == 0 {
		return ofStep
	}
	return min(slack, ofStep)
}

// MaxGap returns how long to hold values if the period is so much finer than
// the logs that its default hold would leave a gap in every step. Otherwise it returns 0.
func (p Pace) MaxGap(period, grain time.Duration) time.Duration {
	step := p.Step
	if !p.steady {
		step = min(step, grain) // A long step that was seen only once or twice may be an outage.
	}
	if step <= period+period/4 {
		return 0
	}
	return resample.DefaultHoldTime(step).Truncate(period)
}

// Grain returns the longest duration that divides every bound and hold of a spec, and also the given hold,
// which is 0 if there is none. It returns 0 if none of them is a duration.
func Grain(spec *stl.Spec, hold time.Duration) time.Duration {
	grain := gcd(spec.Grain(), hold)
	for _, declaration := range spec.Declarations {
		grain = gcd(grain, declaration.Hold)
	}
	return grain
}

// DemandsOf returns what a spec demands, whatever the rows are. An event is true for its whole tick, and
// so is sampled(x). If ticks were as long as the steps between events, a late one could seem to be on time.
func DemandsOf(spec *stl.Spec) Demands {
	uses := usage.Of(spec.Requirements...)
	hasEvents := uses.HasSampled
	for _, declaration := range spec.Declarations {
		hasEvents = hasEvents || declaration.Event
	}
	return Demands{AnyTime: hasEvents && spec.Grain() > 0, ExactTimes: uses.HasAggregate}
}

func gcd(a, b time.Duration) time.Duration {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
