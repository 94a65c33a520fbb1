package resample

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/holes"
	"github.com/tristl/tristl/observer/internal/state"
)

// A Hole is an interval between two samples of a signal that is much longer than the usual one.
// A hold fills it in, wholly or in part, so the requirements see values that no sample gave.
type Hole struct {
	AfterTick int64 // This is the tick of the sample before it.
	Length    time.Duration
	Usual     time.Duration // This is the mean of the signal's other intervals.
}

// A pace sums up the intervals between the samples of a signal. Samples of one time count as one.
type pace struct {
	hadValue  bool          // The last sample had a value, which a hold could carry on.
	lastAt    time.Duration // This is the time of the last sample.
	intervals int64
	total     time.Duration // This is the sum of the intervals.

	longestHeld  time.Duration // This is the longest interval in which a hold gave some tick its value.
	longestAfter int64         // It came after the sample of this tick.
}

// add counts a sample. The one before it was at lastTick, which is -1 if there was none.
func (p *pace) add(sample *Sample, lastTick int64) {
	interval := sample.At - p.lastAt
	if lastTick >= 0 && interval > 0 {
		p.intervals++
		p.total += interval
		if interval > p.longestHeld && p.hadValue && sample.Tick > lastTick+1 {
			p.longestHeld = interval
			p.longestAfter = lastTick
		}
	}
	p.hadValue = !math.IsNaN(sample.Value)
	p.lastAt = sample.At
}

func (p *pace) code(c state.Codec) {
	c.Bool(&p.hadValue)
	c.Int((*int64)(&p.lastAt), math.MinInt64, math.MaxInt64)
	c.Int(&p.intervals, 0, math.MaxInt64)
	c.Int((*int64)(&p.total), 0, math.MaxInt64)
	c.Int((*int64)(&p.longestHeld), 0, int64(p.total))
	c.Int(&p.longestAfter, 0, math.MaxInt64)
}

// FilledHole returns the longest hole that a default hold has filled in, in the signal of a slot.
// A hold that the spec declares fills in no holes, since its writer has said what silence means.
func (r *Resampler) FilledHole(slot int) (hole Hole, found bool) {
	signal := &r.table.Signals[slot]
	record := &r.records[slot]
	p := &record.pace
	if !signal.holdIsDefault || signal.Hold == 0 || p.intervals == 0 {
		return Hole{}, false
	}
	// The silence since the last sample counts only once it has outlasted the hold,
	// since the end of every run leaves a few ticks without a sample.
	silence := time.Duration(r.terms.Ticks-1)*r.table.period - p.lastAt
	if p.hadValue && r.lapsesAt(slot) < r.terms.Ticks && silence > p.longestHeld {
		hole = Hole{AfterTick: record.LastTick, Length: silence, Usual: p.total / time.Duration(p.intervals)}
	} else if p.intervals > 1 {
		usual := (p.total - p.longestHeld) / time.Duration(p.intervals-1)
		hole = Hole{AfterTick: p.longestAfter, Length: p.longestHeld, Usual: usual}
	}
	return hole, holes.IsHole(hole.Length, hole.Usual)
}
