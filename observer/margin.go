package observer

import (
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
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
	_       memory.NoCopy
	program *marginProgram[S]
	run     marginRun
	spare   marginRun // in which At and UnmarshalBinary work
	bytes   int64
}

// A marginProgram is all of a Margin that never changes. Its clones share it.
type marginProgram[S any] struct {
	readers     terms.Readers[S]
	horizon     int64
	inputs      *terms.Evaluator
	engine      *robustness.Pipeline
	fingerprint saved.Fingerprint
	need        memory.Need
}

type marginRun struct {
	inputs terms.State
	engine robustness.PipelineState
	last   robustness.Range // what Step last returned
}

func (r *marginRun) copyFrom(other *marginRun) {
	r.inputs.CopyFrom(&other.inputs)
	r.engine.CopyFrom(&other.engine)
	r.last = other.last
}

// NewMargin returns a Margin of f, whose future operators need upper bounds.
func NewMargin[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Margin[S], error) {
	c, err := compile(f, opts, plan.CheckEveryTick)
	if err != nil {
		return nil, err
	}
	p := &marginProgram[S]{inputs: c.inputs, horizon: c.root.Horizon}
	if p.readers, err = terms.Bind(c.inputs, signals); err != nil {
		return nil, err
	}
	p.engine = robustness.Compile(c.plan, c.inputs, c.root)
	run := p.inputs.Need().Plus(p.engine.Need())
	p.need = run.Plus(memory.Need{Shared: memory.Of[marginProgram[S]](1), Own: memory.Sum(run.Own, memory.Of[Margin[S]](1))})
	if err := c.fits(p.need); err != nil {
		return nil, err
	}
	p.fingerprint = saved.Of("margin", f)
	return p.start(p.need.Total()), nil
}

func (p *marginProgram[S]) start(bytes int64) *Margin[S] {
	newRun := func() marginRun { return marginRun{inputs: p.inputs.NewState(), engine: p.engine.NewState()} }
	return &Margin[S]{program: p, run: newRun(), spare: newRun(), bytes: bytes}
}

// Step takes the sample of the next tick, and returns the final margin of the
// tick one horizon back. Until there is such a tick, ok is false.
func (m *Margin[S]) Step(sample S) (tick int64, r Range, ok bool) {
	p, run := m.program, &m.run
	p.readers.Read(sample, run.inputs.Values)
	now := run.inputs.Take()
	run.last = run.engine.Step(run.inputs.Values, now)
	if now < p.horizon {
		return 0, anything(), false
	}
	return now - p.horizon, Range(run.last), true
}

// At bounds the margin of an open tick: it is what Step would return for that
// tick if nothing were known of the samples to come. It takes the ticks from the
// one that Step last returned to the newest, and returns false for any other.
//
// At does not disturb the run and allocates nothing. It takes time in proportion
// to the horizon and to each ago, and now and then to a longer past window.
func (m *Margin[S]) At(tick int64) (Range, bool) {
	p, newest := m.program, m.run.inputs.Ticks-1
	if tick < 0 || tick > newest || newest-tick > p.horizon {
		return anything(), false
	}
	steps := p.horizon - (newest - tick)
	if steps == 0 {
		return Range(m.run.last), true
	}
	m.spare.inputs.CopyFrom(&m.run.inputs)
	return Range(m.spare.engine.Foresee(&m.run.engine, p.inputs, &m.spare.inputs, steps)), true
}

// Reset makes the margin as new: the next Step is tick 0.
func (m *Margin[S]) Reset() {
	m.run.inputs.Reset()
	m.run.engine.Reset()
}

// Memory returns about how many bytes the margin holds. That never changes.
// A clone does not count what it shares.
func (m *Margin[S]) Memory() int64 { return m.bytes }

// Clone returns a Margin that goes on from here by itself. It shares all that never changes.
func (m *Margin[S]) Clone() *Margin[S] {
	clone := m.program.start(m.program.need.Own)
	clone.run.copyFrom(&m.run)
	return clone
}

// CopyFrom gives m the state of another Margin of the same formula, and allocates nothing.
func (m *Margin[S]) CopyFrom(other *Margin[S]) error {
	if err := m.program.fingerprint.Match(&other.program.fingerprint); err != nil {
		return err
	}
	m.run.copyFrom(&other.run)
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (m *Margin[S]) MarshalBinary() ([]byte, error) {
	p, run := m.program, &m.run
	w := saved.NewWriter(p.fingerprint)
	run.inputs.Save(w)
	run.engine.Save(w, run.inputs.Ticks)
	if run.inputs.Ticks > p.horizon {
		robustness.WriteRange(w, run.last)
	}
	return w.Finish(), nil
}

// UnmarshalBinary restores a state that a Margin of the same formula saved.
func (m *Margin[S]) UnmarshalBinary(data []byte) error {
	p, loaded := m.program, &m.spare
	r, err := saved.Open(data, p.fingerprint)
	if err != nil {
		return err
	}
	loaded.inputs.Load(r)
	loaded.engine.Reset()
	loaded.engine.Load(r, loaded.inputs.Ticks)
	if loaded.inputs.Ticks > p.horizon {
		loaded.last = robustness.ReadRange(r)
	}
	if err := r.Close(); err != nil {
		return err
	}
	m.run.copyFrom(loaded)
	return nil
}

// anything goes with ok = false, so that a caller who ignores ok is told nothing wrong.
func anything() Range { return Range{math.Inf(-1), math.Inf(1)} }
