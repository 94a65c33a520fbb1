package judge

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
)

// align keeps together the samples of a row that has the timestamp of the one before.
//
// At one time, a Timed pairs the n-th sample of a signal with the n-th of
// another. An empty cell would shift those pairs, and a limit that a later row
// breaks could pass. So it is filled with what the Timed would hold there anyway.
func (r *run) align(row *feed.Row, at time.Time) error {
	most := 0
	for _, s := range row.Samples {
		most = max(most, r.latest[s.Signal].countAt(row.At))
	}
	for _, s := range row.Samples {
		l := &r.latest[s.Signal]
		if l.tick == r.tick {
			s = l.Sample
		}
		for l.countAt(row.At) < most {
			if err := r.put(at, &s); err != nil {
				return err
			}
			l.at, l.count = row.At, l.countAt(row.At)+1
		}
	}
	return nil
}

// countAt returns how many samples the signal has with a timestamp, which is no older than its newest.
func (l *latest) countAt(at time.Duration) int {
	if l.at != at {
		return 0
	}
	return l.count
}

// Misfits reports whether a picked period left some row far from its tick, and whether it joined some.
func (j *Judge) Misfits() (strays, joins bool) { return j.strays.count > 0, j.joins.count > 0 }

// noteMisfit counts a row that a picked period moves too far, or whose declared signals it joins with those of an earlier time.
func (r *run) noteMisfit(row *feed.Row) {
	if r.Slack > 0 && len(row.Samples) > 0 && (row.At-r.start-time.Duration(r.tick)*r.holding.spec.Period).Abs() > r.Slack {
		r.strays.add(row.Line)
	}
	if !slices.ContainsFunc(row.Samples, func(s feed.Sample) bool { return r.Layout.Signals[s.Signal].Sparse }) {
		return
	}
	if r.stated.line > 0 && r.stated.tick == r.tick && r.stated.at != row.At {
		r.joins.add(row.Line)
	}
	r.stated.tick, r.stated.at, r.stated.line = r.tick, row.At, row.Line
}
