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
	inputs  plan.Inputs[S]
	circuit present.Circuit
	newest  [1]Span // the result of a step that settles its own tick alone
	bytes   int64

	// A formula that does not look ahead has its verdict in the circuit.
	verdict *kleene.Value

	// Any other has an engine and a reporter.
	engine   future.Engine
	reporter *future.Reporter[Span]
	news     plan.News // of the whole run
}

// NewStream returns a Stream of f, whose future operators need upper bounds.
func NewStream[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Stream[S], error) {
	c, err := compile(f, signals, opts, checkEveryTick)
	if err != nil {
		return nil, err
	}
	s := memory.New(c.budget, Stream[S]{})
	circuit := present.NewBuilder(&s.circuit, c.plan, c.budget)
	if c.root.Horizon == 0 {
		s.verdict = circuit.Add(c.root)
	} else {
		engine := future.NewBuilder(&s.engine, c.plan, circuit, c.budget)
		s.reporter = future.NewReporter[Span](engine, c.root)
		engine.Finish()
	}
	if s.bytes, err = c.finish(&s.inputs); err != nil {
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
	now, news := s.inputs.Read(sample)
	s.newest[0].From, s.newest[0].To = now, now
	if s.reporter == nil {
		if !s.circuit.Idle(now) || news.Changed() {
			s.circuit.Step(now)
		}
		s.newest[0].Verdict = *s.verdict
		return s.newest[:]
	}

	s.news |= news
	if !s.circuit.Empty() {
		s.circuit.Step(now)
	}
	s.engine.Step(now)
	if !s.news.Missing() && s.reporter.OnlyNewest(now, &s.newest[0].Verdict) {
		return s.newest[:]
	}
	return s.reporter.Settled(now, s.news.Missing())
}

// Pending returns the ticks that Step has taken and not yet returned, sorted,
// with the verdict Unknown. It allocates the slice, which is the caller's to keep.
func (s *Stream[S]) Pending() []Span {
	if s.reporter == nil {
		return nil
	}
	return s.reporter.Pending(s.inputs.Ticks - 1)
}

// Reset makes the stream as new: the next Step is tick 0.
func (s *Stream[S]) Reset() {
	s.inputs.Ticks, s.news = 0, 0
	s.circuit.Reset()
	s.engine.Reset()
}

// Memory returns about how many bytes the stream holds. That never changes.
func (s *Stream[S]) Memory() int64 { return s.bytes }
