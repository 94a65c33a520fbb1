package judge

import (
	"math"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
)

// step takes a row that is a tick.
func (r *run) step(row *feed.Row) {
	full := len(row.Samples) == len(r.latest)
	if !full {
		r.endStreak()
	}
	r.tick, r.line = r.tick+1, row.Line
	r.lines.add(r.tick, row.Line)
	if full && r.Plots == nil {
		r.streak++
	}
	for i := 0; r.streak <= notedOfStreak && i < len(row.Samples); i++ {
		r.note(&row.Samples[i])
	}
	all := &r.maker.tuple
	if *all = row.Samples; !full {
		*all = r.withMissing()
	}
	if violations := r.suite.Step(all); len(violations) > 0 {
		r.tell(violations)
	}
}

// withMissing returns the samples of the newest tick, and a missing one for each signal that has none.
func (r *run) withMissing() tuple {
	all := r.maker.spare[:0]
	for signal, l := range r.latest {
		if l.tick < r.tick {
			l.Sample = missing(signal)
			r.noteEmpty(signal, r.tick)
		}
		all = append(all, l.Sample)
	}
	r.maker.spare = all
	return all
}

func missing(signal int) feed.Sample { return feed.Sample{Signal: signal, Value: math.NaN()} }

// closeRows ends the holds that whole rows imply, before a row at a later tick.
// A signal is missing at a tick whose rows all leave it empty. Between two rows
// it is missing if the earlier leaves it empty, or the later comes after a gap.
func (r *run) closeRows(tick int64, next *feed.Row) error {
	gap := tick > r.tick+1 && next.At-r.at > r.holding.maxGap
	if gap && next.Line > 0 {
		r.gaps.add(next.Line)
	}
	for signal := range r.latest {
		if r.latest[signal].tick < r.tick {
			if err := r.putMissing(signal, r.tick); err != nil {
				return err
			}
			r.noteEmpty(signal, r.tick)
		}
	}
	for signal := 0; tick > r.tick+1 && signal < len(r.latest); signal++ {
		if l := &r.latest[signal]; l.tick == r.tick && (gap || l.line != r.line) {
			if err := r.putMissing(signal, r.tick+1); err != nil {
				return err
			}
			if l.until = r.tick; l.line != r.line {
				r.noteEmpty(signal, r.tick+1)
			}
		}
	}
	return nil
}

func (r *run) putMissing(signal int, tick int64) error {
	s := missing(signal)
	return r.put(r.clocked.Time(tick), &s)
}
