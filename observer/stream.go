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

// A Span is a stretch of ticks that have the same verdict. It includes both From and To.
type Span struct {
	From, To int64
	Verdict  kleene.Value
}

// A Stream says whether a formula holds at each tick.
type Stream[S any] struct {
	run    verdictRun[S]
	fields state.Fields // of the run
	need   memory.Need
}

// NewStream returns a Stream of f. Each future operator needs an upper bound.
func NewStream[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Stream[S], error) {
	c, err := compile(f, opts, plan.CheckEveryTick)
	if err != nil {
		return nil, err
	}
	builder := online.NewBuilder(c.plan)
	program, err := newVerdictProgram(c, builder, builder.EveryTick(c.root), signals)
	if err != nil {
		return nil, err
	}
	s := &Stream[S]{run: program.newRun()}
	s.need = program.need(memory.Of[Stream[S]](1), &s.run)
	if err := c.checkBuilt(s.need); err != nil {
		return nil, err
	}
	program.fingerprint = saved.Of("stream", f)
	s.fields = s.run.allocate()
	return s, nil
}

// Step takes the sample of the next tick, and returns the ticks that are
// final as of this step, in order. The slice is valid until the next Step.
//
// Each tick is returned exactly once. A True or False tick is returned by the step that
// decides it, even if earlier ticks are still open. If missing samples leave a tick undecided,
// it is returned as Unknown one horizon later. The horizon is how far the formula looks ahead.
func (s *Stream[S]) Step(sample S) []Span { return s.run.Step(sample) }

// Pending returns the ticks that Step has taken but not yet returned, in order and with
// the verdict Unknown. It allocates the slice, which the caller may keep.
func (s *Stream[S]) Pending() (spans []Span) {
	// A sleeping run must catch up before it is read. A copy does that, so the run is not disturbed.
	watch := s.run.program.watch
	graph := s.run.Graph.Clone()
	graph.CatchUp(watch, s.run.Terms.Ticks-1)
	graph.Pending(watch, func(open online.Span) { spans = append(spans, Span(open)) })
	return spans
}

// Reset starts a new run, so that the next Step is tick 0.
func (s *Stream[S]) Reset() { state.Reset(&s.run) }

// Memory returns about how many bytes the stream holds, which never changes.
// A clone does not count what it shares with its original.
func (s *Stream[S]) Memory() int64 { return s.need.Total() }

// Clone returns an independent Stream with the same state. The two share the compiled formula.
func (s *Stream[S]) Clone() *Stream[S] {
	clone := &Stream[S]{run: s.run.program.newRun(), need: memory.Need{Own: s.need.Own}}
	clone.fields = clone.run.allocate()
	clone.fields.CopyFrom(s.fields)
	return clone
}

// CopyFrom gives s the state of another Stream of the same formula, and allocates nothing.
func (s *Stream[S]) CopyFrom(other *Stream[S]) error {
	if err := s.run.checkSameFormula(&other.run); err != nil {
		return err
	}
	s.fields.CopyFrom(other.fields)
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (s *Stream[S]) MarshalBinary() ([]byte, error) {
	return saveRun(&s.run, s.run.program.fingerprint), nil
}

// UnmarshalBinary restores a state that a Stream of the same formula saved.
func (s *Stream[S]) UnmarshalBinary(data []byte) error {
	spare := s.run.program.newRun()
	spareFields := state.Allocate(&spare)
	if err := loadRun(&spare, s.run.program.fingerprint, data); err != nil {
		return err
	}
	s.fields.CopyFrom(spareFields)
	return nil
}
