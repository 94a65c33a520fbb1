package judge

import (
	"slices"
	"time"

	"github.com/tristl/tristl/examples/stlcheck/internal/feed"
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

// noteJoin counts a row whose declared signals a picked period joins with those of an earlier time.
func (r *run) noteJoin(row *feed.Row) {
	if !slices.ContainsFunc(row.Samples, func(s feed.Sample) bool { return r.Layout.Signals[s.Signal].Sparse }) {
		return
	}
	if r.stated.line > 0 && r.stated.tick == r.tick && r.stated.at != row.At {
		if r.joins.count++; r.joins.count == 1 {
			r.joins.line = row.Line
		}
	}
	r.stated.tick, r.stated.at, r.stated.line = r.tick, row.At, row.Line
}
