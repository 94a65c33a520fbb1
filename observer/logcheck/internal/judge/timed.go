package judge

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
)

// epoch is the time of tick 0 in every run, since only elapsed time is reported.
var epoch = sinceEpoch(0)

// sinceEpoch returns the time that is so long after the epoch. It is quicker than Time.Add.
func sinceEpoch(elapsed time.Duration) time.Time { return time.Unix(0, int64(elapsed)) }

// putRow gives a row to the Timed.
func (r *keyRun) putRow(row *source.Row) error {
	j := r.judge
	tick, elapsed, err := r.locate(row)
	if err != nil {
		return err
	}
	if j.holds.wholeRows && r.tick != noTick && tick > r.tick {
		if r.isGap(tick, row.At) {
			j.afterGap.add(row.Position)
		}
		if err := r.endWholeRows(tick, row.At); err != nil {
			return err
		}
	}
	if len(row.Samples) > 1 && tick == r.tick && row.At == r.at {
		if err := r.alignRow(row, sinceEpoch(elapsed)); err != nil {
			return err
		}
	}

	r.at = row.At
	r.tick = tick
	r.position = row.Position
	if j.config.PeriodIsPicked {
		r.noteMisfit(row)
	}
	if err := r.putSamples(row, elapsed); err != nil {
		return err
	}
	r.lines.Add(tick, row.Position.Line)
	return nil
}

// locate returns the tick of a row, and its time from the start of the run.
func (r *keyRun) locate(row *source.Row) (tick int64, elapsed time.Duration, err error) {
	period := r.judge.holds.spec.Period
	if !r.judge.timed {
		tick = r.tick + 1
		elapsed = time.Duration(tick) * period
		if elapsed > math.MaxInt64-2*period {
			return 0, 0, errors.New("at this period, the rows span centuries")
		}
		return tick, elapsed, nil
	}
	if r.tick != noTick && resample.IsWild(row.At-r.at, period) {
		return 0, 0, r.judge.wildError(row.At-r.at, r.position)
	}
	elapsed = row.At - r.start
	if r.tick != noTick && row.At == r.at {
		return r.tick, elapsed, nil // Sparse rows often share a time, and the division is slow.
	}
	return stl.TickAt(elapsed, period), elapsed, nil
}

// putSamples gives the samples of a row to the Timed, and notes them. A row with none only moves its clock.
func (r *keyRun) putSamples(row *source.Row, elapsed time.Duration) error {
	at := sinceEpoch(elapsed)
	if r.judge.holds.wholeRows && !row.Complete {
		for signal := range r.latest {
			r.latest[signal].inLastRow = false
		}
	}
	if len(row.Samples) == 0 {
		r.noteViolations(r.timed.Advance(at))
	}
	for i := range row.Samples {
		sample := &row.Samples[i]
		if err := r.put(at, sample); err != nil {
			return err
		}
		if r.judge.isWatched[sample.Signal] {
			r.noteStep(sample.Signal, elapsed)
		}
		r.noteSample(sample)
		latest := &r.latest[sample.Signal]
		latest.inLastRow = true
		latest.counter.Add(row.At)
	}
	return nil
}

// put gives one sample to the Timed.
func (r *keyRun) put(at time.Time, sample *source.Sample) error {
	signal := &r.judge.signals[sample.Signal]
	var violations []check.Violation
	var err error
	if signal.IsNumber() {
		violations, err = r.timed.Put(at, signal.Name, sample.Number)
	} else {
		violations, err = r.timed.PutText(at, signal.Name, sample.Text)
	}
	if len(violations) > 0 {
		r.noteViolations(violations)
	}
	if err != nil && errors.Is(err, observer.ErrMemoryLimit) {
		return r.judge.crowdedTickError()
	}
	return err
}

// crowdedTickError replaces the error of Put for too many waiting samples.
// That speaks of times and of a lateness which the user of a log has never seen.
func (j *Judge) crowdedTickError() error {
	return fmt.Errorf("so many rows share this tick that they pass the memory limit: check %s and %s, or raise %s",
		j.names.Period, j.names.TimeUnit, j.names.Memory)
}

// alignRow keeps together the samples of a row that has the timestamp of the row before.
// If earlier rows of that time left one of its signals empty, those cells get what the Timed would hold there anyway.
func (r *keyRun) alignRow(row *source.Row, at time.Time) error {
	counters := r.judge.counters[:0]
	for _, sample := range row.Samples {
		counters = append(counters, &r.latest[sample.Signal].counter)
	}
	r.judge.counters = counters
	return resample.Align(row.At, counters, func(i int) error {
		filler := row.Samples[i]
		if latest := &r.latest[filler.Signal]; latest.tick == r.tick {
			filler = latest.sample(filler.Signal)
		}
		return r.put(at, &filler)
	})
}
