package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A Monitor is an [Observer] that says whether a formula holds at tick 0.
//
// Its memory does not depend on the bounds of an outermost always or eventually.
// If no temporal operator is inside another, it does not depend on any bound.
type Monitor[S any] struct {
	run    verdictRun[S]
	fields state.Fields // of the run
	need   memory.Need
}

// NewMonitor returns a Monitor of f. Each future operator needs an upper bound,
// except for an always or an eventually that is outside every other temporal operator.
func NewMonitor[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Monitor[S], error) {
	c, err := compile(f, opts, plan.CheckTickZero)
	if err != nil {
		return nil, err
	}
	builder := online.NewBuilder(c.plan)
	program, err := newVerdictProgram(c, builder, builder.AtZero(c.root), signals)
	if err != nil {
		return nil, err
	}
	m := &Monitor[S]{run: program.newRun()}
	m.need = program.need(memory.Of[Monitor[S]](1), &m.run)
	if err := c.checkBuilt(m.need); err != nil {
		return nil, err
	}
	program.fingerprint = saved.Of("monitor", f)
	m.fields = m.run.allocate()
	return m, nil
}

// Step takes the sample of the next tick and returns the verdict.
// Once the verdict is decided, no signal is read again.
func (m *Monitor[S]) Step(sample S) kleene.Value {
	if verdict := m.Verdict(); !verdict.IsUnknown() {
		return verdict
	}
	return m.run.Step(sample)[0].Verdict // Its watch has no horizon, so a step gives one verdict.
}

// Verdict returns the verdict of the last Step, or Unknown before the first.
func (m *Monitor[S]) Verdict() kleene.Value { return m.run.Verdict() }

// Reset starts a new run, so that the next Step is tick 0.
func (m *Monitor[S]) Reset() { state.Reset(&m.run) }

// Memory returns about how many bytes the monitor holds, which never changes.
// A clone does not count what it shares with its original.
func (m *Monitor[S]) Memory() int64 { return m.need.Total() }

// Clone returns an independent Monitor with the same state. The two share the compiled formula.
func (m *Monitor[S]) Clone() *Monitor[S] {
	clone := &Monitor[S]{run: m.run.program.newRun(), need: memory.Need{Own: m.need.Own}}
	clone.fields = clone.run.allocate()
	clone.fields.CopyFrom(m.fields)
	return clone
}

// CopyFrom gives m the state of another Monitor of the same formula, and allocates nothing.
func (m *Monitor[S]) CopyFrom(other *Monitor[S]) error {
	if err := m.run.checkSameFormula(&other.run); err != nil {
		return err
	}
	m.fields.CopyFrom(other.fields)
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (m *Monitor[S]) MarshalBinary() ([]byte, error) {
	return saveRun(&m.run, m.run.program.fingerprint), nil
}

// UnmarshalBinary restores a state that a Monitor of the same formula saved.
func (m *Monitor[S]) UnmarshalBinary(data []byte) error {
	spare := m.run.program.newRun()
	spareFields := state.Allocate(&spare)
	if err := loadRun(&spare, m.run.program.fingerprint, data); err != nil {
		return err
	}
	m.fields.CopyFrom(spareFields)
	return nil
}
