package observer

import (
	"math"

	"github.com/tristl/tristl/observer/internal/inputs"
	"github.com/tristl/tristl/observer/internal/legacy"
	"github.com/tristl/tristl/observer/internal/margin"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A Range holds a margin: Lo ≤ margin ≤ Hi, whatever the missing samples were.
// Without any, Lo equals Hi. Neither is ever NaN.
type Range struct{ Lo, Hi float64 }

// A Margin says by how much a formula holds at every tick: its robustness.
//
// Above 0 the formula holds, and below 0 it does not. At 0 the margin cannot
// tell, so take verdicts from a [Stream] or a [Monitor].
type Margin[S any] struct {
	horizon int64
	inputs  legacy.Inputs[S]
	engine  margin.Engine
	last    Range // what Step last returned
	bytes   int64
}

// NewMargin returns a Margin of f, whose future operators need upper bounds.
func NewMargin[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Margin[S], error) {
	c, err := compile(f, opts, plan.CheckEveryTick)
	if err != nil {
		return nil, err
	}
	if _, err := inputs.Bind(c.inputs, signals); err != nil {
		return nil, err
	}
	budget := new(memory.Budget)
	old := legacy.New(budget)
	root := old.Add(f)
	m := memory.New(budget, Margin[S]{horizon: root.Horizon})
	m.engine.Build(root, old, budget)
	m.inputs, m.bytes = legacy.Bind(old, signals), budget.Bytes()
	if err := c.fits(memory.Need{Own: m.bytes}); err != nil {
		return nil, err
	}
	budget.Allocate()
	m.Reset()
	return m, nil
}

// Step takes the sample of the next tick, and returns the final margin of the
// tick one horizon back. Until there is such a tick, ok is false.
func (m *Margin[S]) Step(sample S) (tick int64, r Range, ok bool) {
	now, _ := m.inputs.Read(sample)
	m.last.Lo, m.last.Hi = m.engine.Step(now)
	if now < m.horizon {
		return 0, anything(), false
	}
	return now - m.horizon, m.last, true
}

// At bounds the margin of an open tick: it is what Step would return for that
// tick if every sample to come were missing. It takes the ticks from the one
// that Step last returned to the newest, and returns false for any other.
//
// At does not disturb the run and allocates nothing. It takes time in
// proportion to the horizon, and now and then to a longer past window.
func (m *Margin[S]) At(tick int64) (Range, bool) {
	newest := m.inputs.Ticks - 1
	if tick < 0 || tick > newest || newest-tick > m.horizon {
		return anything(), false
	}
	r := m.last
	if steps := m.horizon - (newest - tick); steps > 0 {
		r.Lo, r.Hi = m.engine.Foresee(m.inputs.Ticks, steps)
	}
	return r, true
}

// Reset makes the margin as new: the next Step is tick 0.
func (m *Margin[S]) Reset() {
	m.inputs.Ticks = 0
	m.engine.Reset()
}

// Memory returns about how many bytes the margin holds. That never changes.
func (m *Margin[S]) Memory() int64 { return m.bytes }

// anything goes with ok = false, so that a caller who ignores ok is told nothing wrong.
func anything() Range { return Range{math.Inf(-1), math.Inf(1)} }
