package resample

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// This file has the saved pieces of a Resampler. The README of package saved defines their format.

func (r *Resampler) declareSavedSignals(v *state.Visitor) {
	v.Saved("clock", r.codeClock)
	for slot, signal := range r.table.Signals {
		v.Saved(state.Key("samples of "+signal.Name), func(c state.Codec) { r.codeSignal(c, slot) })
	}
}

// DeclareSavedQueue declares the disagreements and the samples that wait. It is apart
// from [Resampler.Declare] because the format has other pieces between the two.
func (r *Resampler) DeclareSavedQueue(v *state.Visitor) {
	v.Saved("disagreements", r.codeDisagreements)
	v.Saved("waiting samples", func(c state.Codec) {
		if c.Loading() {
			r.loadQueue(c.Reader)
		} else {
			r.saveQueue(c.Writer)
		}
	})
}

func (r *Resampler) codeClock(c state.Codec) {
	const mostSeconds = 1 << 55 // The difference of two such times cannot overflow.
	seconds := r.start.Unix()
	nanoseconds := int64(r.start.Nanosecond())
	c.Int(&seconds, -mostSeconds, mostSeconds)
	c.Int(&nanoseconds, 0, int64(time.Second-1))
	c.Int((*int64)(&r.newest), 0, int64(r.table.end))
	if c.Version() >= 2 {
		c.Int((*int64)(&r.newestSample), int64(noSample), int64(r.newest))
	}
	c.Require(r.terms.Ticks <= r.EndOfRun())
	if c.Loading() {
		r.start = time.Unix(seconds, nanoseconds).In(r.start.Location())
		// When the signals last changed is not saved, so all count as changed now.
		r.settledAt = memory.Sum(r.terms.Ticks, r.table.settleAll)
	}
}

// codeSignal codes the Record of a signal, and the value that it has now.
func (r *Resampler) codeSignal(c state.Codec, slot int) {
	record := &r.records[slot]
	c.Int(&record.FirstTick, -1, r.terms.Ticks-1)
	c.Int(&record.LastTick, -1, r.terms.Ticks-1)
	c.Int(&record.Lost, 0, machine.Never-1)
	c.Int(&record.FirstLostTick, math.MinInt64, machine.Never)
	held := r.held(slot)
	r.codeValue(c, &held)
	if c.Version() >= 2 {
		record.codeAdditions(c, r.terms.Ticks)
	} else {
		record.assumeAdditions(r.table.period)
	}
	if rate := r.table.Signals[slot].rate; rate != noRate { // No spec of version 1 has a rate.
		r.slopes[rate].code(c)
	}
	if c.Loading() {
		r.set(&held)
		r.doubtsUntil = max(r.doubtsUntil, record.doubt.until)
	}
}

// codeValue codes the number or the text of a sample.
func (r *Resampler) codeValue(c state.Codec, sample *Sample) {
	if int(sample.Slot) < r.table.numbers {
		c.Float(&sample.Value)
		if c.Version() >= 2 && r.table.Signals[sample.Slot].Kind == Presence {
			c.Text(&sample.Text)
		}
		return
	}
	c.Text(&sample.Text)
	if sample.Text != "" {
		return
	}
	// An event with no sample has no text either, but it is not missing.
	missing := math.IsNaN(sample.Value)
	c.Bool(&missing)
	sample.Value = 0
	if missing {
		sample.Value = math.NaN()
	}
}

func (r *Resampler) codeDisagreements(c state.Codec) {
	d := &r.disagreements
	signals := int64(len(r.records))
	c.Int(&d.Ticks, 0, r.terms.Ticks)
	c.Require(d.Ticks == 0 || signals > 0)
	c.Int(&d.FirstTick, 0, r.terms.Ticks)
	c.Int(&d.Slot, 0, max(signals-1, 0))
	c.Int((*int64)(&d.Closest), 0, machine.Never)
}

func (r *Resampler) saveQueue(to *saved.Writer) {
	to.Int(int64(len(r.queue.waiting)))
	for _, sample := range r.queue.inOrder() {
		to.Int(int64(sample.At))
		to.Int(int64(sample.Slot))
		r.codeValue(state.Codec{Writer: to}, &sample)
	}
}

func (r *Resampler) loadQueue(from *saved.Reader) {
	earliest := -r.table.period // A sample just before the start still belongs to tick 0.
	for range from.Count() {
		var sample Sample
		sample.At = time.Duration(from.Int(int64(earliest), int64(r.newest)))
		sample.Slot = int32(from.Int(0, int64(len(r.records)-1)))
		sample.Tick = stl.TickAt(sample.At, r.table.period)
		if !from.Require(sample.Tick >= r.terms.Ticks) {
			return
		}
		r.codeValue(state.Codec{Reader: from}, &sample)
		r.queue.add(&sample)
		r.newestSample = max(r.newestSample, sample.At) // Version 1 has no other trace of it.
		earliest = sample.At
	}
}
