package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/future"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
	"github.com/tristl/tristl/stl"
)

// A Span is the ticks from From to To, both included, which share a verdict.
type Span struct {
	From, To int64
	Verdict  kleene.Value
}

// A Stream judges a formula at every tick.
type Stream[S any] struct {
	next    int64 // the tick that Step will take
	inputs  plan.Inputs[S]
	circuit present.Circuit
	bytes   int64

	// A formula that looks ahead has an engine and a reporter.
	engine   future.Engine
	reporter *future.Reporter[Span]

	// Any other decides each tick at its own step.
	verdict *kleene.Value
	span    [1]Span
}

// NewStream returns a Stream of f, whose future operators need upper bounds.
func NewStream[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Stream[S], error) {
	c, err := compile(f, signals, opts, checkBounded)
	if err != nil {
		return nil, err
	}
	s := memory.New(c.budget, Stream[S]{inputs: c.inputs})
	circuit := present.NewBuilder(&s.circuit, c.budget)
	if c.root.Horizon == 0 {
		s.verdict = circuit.Add(c.root)
	} else {
		engine := future.NewBuilder(&s.engine, c.plan, circuit, c.budget)
		s.reporter = future.NewReporter[Span](engine, c.root)
		engine.Finish()
	}
	if s.bytes, err = c.allocate(f); err != nil {
		return nil, err
	}
	s.Reset()
	return s, nil
}

// Step takes the sample of the next tick, and returns the ticks that it
// settles, sorted. The slice is valid until the next Step.
//
// Each tick is returned exactly once: as True or False by the very step that
// decides it, even while earlier ticks are open, or as Unknown one horizon
// later if missing samples left it undecided.
func (s *Stream[S]) Step(sample S) []Span {
	now := s.next
	s.next++
	s.inputs.Read(sample, now)
	s.circuit.Step(now)
	if s.reporter == nil {
		s.span[0] = Span{now, now, *s.verdict}
		return s.span[:]
	}
	s.engine.Step(now)
	return s.reporter.Decided(now)
}

// Pending returns the ticks that Step has taken and not yet returned, sorted,
// with the verdict Unknown. It allocates the slice, which is the caller's to keep.
func (s *Stream[S]) Pending() []Span {
	if s.reporter == nil {
		return nil
	}
	return s.reporter.Pending(s.next - 1)
}

// Reset makes the stream as new: the next Step is tick 0.
func (s *Stream[S]) Reset() {
	s.next = 0
	s.circuit.Reset()
}

// Memory returns about how many bytes the stream holds. That never changes.
func (s *Stream[S]) Memory() int64 { return s.bytes }
