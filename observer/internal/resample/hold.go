package resample

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/stl"
)

// A Hold is the number of ticks, after its own, for which a sample gives its signal a value.
type Hold int64

const (
	// DefaultHold is the hold of a signal that is not declared.
	// It bridges a few lost samples, and is too short to hide an outage.
	DefaultHold Hold = 5
	// Forever is a hold with no limit. No run is that long, and a tick can still be added to it.
	Forever Hold = saved.MostTicks
	// Event is the hold of an event, which is 0 at every tick that has no sample of it.
	Event Hold = -1
)

// HoldOf returns the hold that a declaration states. The period must be above 0.
func HoldOf(declaration stl.Declaration, period time.Duration) Hold {
	switch {
	case declaration.Event:
		return Event
	case declaration.Forever:
		return Forever
	default:
		wholeTicks := Hold(declaration.Hold / period)
		return max(0, min(wholeTicks, Forever))
	}
}

// HoldIn returns the hold of a signal in a spec, which must have a period.
func HoldIn(spec *stl.Spec, signal string) Hold {
	declaration, declared := spec.Declarations[signal]
	if !declared {
		return DefaultHold
	}
	return HoldOf(declaration, spec.Period)
}

// DefaultHoldTime returns [DefaultHold] as a duration. It does not overflow, however long the period is.
func DefaultHoldTime(period time.Duration) time.Duration {
	const periods = time.Duration(DefaultHold)
	return periods * min(period, math.MaxInt64/periods)
}

// LastTick returns the last tick that gets its value from a sample at the given tick.
func (h Hold) LastTick(sampleTick int64) int64 { return sampleTick + int64(max(h, 0)) }

// WithoutSample returns the value of the signal at a tick that no sample covers.
// That is 0 for an event. Any other signal is missing there, which is NaN.
func (h Hold) WithoutSample() float64 {
	if h == Event {
		return 0
	}
	return math.NaN()
}
