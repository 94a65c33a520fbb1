package observer

import (
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/robustness"
)

// batchMargins is what Margins and Score keep from call to call.
type batchMargins struct {
	everyTick, atZero *robustness.Trace
	ranges            []Range
}

func newBatchMargins(c *compilation, terms *offline.Terms) batchMargins {
	return batchMargins{everyTick: robustness.NewTrace(c.plan, c.root, terms, false), atZero: robustness.NewTrace(c.plan, c.root, terms, true)}
}

// Margins returns the margin at each tick. It is a range where a missing sample, or one past the end, could change it.
//
// It returns an [ErrMemoryLimit] for a formula that looks millions of ticks past
// the end, and from there as far back, or that has thousands of windows.
func (b *Batch) Margins(columns ...[]float64) ([]Range, error) {
	ticks, err := b.ticksOf(columns)
	if err != nil {
		return nil, err
	}
	m := &b.margins
	if m.ranges = offline.Resize(m.ranges, ticks); ticks == 0 {
		return []Range{}, nil
	}
	if err := robustness.Margins(m.everyTick, columns, ticks, m.ranges); err != nil {
		return nil, err
	}
	return m.ranges, nil
}

// Score returns the first of the Margins, and does only the work that this one needs.
//
// The Score of an always with no upper bound has Lo = -Inf, since the trace might go on.
// Its Hi is the worst margin that the trace makes certain. An empty trace leaves both ends open.
func (b *Batch) Score(columns ...[]float64) (Range, error) {
	score := [1]Range{anything()}
	ticks, err := b.ticksOf(columns)
	if err == nil && ticks > 0 {
		err = robustness.Margins(b.margins.atZero, columns, ticks, score[:])
	}
	return score[0], err
}
