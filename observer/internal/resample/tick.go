package resample

import (
	"math"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Tick tells what came for one tick.
type Tick struct {
	// Samples are in the order of their times, and valid until the next [Resampler.Enqueue].
	Samples []Sample
	// Shared is set if some signal has several of them. See [Resampler.SplitIntoRows].
	Shared bool
	// FirstOfSignal is set if one of them is the first sample of its signal.
	FirstOfSignal bool
}

// QuietUntil returns the first tick, from the next one on, at which a term may differ from the tick before.
func (r *Resampler) QuietUntil() int64 {
	if r.terms.Ticks <= r.settledAt {
		return r.terms.Ticks
	}
	return min(r.queue.firstTick(), r.nextLapse)
}

// BeginTick sets the signals for the next tick. Each gets its first sample of that
// tick, or keeps its held value, or has its hold run out.
func (r *Resampler) BeginTick() Tick {
	now := r.terms.Ticks
	tick := Tick{Samples: r.queue.take(now)}
	hadDoubts := r.doubtsUntil > 0
	if hadDoubts {
		r.resolveDoubts(now, tick.Samples)
	}
	for i := range tick.Samples {
		sample := &tick.Samples[i]
		slot := int(sample.Slot)
		record := &r.records[slot]
		record.pace.add(sample, record.LastTick)
		if record.LastTick == now {
			tick.Shared = true
			r.noteChange(slot, now+1) // The next tick differs again, since it has only the last sample.
			continue
		}
		if record.FirstTick < 0 {
			record.FirstTick = now
			tick.FirstOfSignal = true
		} else {
			record.longestSilence = max(record.longestSilence, now-record.LastTick-1)
		}
		record.LastTick = now
		r.nextLapse = min(r.nextLapse, r.lapsesAt(slot))
		r.noteChange(slot, now)
		r.take(sample)
	}
	if now >= r.nextLapse {
		r.endHolds(now)
	}
	if hadDoubts {
		r.endDoubts(now)
	}
	if len(r.table.sampled) > 0 {
		r.setSampled(now, tick.Samples)
	}
	return tick
}

// noteChange puts off the end of settling, since a signal may change at a tick.
func (r *Resampler) noteChange(slot int, tick int64) {
	r.settledAt = max(r.settledAt, memory.Sum(tick, r.table.Signals[slot].settlesAfter))
}

// take gives a signal a sample that has come.
func (r *Resampler) take(sample *Sample) {
	if rate := r.table.Signals[sample.Slot].rate; rate != noRate && !math.IsNaN(sample.Value) {
		r.slopes[rate].add(sample)
	}
	r.set(sample)
}

// set gives a signal the value of a sample.
func (r *Resampler) set(sample *Sample) {
	value := &r.terms.Values[sample.Slot]
	textIndex := int(sample.Slot) - r.table.numbers
	if textIndex >= 0 {
		r.texts.Set(textIndex, sample.Text, value)
	}
	signal := &r.table.Signals[sample.Slot]
	if signal.Kind == Presence {
		r.presenceTexts[signal.presence] = sample.Text
	}
	if signal.rate != noRate {
		r.setRate(signal.rate, sample.Value)
	}
	if textIndex < 0 || sample.Text == "" {
		*value = sample.Value
	}
}

// held returns the value that a signal has now.
func (r *Resampler) held(slot int) Sample {
	sample := Sample{Slot: int32(slot), Value: r.terms.Values[slot]}
	if signal := &r.table.Signals[slot]; signal.Kind == Presence {
		sample.Text = r.presenceTexts[signal.presence]
	}
	if slot >= r.table.numbers && r.texts.Newest[slot-r.table.numbers] != "" {
		sample.Text = r.texts.Newest[slot-r.table.numbers]
		sample.Value = 0 // The code of a text means nothing to a run of another spec.
	}
	return sample
}

// lapsesAt returns the first tick that the last sample of a signal does not cover.
func (r *Resampler) lapsesAt(slot int) int64 {
	return r.table.Signals[slot].Hold.LastTick(r.records[slot].LastTick) + 1
}

// endHolds ends the holds that run out at this tick, and finds the tick at which the next one will.
func (r *Resampler) endHolds(now int64) {
	r.nextLapse = machine.Never
	for slot := range r.records {
		if r.records[slot].LastTick < 0 {
			continue
		}
		lapsesAt := r.lapsesAt(slot)
		if lapsesAt == now {
			r.noteChange(slot, now)
			r.lapse(slot)
		} else if lapsesAt > now {
			r.nextLapse = min(r.nextLapse, lapsesAt)
		}
	}
}

// lapse makes a signal what it is with no sample. For a text event that is the code 0, which no literal has.
func (r *Resampler) lapse(slot int) {
	value := r.table.Signals[slot].Hold.WithoutSample()
	if r.IsInDoubt(slot, r.terms.Ticks) {
		value = plan.Unseen()
	}
	r.set(&Sample{Slot: int32(slot), Value: value})
}
