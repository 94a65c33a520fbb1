package resample

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A doubt says that an adoption has left the value of a signal unknown, since the old run did not keep it.
// That is less than missing: a sample may well cover the tick, so even missing(x) must be Unknown.
type doubt struct {
	until int64 // The signal is in doubt before this tick.
	// unseenUntil is the time up to which the signal may have had samples that the run does not have.
	unseenUntil time.Duration
}

func (d *doubt) code(c state.Codec) {
	c.Int(&d.until, 0, 4*saved.MostTicks)
	c.Int((*int64)(&d.unseenUntil), math.MinInt64, math.MaxInt64)
}

// HasDoubts reports whether any signal may be in doubt at a tick.
func (r *Resampler) HasDoubts(tick int64) bool { return tick < r.doubtsUntil }

// IsInDoubt reports whether the signal in a slot is in doubt at a tick.
func (r *Resampler) IsInDoubt(slot int, tick int64) bool { return tick < r.records[slot].doubt.until }

// InDoubtBefore returns the tick at which the doubt about the signal in a slot has ended, or will at the latest.
func (r *Resampler) InDoubtBefore(slot int) int64 { return r.records[slot].doubt.until }

// ClearSignalsInDoubt takes the value from each signal that is in doubt at a tick.
func (r *Resampler) ClearSignalsInDoubt(tick int64) {
	for slot := range r.records {
		if r.IsInDoubt(slot, tick) {
			r.lapse(slot)
		}
	}
}

// resolveDoubts lets the samples of a tick end the doubts about their signals.
// A sample that an unseen one may have followed tells nothing, so it is made a missing one.
func (r *Resampler) resolveDoubts(now int64, samples []Sample) {
	for i := range samples {
		sample := &samples[i]
		d := &r.records[sample.Slot].doubt
		switch {
		case now >= d.until:
		case sample.At < d.unseenUntil:
			sample.Value = plan.Unseen()
			sample.Text = ""
		case stl.TickAt(d.unseenUntil, r.table.period) < now:
			d.until = now
		default:
			d.until = now + 1 // An unseen sample may share this tick, and disagree.
		}
	}
}

// endDoubts ends the doubts whose time is up, and makes sure that the tick at which the next one ends is judged.
func (r *Resampler) endDoubts(now int64) {
	r.doubtsUntil = 0
	for slot := range r.records {
		until := r.records[slot].doubt.until
		if until > now {
			r.doubtsUntil = max(r.doubtsUntil, until)
			r.nextLapse = min(r.nextLapse, until)
		} else if until == now {
			r.noteChange(slot, now)
			if r.records[slot].LastTick < 0 || r.lapsesAt(slot) <= now {
				r.lapse(slot)
			}
		}
	}
}
