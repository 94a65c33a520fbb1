package judge

import (
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/period"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// Unmet returns the demands that the rows have made of a picked period, and that it has not met.
func (j *Judge) Unmet() period.Demands {
	return period.Demands{AnyTime: j.moved.count > 0, AnyState: j.joined.count > 0}
}

// noteMisfit counts the newest row if a picked period does not suit it. That is so if the period
// moves it too far, or puts its sparse signals in one tick with those of an earlier time.
func (r *keyRun) noteMisfit(row *source.Row) {
	j := r.judge
	tickTime := r.start + time.Duration(r.tick)*j.holds.spec.Period
	if j.config.Slack > 0 && len(row.Samples) > 0 && (row.At-tickTime).Abs() > j.config.Slack {
		j.moved.add(row.Position)
	}

	if !j.hasSparseSample(row) {
		return
	}
	if r.lastSparse.exists && r.lastSparseTick == r.tick && r.lastSparse.at != row.At {
		j.joined.add(row.Position)
	}
	r.lastSparse.set(row)
	r.lastSparseTick = r.tick
}

func (j *Judge) hasSparseSample(row *source.Row) bool {
	for i := range row.Samples {
		if j.signals[row.Samples[i].Signal].Sparse {
			return true
		}
	}
	return false
}
