package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A Monitor is an [Observer] of a formula: does it hold at tick 0?
//
// Its memory does not depend on the bounds of an outermost always or
// eventually, nor on any bound of a formula that does not nest.
type Monitor[S any] struct{ judge judge[S] }

// NewMonitor returns a Monitor of f. Future operators need upper bounds,
// except for an always or eventually outside every other temporal operator.
func NewMonitor[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Monitor[S], error) {
	c, err := compile(f, opts, plan.CheckTickZero)
	if err != nil {
		return nil, err
	}
	b := online.NewBuilder(c.plan)
	p, err := link(c, "monitor", b, b.AtZero(c.root), signals, memory.Of[Monitor[S]](1))
	if err != nil {
		return nil, err
	}
	m := new(Monitor[S])
	m.judge.start(p, p.need.Total())
	return m, nil
}

// Step takes the sample of the next tick and returns the verdict. Once that is
// decided, no signal is read again.
func (m *Monitor[S]) Step(sample S) kleene.Value {
	if j := &m.judge; m.Verdict().IsUnknown() {
		if now, changed := j.meter.Read(sample); !j.sleep.Through(now, changed) {
			j.sleep.Wake(&j.circuit, now)
			if j.circuit.Step(now); j.sleep.Tired(changed) {
				j.sleep.Rest(&j.circuit, now)
			}
		}
	}
	return m.Verdict()
}

// Verdict returns the verdict of the last Step, and Unknown before the first.
func (m *Monitor[S]) Verdict() kleene.Value { return m.judge.circuit.Verdict() }

// Reset makes the monitor as new: the next Step is tick 0.
func (m *Monitor[S]) Reset() { m.judge.reset() }

// Memory returns about how many bytes the monitor holds. That never changes.
// A clone does not count what it shares.
func (m *Monitor[S]) Memory() int64 { return m.judge.bytes }

// Clone returns a Monitor that goes on from here by itself. It shares all that never changes.
func (m *Monitor[S]) Clone() *Monitor[S] {
	clone := new(Monitor[S])
	clone.judge.start(m.judge.program, m.judge.program.need.Own)
	_ = clone.CopyFrom(m) // they have one program
	return clone
}

// CopyFrom gives m the state of another Monitor of the same formula, and allocates nothing.
func (m *Monitor[S]) CopyFrom(other *Monitor[S]) error { return m.judge.copyFrom(&other.judge) }

// MarshalBinary returns the state, in a format that every later release reads.
func (m *Monitor[S]) MarshalBinary() ([]byte, error) { return m.judge.marshal(), nil }

// UnmarshalBinary restores a state that a Monitor of the same formula saved.
func (m *Monitor[S]) UnmarshalBinary(data []byte) error { return m.judge.unmarshal(data) }
