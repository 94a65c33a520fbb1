package judge

import (
	"errors"
	"math"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A run checks the rows of one key. It has a Suite if each row is a whole tick, and else a Timed.
type run struct {
	*Judge
	key     string
	suite   *check.Suite[*tuple]
	clocked *check.Timed

	start, at  time.Duration // of the first row, and of the last
	tick, line int64         // of the last row; the tick is -1 before the first
	latest     []latest      // by signal
	streak     int64         // of rows that have every signal, if they need no drawing
	lines      lines
	stories    [][]report.Violation // by requirement

	stated struct { // the last row with a sample of a declared signal
		tick, line int64
		at         time.Duration
	}
}

// A tuple has a sample of every signal.
type tuple []feed.Sample

// latest is the newest sample of a signal.
type latest struct {
	feed.Sample
	tick, line int64
	until      int64 // the last tick that it is held for

	at    time.Duration // its timestamp
	count int           // of the samples that have it
}

const latestSize = 72

// A checker is what a Suite and a Timed have in common.
type checker interface {
	Explain(check.Violation) check.Explanation
	Results() []check.Result
	Warnings() []string
	Ticks() int64
	Memory() int64
}

func (r *run) checker() checker {
	if r.suite != nil {
		return r.suite
	}
	return r.clocked
}

// epoch is the time of tick 0 in every run, since only elapsed time is reported.
var epoch = time.Unix(0, 0)

func (r *run) add(row *feed.Row) error {
	if r.suite != nil {
		r.step(row)
		return nil
	}
	period := r.holding.spec.Period
	tick, elapsed := r.tick+1, time.Duration(r.tick+1)*period
	switch {
	case r.timed() && r.tick >= 0 && row.At-r.at > time.Hour && r.wild(row.At-r.at):
		return wildError(row.At-r.at, r.line)
	case r.timed():
		elapsed = row.At - r.start
		tick = stl.TickAt(elapsed, period)
	case elapsed > math.MaxInt64-2*period:
		return errors.New("at this period, the rows span centuries")
	}
	if r.holding.wholeRows && tick > r.tick && r.tick >= 0 {
		if err := r.closeRows(tick, row); err != nil {
			return err
		}
	}
	at := epoch.Add(elapsed)
	if len(row.Samples) > 1 && tick == r.tick && row.At == r.at {
		if err := r.align(row, at); err != nil {
			return err
		}
	}
	if r.at, r.tick, r.line = row.At, tick, row.Line; r.Picked {
		r.noteMisfit(row)
	}
	if len(row.Samples) == 0 {
		r.tell(r.clocked.Advance(at))
	}
	for i := range row.Samples {
		if err := r.put(at, &row.Samples[i]); err != nil {
			return err
		}
		r.note(&row.Samples[i])
		l := &r.latest[row.Samples[i].Signal]
		l.at, l.count = row.At, l.countAt(row.At)+1
	}
	r.lines.add(tick, row.Line)
	return nil
}

// errCrowdedTick stands for an error of Put, whose times and lateness are not the log's.
var errCrowdedTick = errors.New("so many rows share this tick that they pass the memory limit: check -period and -time-unit, or raise -memory")

func (r *run) put(at time.Time, s *feed.Sample) (err error) {
	var violations []check.Violation
	if signal := &r.Layout.Signals[s.Signal]; signal.Kind == feed.Number {
		violations, err = r.clocked.Put(at, signal.Name, s.Value)
	} else {
		violations, err = r.clocked.PutText(at, signal.Name, s.Text)
	}
	if r.tell(violations); err != nil && errors.Is(err, observer.ErrMemoryLimit) {
		return errCrowdedTick
	}
	return err
}

// end judges the last tick, which is that of the whole log if the spec watches for silence.
func (r *run) end() (err error) {
	if r.clocked != nil && r.tick >= 0 {
		last := r.tick
		if r.holding.watchesSilence {
			last = stl.TickAt(r.newest.at-r.start, r.holding.spec.Period)
		}
		if r.holding.wholeRows {
			err = r.closeRows(last+1, &feed.Row{At: r.newest.at})
		}
		r.tick = last
		r.tell(r.clocked.Advance(r.clocked.Time(last + 1)))
	}
	r.noteEnd()
	return err
}
