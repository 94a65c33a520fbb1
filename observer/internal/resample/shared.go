package resample

import (
	"cmp"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/machine"
)

// Rows steps through a tick in which some signal has several samples.
//
// Such a tick is a series of rows. The first has the first sample of each signal.
// Each later time brings a new row, and so does each repeat at one time.
type Rows struct {
	// HidesValues is set once the rows give several values to a signal that a term looks
	// back to. Later ticks see only the last of them, so the user must be told.
	HidesValues bool

	resampler *Resampler
	rest      []Sample
	slot      int32         // This signal has the two samples that are closest in time.
	closest   time.Duration // They are so far apart.
}

// SplitIntoRows sorts the samples of a shared tick into its rows.
func (r *Resampler) SplitIntoRows(samples []Sample) Rows {
	rows := Rows{resampler: r, rest: samples, closest: machine.Never}
	for i := range samples {
		r.rowCounters[samples[i].Slot] = RowCounter{}
	}
	for i := range samples {
		sample := &samples[i]
		counter := &r.rowCounters[sample.Slot]
		if apart := sample.At - counter.at; counter.count > 0 && apart < rows.closest {
			rows.slot = sample.Slot
			rows.closest = apart
		}
		// A term sees an event once a tick, so even equal samples of it hide one another.
		if signal := &r.table.Signals[sample.Slot]; counter.count > 0 && signal.Hold == Event && signal.remembered {
			rows.HidesValues = true
		}
		sample.rank = counter.Add(sample.At)
	}
	slices.SortStableFunc(samples, compareSamples)
	return rows
}

// Next sets the signals of the next row. It reports false if there is none.
func (rows *Rows) Next() bool {
	if len(rows.rest) == 0 {
		return false
	}
	r := rows.resampler
	first := rows.rest[0]
	for len(rows.rest) > 0 && compareSamples(rows.rest[0], first) == 0 {
		sample := &rows.rest[0]
		differs := cmp.Compare(sample.Value, r.terms.Values[sample.Slot]) != 0 // Unlike !=, this finds NaNs equal.
		if differs && r.table.Signals[sample.Slot].remembered {
			rows.HidesValues = true
		}
		r.take(sample)
		rows.rest = rows.rest[1:]
	}
	return true
}

// NoteDisagreement records that the rows of a tick did not agree.
func (rows *Rows) NoteDisagreement(tick int64) {
	d := &rows.resampler.disagreements
	if d.Ticks == 0 {
		*d = Disagreements{FirstTick: tick, Slot: int64(rows.slot), Closest: rows.closest}
	}
	d.Ticks++
	if rows.closest > 0 && (d.Closest == 0 || rows.closest < d.Closest) {
		d.Closest = rows.closest
	}
}

// Disagreements sums up the ticks whose rows did not agree.
type Disagreements struct {
	Ticks     int64
	FirstTick int64
	Slot      int64 // This signal had several samples at the first tick.
	// Closest is the least time between two samples of one signal in those ticks.
	// It is 0 only if each of the ticks had two samples of the very same time.
	Closest time.Duration
}

// Disagreements returns those of the run so far.
func (r *Resampler) Disagreements() Disagreements { return r.disagreements }

// FinerPeriod returns the longest round period, up to a limit, that divides a
// period. It therefore also divides every bound of a spec that has that period.
func FinerPeriod(period, limit time.Duration) time.Duration {
	best := time.Nanosecond
	for power := time.Nanosecond; power <= min(limit, machine.Never/10); power *= 10 {
		for _, candidate := range []time.Duration{power, 2 * power, 5 * power} {
			if candidate <= limit && period%candidate == 0 {
				best = candidate
			}
		}
	}
	return best
}
