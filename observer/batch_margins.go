package observer

import (
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/robustness"
)

// batchMargins holds the engines and the buffer that Margins and Score reuse from call to call.
type batchMargins struct {
	everyTick *robustness.Offline // for Margins
	tickZero  *robustness.Offline // for Score
	results   []Range
	score     [1]Range
}

func newBatchMargins(c *compilation, termValues *offline.Terms) batchMargins {
	const onlyTickZero = true
	return batchMargins{
		everyTick: robustness.NewOffline(c.plan, c.root, termValues, !onlyTickZero),
		tickZero:  robustness.NewOffline(c.plan, c.root, termValues, onlyTickZero),
	}
}

func loOf(r *Range) *float64 { return &r.Lo }

// Margins returns the margin at each tick. Lo is below Hi wherever a missing
// sample, or a sample after the end of the trace, could change the margin.
//
// It returns an [ErrMemoryLimit] if the formula has thousands of windows, or if it
// looks millions of ticks past the end of the trace and from there as far back.
func (b *Batch) Margins(columns ...[]float64) ([]Range, error) {
	ticks, err := b.checkTrace(columns)
	if err != nil {
		return nil, err
	}
	if ticks == 0 {
		return []Range{}, nil
	}
	m := &b.margins
	m.results = offline.Resize(m.results, ticks)
	if err := robustness.Margins(m.everyTick, columns, ticks, m.results, loOf); err != nil {
		return nil, err
	}
	return m.results, nil
}

// Score returns the margin at tick 0. It does only the work that this one tick needs.
//
// For an always with no upper bound, Lo is -Inf, since the trace might go on, and Hi is
// the worst margin that the trace makes certain. An empty trace has the score [-Inf, +Inf].
func (b *Batch) Score(columns ...[]float64) (Range, error) {
	ticks, err := b.checkTrace(columns)
	if err != nil || ticks == 0 {
		return unknownRange(), err
	}
	m := &b.margins
	if err := robustness.Margins(m.tickZero, columns, ticks, m.score[:], loOf); err != nil {
		return unknownRange(), err
	}
	return m.score[0], nil
}
