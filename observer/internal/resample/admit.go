package resample

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// The causes for which a sample is refused. Package check exports them.
var (
	ErrLate     = errors.New("late sample")
	ErrWildTime = errors.New("wild time")
)

// TextSample returns a sample of a text. Empty text says that the signal is missing.
// Any other has the Value 0, which is what a signal of the kind Presence takes from it.
func TextSample(text string) Sample {
	if text == "" {
		return Sample{Value: math.NaN()}
	}
	return Sample{Text: text}
}

// IsRead reports whether any requirement reads the signal of an admitted sample.
func (s *Sample) IsRead() bool { return s.Slot != unread }

// Admit checks a sample that was given as a Number or as a Text, and fills in its time, tick and slot.
// A late or wild sample is recorded. No other refusal changes anything.
func (r *Resampler) Admit(sample *Sample, at time.Time, name string, given Kind) error {
	table := r.table
	slot, known := r.names.slotOf(name, table)
	if !known {
		return terms.Unknown(name, table.names)
	}
	sample.Slot = slot
	sample.At = r.Elapsed(at)
	if sample.At >= table.end || r.IsNewest(sample.At) && table.isTooFarAhead(sample.At-r.newest) {
		return r.refuseWild(sample, at, name)
	}
	if !sample.IsRead() {
		r.newestSample = max(r.newestSample, sample.At)
		return nil
	}
	kind := table.Signals[slot].Kind
	if given == Text && kind == Number {
		return fmt.Errorf("the signal %.60q is a number, and cannot be the text %.60q", name, sample.Text)
	}
	if given == Number && kind == Text && !math.IsNaN(sample.Value) {
		return fmt.Errorf("the signal %.60q is compared with text, and cannot be the number %v: use PutText",
			name, sample.Value)
	}
	sample.Tick = r.tickAt(sample.At)
	if sample.Tick < r.terms.Ticks {
		r.records[slot].lose(sample.Tick)
		return r.lateError(sample.Tick, at, name)
	}
	r.records[slot].forgiveWild(sample.At)
	r.newestSample = max(r.newestSample, sample.At)
	return nil
}

// tickAt returns the tick of a time since the start. Most samples have
// the time of the one before, and then it spares the division, which is slow.
func (r *Resampler) tickAt(at time.Duration) int64 {
	if waiting := r.queue.waiting; len(waiting) > 0 && waiting[len(waiting)-1].At == at {
		return waiting[len(waiting)-1].Tick
	}
	return stl.TickAt(at, r.table.period)
}

// refuseWild records a sample whose time is wild, since it might have violated a requirement, and returns its error.
func (r *Resampler) refuseWild(sample *Sample, at time.Time, name string) error {
	if sample.IsRead() {
		r.records[sample.Slot].noteWild(sample.At, r.terms.Ticks)
	}
	return fmt.Errorf("%w: the sample of %.60q is at %v, and the newest time is %v",
		ErrWildTime, name, at, r.start.Add(r.newest))
}

func (r *Resampler) lateError(tick int64, at time.Time, name string) error {
	if tick < 0 {
		return fmt.Errorf("%w: that of %.60q at %v is before the start, %v", ErrLate, name, at, r.start)
	}
	return fmt.Errorf("%w: that of %.60q at %v is for tick %d, and the next to be judged is %d",
		ErrLate, name, at, tick, r.terms.Ticks)
}

// Enqueue lets an admitted sample wait for its tick. If the most that may wait do so
// already, it records the sample as lost instead, and reports false.
func (r *Resampler) Enqueue(sample *Sample, most int64) bool {
	if int64(len(r.queue.waiting)) >= most {
		r.records[sample.Slot].lose(sample.Tick)
		r.records[sample.Slot].LostForRoom++
		return false
	}
	r.queue.add(sample)
	return true
}
