package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/future"
	"github.com/tristl/tristl/observer/internal/initial"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
	"github.com/tristl/tristl/stl"
)

// A Monitor is an [Observer] of a formula: does it hold at tick 0?
//
// Its memory does not depend on the bounds of an outermost always or
// eventually, nor on any bound of a formula that does not nest.
type Monitor[S any] struct {
	inputs  plan.Inputs[S]
	circuit present.Circuit
	engine  future.Engine
	judge   *initial.Judge
	bytes   int64
}

// NewMonitor returns a Monitor of f. Future operators need upper bounds,
// except for an always or eventually outside every other temporal operator.
func NewMonitor[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Monitor[S], error) {
	c, err := compile(f, signals, opts, checkTickZero)
	if err != nil {
		return nil, err
	}
	m := memory.New(c.budget, Monitor[S]{})
	circuit := present.NewBuilder(&m.circuit, c.plan, c.budget)
	engine := future.NewBuilder(&m.engine, c.plan, circuit, c.budget)
	m.judge = initial.New(c.root, c.plan, circuit, engine, c.budget)
	engine.Finish()
	if m.bytes, err = c.finish(&m.inputs); err != nil {
		return nil, err
	}
	m.Reset()
	return m, nil
}

// Step takes the sample of the next tick and returns the verdict. Once that is
// decided, no signal is read again.
func (m *Monitor[S]) Step(sample S) kleene.Value {
	if m.Verdict().IsUnknown() {
		now, _ := m.inputs.Read(sample)
		m.circuit.Step(now)
		m.engine.Step(now)
		m.judge.Step(now)
	}
	return m.Verdict()
}

// Verdict returns the verdict of the last Step, and Unknown before the first.
func (m *Monitor[S]) Verdict() kleene.Value { return m.judge.Verdict() }

// Reset makes the monitor as new: the next Step is tick 0.
func (m *Monitor[S]) Reset() {
	m.inputs.Ticks = 0
	m.circuit.Reset()
	m.engine.Reset()
	m.judge.Reset()
}

// Memory returns about how many bytes the monitor holds. That never changes.
func (m *Monitor[S]) Memory() int64 { return m.bytes }
