package observer

import (
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A Range bounds a margin: Lo ≤ margin ≤ Hi, whatever the values of the missing samples.
// If no sample is missing, Lo equals Hi. Neither is ever NaN.
type Range struct{ Lo, Hi float64 }

// unknownRange returns the range that says nothing. A method that fails returns it,
// so a caller who ignores the error or the ok is told nothing wrong.
func unknownRange() Range { return Range{Lo: math.Inf(-1), Hi: math.Inf(1)} }

// A Margin says by how much a formula holds at each tick. Others call this its robustness.
//
// The formula holds where the margin is above 0, and fails where it is below 0.
// A margin of exactly 0 could mean either, so take verdicts from a [Stream] or a [Monitor].
type Margin[S any] struct {
	_       memory.NoCopy
	program *marginProgram[S]
	run     marginRun
	spare   marginRun // At and UnmarshalBinary work in this, so as not to disturb the run.
	need    memory.Need
}

// A marginProgram is the part of a Margin that never changes. Its clones share it.
type marginProgram[S any] struct {
	readers     terms.Readers[S]
	horizon     int64 // how many ticks the formula looks ahead
	evaluator   *terms.Evaluator
	pipeline    *robustness.Pipeline
	fingerprint saved.Fingerprint
}

// NewMargin returns a Margin of f. Each future operator needs an upper bound.
func NewMargin[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Margin[S], error) {
	c, err := compile(f, opts, plan.CheckEveryTick)
	if err != nil {
		return nil, err
	}
	readers, err := terms.Bind(c.evaluator, signals)
	if err != nil {
		return nil, err
	}
	program := &marginProgram[S]{
		readers:   readers,
		horizon:   c.root.Horizon,
		evaluator: c.evaluator,
		pipeline:  robustness.Compile(c.plan, c.evaluator, c.root),
	}
	m := newUnallocatedMargin(program)
	m.need = m.measure()
	if err := c.checkBuilt(m.need); err != nil {
		return nil, err
	}
	program.fingerprint = saved.Of("margin", f)
	m.run.allocate()
	m.spare.allocate()
	return m, nil
}

func newUnallocatedMargin[S any](program *marginProgram[S]) *Margin[S] {
	m := &Margin[S]{program: program}
	m.run.init(program.evaluator, program.pipeline, program.horizon)
	m.spare.init(program.evaluator, program.pipeline, program.horizon)
	return m
}

// measure returns the memory of the program and of m, which need not be allocated yet.
func (m *Margin[S]) measure() memory.Need {
	program := memory.Of[marginProgram[S]](1) + m.program.evaluator.Bytes()
	bothRuns := memory.Sum(state.Size(&m.run), state.Size(&m.spare))
	return memory.Need{
		Shared: memory.Sum(program, m.program.pipeline.Bytes()),
		Own:    memory.Sum(memory.Of[Margin[S]](1), bothRuns),
	}
}

// Step takes the sample of the next tick, and returns the final margin of the tick one horizon ago.
// The horizon is how far the formula looks ahead. Until there is such a tick, ok is false.
func (m *Margin[S]) Step(sample S) (tick int64, r Range, ok bool) {
	program := m.program
	run := &m.run
	program.readers.Read(sample, run.terms.Values)
	now := run.terms.Take()
	run.last = run.pipeline.Step(run.terms.Values, now)
	if now < program.horizon {
		return 0, unknownRange(), false
	}
	return now - program.horizon, Range(run.last), true
}

// At bounds the margin of a tick that is still open. It returns what Step would return for that
// tick if nothing were known of the samples to come. It accepts any tick from the one
// that Step last returned to the newest, and returns false for any other.
//
// At does not disturb the run, and allocates nothing. It takes time in proportion to the horizon
// and to the window of each ago and aggregate. Now and then it takes time in proportion to a longer past window.
func (m *Margin[S]) At(tick int64) (Range, bool) {
	newest := m.run.terms.Ticks - 1
	age := newest - tick
	if tick < 0 || tick > newest || age > m.program.horizon {
		return unknownRange(), false
	}
	stepsLeft := m.program.horizon - age
	if stepsLeft == 0 {
		return Range(m.run.last), true
	}
	// The pipeline copies only as much of itself as those steps read, so only the terms are copied here.
	m.spare.termFields.CopyFrom(m.run.termFields)
	bounds := m.spare.pipeline.BoundOpenTick(&m.run.pipeline, m.program.evaluator, &m.spare.terms, stepsLeft)
	return Range(bounds), true
}

// Reset starts a new run, so that the next Step is tick 0.
func (m *Margin[S]) Reset() { state.Reset(&m.run) }

// Memory returns about how many bytes the margin holds, which never changes.
// A clone does not count what it shares with its original.
func (m *Margin[S]) Memory() int64 { return m.need.Total() }

// Clone returns an independent Margin with the same state. The two share the compiled formula.
func (m *Margin[S]) Clone() *Margin[S] {
	clone := newUnallocatedMargin(m.program)
	clone.need = memory.Need{Own: m.need.Own}
	clone.run.allocate()
	clone.spare.allocate()
	clone.run.fields.CopyFrom(m.run.fields)
	return clone
}

// CopyFrom gives m the state of another Margin of the same formula, and allocates nothing.
func (m *Margin[S]) CopyFrom(other *Margin[S]) error {
	if err := m.program.fingerprint.Match(&other.program.fingerprint); err != nil {
		return err
	}
	m.run.fields.CopyFrom(other.run.fields)
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (m *Margin[S]) MarshalBinary() ([]byte, error) {
	return saveRun(&m.run, m.program.fingerprint), nil
}

// UnmarshalBinary restores a state that a Margin of the same formula saved.
func (m *Margin[S]) UnmarshalBinary(data []byte) error {
	state.Reset(&m.spare)
	if err := loadRun(&m.spare, m.program.fingerprint, data); err != nil {
		return err
	}
	m.run.fields.CopyFrom(m.spare.fields)
	return nil
}
