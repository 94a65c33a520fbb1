package resample

import (
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// Adopt takes the clock, the held values and the waiting samples of a run of another spec with
// the same period. It needs a Resampler that has just been allocated, whose terms have their count of ticks.
func (r *Resampler) Adopt(old *Resampler) {
	r.start = old.start
	r.newest = old.newest
	r.newestSample = old.newestSample
	r.settledAt = memory.Sum(r.terms.Ticks, r.table.settleAll)
	if old.isUnused() {
		return
	}

	slotOfOld := make([]int, len(old.records))
	for oldSlot, signal := range old.table.Signals {
		slotOfOld[oldSlot] = r.table.slotOrUnread(signal.Name)
	}
	for slot, signal := range r.table.Signals {
		oldSlot := old.table.slotOrUnread(signal.Name)
		if oldSlot != unread {
			r.adoptSlope(slot, old, oldSlot)
			r.adoptSignal(slot, old, oldSlot)
		} else {
			r.startSignal(slot)
		}
	}
	for _, sample := range old.queue.inOrder() {
		slot := slotOfOld[sample.Slot]
		if slot != unread && r.table.Signals[slot].Kind.takes(&sample) {
			sample.Slot = int32(slot)
			r.queue.add(&sample)
		}
	}
	if slot := old.disagreements.Slot; old.disagreements.Ticks > 0 && len(r.records) > 0 && slotOfOld[slot] != unread {
		r.disagreements = old.disagreements
		r.disagreements.Slot = int64(slotOfOld[slot])
	}
}

// isUnused reports whether the run has been given neither a sample nor a later time.
func (r *Resampler) isUnused() bool { return r.newest == 0 && r.newestSample == noSample }

// StaleSignals is for a run that is about to adopt an old one. For each signal to which its own hold
// may have given another past than the old run remembers, it returns the tick before which that is so.
func (r *Resampler) StaleSignals(old *Resampler) map[string]int64 {
	stale := map[string]int64{}
	for _, signal := range r.table.Signals {
		oldSlot := old.table.slotOrUnread(signal.Name)
		if oldSlot == unread {
			continue
		}
		before := old.records[oldSlot].StaleBefore
		if !old.wouldHaveHeldAlike(oldSlot, signal.Hold) {
			before = old.terms.Ticks
		}
		if before > 0 {
			stale[signal.Name] = before
		}
	}
	return stale
}

// wouldHaveHeldAlike reports whether a hold is sure to have given the signal in a slot the values that it has had.
func (r *Resampler) wouldHaveHeldAlike(slot int, hold Hold) bool {
	own := r.table.Signals[slot].Hold
	record := &r.records[slot]
	switch {
	case hold == own:
		return true
	case hold == Event || own == Event, record.ReadFrom > 0:
		return false
	case record.LastTick < 0:
		return true
	default:
		silence := max(record.longestSilence, r.terms.Ticks-1-record.LastTick)
		return silence <= int64(min(hold, own))
	}
}

// startSignal starts a signal of which the old run has kept nothing. It is
// in doubt until its first sample, or until no earlier sample could still cover it.
func (r *Resampler) startSignal(slot int) {
	newestTick := stl.TickAt(r.newest, r.table.period)
	r.records[slot].ReadFrom = newestTick + 1
	until := r.table.Signals[slot].Hold.LastTick(newestTick) + 1
	r.putInDoubt(slot, doubt{until: until, unseenUntil: r.newestSample})
	r.startSlope(slot, until)
}

// startSlope starts the rate of a signal, if it has one, with no knowledge of earlier samples.
// It takes a tick by which a first sample is due. The second is then due within a hold.
func (r *Resampler) startSlope(slot int, firstDue int64) {
	if signal := &r.table.Signals[slot]; signal.rate != noRate {
		r.slopes[signal.rate] = slope{rate: math.NaN(), unknownBefore: signal.Hold.LastTick(firstDue) + 1}
	}
}

// adoptSlope takes the rate of a signal, if it has one. If the old run had none, it starts from the held value.
func (r *Resampler) adoptSlope(slot int, old *Resampler, oldSlot int) {
	rate, oldRate := r.table.Signals[slot].rate, old.table.Signals[oldSlot].rate
	record := &old.records[oldSlot]
	switch {
	case rate == noRate:
	case oldRate != noRate:
		r.slopes[rate] = old.slopes[oldRate]
	case record.LastTick >= 0 || record.ReadFrom > 0:
		r.startSlope(slot, max(r.terms.Ticks, record.doubt.until))
		held := old.held(oldSlot)
		held.At = record.pace.lastAt
		if record.pace.hadValue && old.lapsesAt(oldSlot) >= r.terms.Ticks && Number.takes(&held) {
			r.slopes[rate].add(&held)
		}
	}
}

// adoptSignal takes the record and the held value of a signal, whose hold may have changed.
func (r *Resampler) adoptSignal(slot int, old *Resampler, oldSlot int) {
	now := r.terms.Ticks
	r.records[slot] = old.records[oldSlot]
	record := &r.records[slot]
	held := old.held(oldSlot)
	r.lapse(slot) // An event has a value even with no sample, and so has the rate that was just adopted.
	switch {
	case record.ReadFrom > 0 && record.LastTick < 0:
		// The new hold may carry an unseen sample further than the old one.
		until := r.table.Signals[slot].Hold.LastTick(record.ReadFrom-1) + 1
		r.putInDoubt(slot, doubt{until: max(until, record.doubt.until), unseenUntil: record.doubt.unseenUntil})
	case record.LastTick < 0 || r.lapsesAt(slot) < now:
		// No sample covers the newest tick, so the signal stays lapsed.
		r.putInDoubt(slot, record.doubt)
	case old.lapsesAt(oldSlot) < now || !r.table.Signals[slot].Kind.takes(&held):
		// The last sample still counts, but the old run has dropped its value, or that is of the wrong kind.
		r.putInDoubt(slot, doubt{until: r.lapsesAt(slot), unseenUntil: noSample})
	default:
		held.Slot = int32(slot)
		r.set(&held)
		r.doubtsUntil = max(r.doubtsUntil, record.doubt.until)
	}
}

func (r *Resampler) putInDoubt(slot int, d doubt) {
	r.records[slot].doubt = d
	if d.until >= r.terms.Ticks && d.until > 0 {
		r.doubtsUntil = max(r.doubtsUntil, d.until)
		r.set(&Sample{Slot: int32(slot), Value: plan.Unseen()})
	}
}
