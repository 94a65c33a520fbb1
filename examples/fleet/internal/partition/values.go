package partition

import (
	"encoding/json"
	"math"
	"slices"
	"time"

	"github.com/tristl/tristl/stl"
)

// recentValues follows the values of a device's signals, so that an alarm can show them.
// The newest sample would not do, since ticks are judged a lateness behind it.
type recentValues struct {
	Waiting []waitingValue // These are in the order of their times.
	Held    []heldValue    // There is one for each signal.
}

// A waitingValue is a reading that has not yet been moved to Held.
type waitingValue struct {
	Elapsed time.Duration // This is the time since tick 0.
	Reading reading
}

// A heldValue is the newest reading of a signal at the ticks that are judged.
type heldValue struct {
	Known     bool // The signal has had a reading.
	Tick      int64
	Reading   reading
	Low, High float64 // These bound the readings of that tick.

	ResumedAt time.Time // This is deviceState.ResumedAt for this signal alone.
}

// add takes a reading. The run has judged so many ticks, whose readings can make room for it.
func (v *recentValues) add(one waitingValue, judgedCount int64, period time.Duration) {
	if len(v.Waiting) == cap(v.Waiting) {
		v.holdBefore(judgedCount, period)
		v.Waiting = slices.Grow(v.Waiting, len(v.Waiting)/4) // This keeps such moves rare.
	}
	i := len(v.Waiting)
	for i > 0 && v.Waiting[i-1].Elapsed > one.Elapsed {
		i--
	}
	v.Waiting = slices.Insert(v.Waiting, i, one)
}

// holdBefore moves the readings of the ticks before end from Waiting to Held.
func (v *recentValues) holdBefore(end int64, period time.Duration) {
	movedCount := 0
	for _, one := range v.Waiting {
		tick := stl.TickAt(one.Elapsed, period)
		if tick >= end {
			break
		}
		v.Held[one.Reading.Signal].take(one.Reading, tick)
		movedCount++
	}
	v.Waiting = slices.Delete(v.Waiting, 0, movedCount)
}

// take makes a reading the newest. One of the same tick widens the bounds, unless it is missing.
func (h *heldValue) take(r reading, tick int64) {
	if !h.Known || tick != h.Tick || math.IsNaN(h.Low) {
		h.Low = r.Number
		h.High = r.Number
	} else if !math.IsNaN(r.Number) {
		h.Low = min(h.Low, r.Number)
		h.High = max(h.High, r.Number)
	}
	h.Known = true
	h.Tick = tick
	h.Reading = r
}

// forAlarm returns the Values and the Ranges of an alarm. Held must be up to date with the tick.
func (v *recentValues) forAlarm(
	rules *Rules, signals []int, tick int64,
) (values map[string]json.RawMessage, ranges map[string][2]float64) {
	values = map[string]json.RawMessage{}
	ranges = map[string][2]float64{}
	for _, i := range signals {
		held := v.Held[i]
		if !held.Known {
			continue
		}
		signal := rules.signals[i]
		values[signal.name] = held.valueAfter(tick-held.Tick, signal.declaration, rules.Spec.Period)
		if held.Tick == tick && held.Low < held.High {
			ranges[signal.name] = [2]float64{held.Low, held.High}
		}
	}
	return values, ranges
}

// valueAfter returns the value of the signal so many ticks after its reading.
func (h heldValue) valueAfter(ticks int64, declaration stl.Declaration, period time.Duration) json.RawMessage {
	switch {
	case declaration.Forever, ticks <= int64(declaration.Hold/period):
		return h.Reading.encode()
	case declaration.Event && !h.Reading.IsText: // It is 0 or false between its samples.
		return reading{IsBool: h.Reading.IsBool}.encode()
	default:
		return null
	}
}

// newestTick returns the tick of the newest held reading of some signals, or -1.
func (v *recentValues) newestTick(signals []int) int64 {
	newest := int64(-1)
	for _, i := range signals {
		if v.Held[i].Known {
			newest = max(newest, v.Held[i].Tick)
		}
	}
	return newest
}
