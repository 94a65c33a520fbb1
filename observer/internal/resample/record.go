package resample

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// A Record tells when the samples of a signal came.
type Record struct {
	FirstTick, LastTick int64 // These are the ticks of its first and last samples, or -1.
	// ReadFrom is the tick from which the run has had all its samples. That is 0, unless an adoption added the signal.
	ReadFrom int64

	Lost          int64 // So many of its samples were not judged, since they were late or found no room.
	FirstLostTick int64
	LostForRoom   int64 // So many of the Lost found no room.

	Wild          int64         // So many were refused for their wild times, and have not been put again.
	FirstWildTick int64         // This tick was the next to be judged when the first of them came.
	lastWildAt    time.Duration // This is the time of the last of them.

	// longestSilence is the most ticks with no sample between two that have one. Holds of that length or more all agree.
	longestSilence int64
	// StaleBefore is 0, unless an adoption has changed the hold. The run then
	// remembers values, of the ticks before this one, that the present hold may not have given.
	StaleBefore int64

	pace  pace
	doubt doubt
}

// lose counts a sample that will not be judged.
func (r *Record) lose(tick int64) {
	if r.Lost == 0 || tick < r.FirstLostTick {
		r.FirstLostTick = tick
	}
	r.Lost++
}

// noteWild counts a sample that is refused for its time, while a tick is the next to be judged.
func (r *Record) noteWild(at time.Duration, nextTick int64) {
	if r.Wild > 0 && at == r.lastWildAt {
		return // It is the same sample again.
	}
	if r.Wild == 0 {
		r.FirstWildTick = nextTick
	}
	r.Wild++
	r.lastWildAt = at
}

// forgiveWild stops counting the last wild sample, if it is the one that has now been admitted at a time.
func (r *Record) forgiveWild(at time.Duration) {
	if r.Wild > 0 && at == r.lastWildAt {
		r.Wild--
		r.lastWildAt = 0 // No sample at the start can be wild.
	}
}

// codeAdditions codes the fields that version 2 of the format added, in a run of so many ticks.
func (r *Record) codeAdditions(c state.Codec, ticks int64) {
	c.Int(&r.ReadFrom, 0, machine.Longest)
	c.Int(&r.Wild, 0, machine.Never-1)
	c.Int(&r.FirstWildTick, 0, ticks)
	c.Int((*int64)(&r.lastWildAt), 0, math.MaxInt64)
	r.pace.code(c)
	r.doubt.code(c)
	c.Int(&r.longestSilence, 0, ticks)
	c.Int(&r.StaleBefore, 0, ticks)
	c.Int(&r.LostForRoom, 0, r.Lost)
}

// assumeAdditions gives those fields safe values, after a state of version 1 has been loaded.
func (r *Record) assumeAdditions(period time.Duration) {
	r.pace.lastAt = time.Duration(max(r.LastTick, 0)) * period
	r.longestSilence = max(r.LastTick-r.FirstTick-1, 0)
}
