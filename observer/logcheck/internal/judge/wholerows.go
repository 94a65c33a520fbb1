package judge

import (
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// isGap reports whether ticks lie between the last row and a later one, and the two are more than the max gap apart.
func (r *keyRun) isGap(nextTick int64, nextAt time.Duration) bool {
	return nextTick > r.tick+1 && nextAt-r.at > r.judge.holds.maxGap
}

// endWholeRows ends the holds that whole rows do not allow, once the next row is known to be at a later tick.
//
// A signal is missing at a tick whose rows all leave it empty. At the ticks between
// two rows it is missing if the earlier row leaves it empty, or the later comes after a gap.
func (r *keyRun) endWholeRows(nextTick int64, nextAt time.Duration) error {
	if err := r.emptyUnsampled(); err != nil {
		return err
	}
	return r.endHoldsBefore(nextTick, nextAt)
}

// emptyUnsampled makes each signal missing at the newest tick, if no row of that tick has a sample of it.
func (r *keyRun) emptyUnsampled() error {
	for signal := range r.latest {
		if r.latest[signal].tick < r.tick {
			if err := r.putMissing(signal, r.tick); err != nil {
				return err
			}
			r.noteEmpty(signal, r.tick)
		}
	}
	return nil
}

// endHoldsBefore makes signals missing at the ticks between the newest row and the next, where they must be.
func (r *keyRun) endHoldsBefore(nextTick int64, nextAt time.Duration) error {
	if nextTick <= r.tick+1 {
		return nil // No tick lies between the rows.
	}

	gap := r.isGap(nextTick, nextAt)
	for signal := range r.latest {
		latest := &r.latest[signal]
		alreadyMissing := latest.tick < r.tick
		if alreadyMissing || latest.inLastRow && !gap {
			continue
		}
		if err := r.putMissing(signal, r.tick+1); err != nil {
			return err
		}
		latest.heldUntil = r.tick
		if !latest.inLastRow {
			r.noteEmpty(signal, r.tick+1)
		}
	}
	return nil
}

func (r *keyRun) putMissing(signal int, tick int64) error {
	sample := source.MissingSample(signal)
	return r.put(r.timed.Time(tick), &sample)
}
