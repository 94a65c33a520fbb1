package resample

// This file gives sampled(x) and rate(x) their values.
// They depend on the times of the samples, which the terms do not know.

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// These stand for the index of a signal's rate, and for the slot of its sampled, if no requirement reads that.
const (
	noRate = -1
	noSlot = -1
)

// addSupplied notes which signals have a sampled or a rate, and where their values go.
func (t *Table) addSupplied(supplied []terms.Supplied) {
	for _, term := range supplied {
		if term.Op == stl.OpRate {
			t.Signals[term.Signal].rate = len(t.rates)
			t.rates = append(t.rates, term)
		} else {
			t.Signals[term.Signal].sampled = term.Slot
			t.sampled = append(t.sampled, term)
		}
	}
}

// setSampled gives each sampled(x) its value at a tick that has these samples.
func (r *Resampler) setSampled(now int64, samples []Sample) {
	values := r.terms.Values
	for _, term := range r.table.sampled {
		values[term.Slot] = 0
		if now < r.records[term.Signal].ReadFrom {
			values[term.Slot] = math.NaN() // A sample may have come before the adoption.
		}
	}
	for i := range samples {
		slot := r.table.Signals[samples[i].Slot].sampled
		if slot != noSlot && !math.IsNaN(samples[i].Value) {
			values[slot] = 1
		}
	}
}

// A slope follows the last two samples of a signal that had values.
type slope struct {
	rate float64 // This is the change a second between them.

	hasLast   bool // If this is set, the newer of them had this time and this value.
	lastAt    time.Duration
	lastValue float64

	// unknownBefore is 0, unless an adoption has added the rate. It then lacks samples
	// before this tick, which is that after its first value, or the latest at which that is due.
	unknownBefore int64
}

// add takes a sample that has a value. Two values at one time have no rate, and a repeated sample changes nothing.
func (s *slope) add(sample *Sample) {
	switch {
	case !s.hasLast:
		s.hasLast = true
	case sample.At > s.lastAt:
		seconds := float64(sample.At-s.lastAt) / float64(time.Second)
		s.rate = (sample.Value - s.lastValue) / seconds
		s.unknownBefore = min(s.unknownBefore, sample.Tick+1)
	case sample.Value != s.lastValue:
		s.rate = math.NaN()
	}
	s.lastAt = sample.At
	s.lastValue = sample.Value
}

func (s *slope) code(c state.Codec) {
	c.Float(&s.rate)
	c.Bool(&s.hasLast)
	c.Int((*int64)(&s.lastAt), math.MinInt64, math.MaxInt64)
	c.Float(&s.lastValue)
	c.Int(&s.unknownBefore, 0, machine.Longest)
}

// setRate gives the rate of a signal the value that goes with the signal's own. It is missing while that is.
func (r *Resampler) setRate(rate int, signalValue float64) {
	value := r.slopes[rate].rate
	if math.IsNaN(signalValue) {
		value = math.NaN()
	}
	r.terms.Values[r.table.rates[rate].Slot] = value
}

// RateUnknownBefore returns the tick before which the rate of the signal in a slot lacks samples from before an adoption.
func (r *Resampler) RateUnknownBefore(slot int) int64 {
	if rate := r.table.Signals[slot].rate; rate != noRate {
		return r.slopes[rate].unknownBefore
	}
	return 0
}
