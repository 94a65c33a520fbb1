package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A Span is the ticks from From to To, both included, which share a verdict.
type Span struct {
	From, To int64
	Verdict  kleene.Value
}

// A Stream judges a formula at every tick.
type Stream[S any] struct {
	judge      judge[S]
	page       online.SpanBuffer[Span] // what Step returns,
	newest     [1]Span                 // or this, if it is one tick that is known beforehand
	echo       echo
	looksAhead bool
}

// An echo is what each step of a sleep returns: single ticks, so many before its own.
type echo struct {
	lags     [4]int64
	verdicts [4]kleene.Value
}

func (e *echo) at(i int, now int64) Span {
	return Span{now - e.lags[i], now - e.lags[i], e.verdicts[i]}
}

// NewStream returns a Stream of f, whose future operators need upper bounds.
func NewStream[S any](f stl.Formula, signals Signals[S], opts ...Option) (*Stream[S], error) {
	c, err := compile(f, opts, plan.CheckEveryTick)
	if err != nil {
		return nil, err
	}
	b := online.NewBuilder(c.plan)
	own := memory.Sum(memory.Of[Stream[S]](1), memory.Of[Span](mostSpans(c.root.Horizon)))
	p, err := link(c, "stream", b, b.EveryTick(c.root), signals, own)
	if err != nil {
		return nil, err
	}
	return newStream(p, p.need.Total()), nil
}

func newStream[S any](p *program[S], bytes int64) *Stream[S] {
	s := &Stream[S]{page: online.SpanBuffer[Span]{Spans: make([]Span, 1, mostSpans(p.watch.Horizon))}, looksAhead: p.watch.Horizon > 0}
	s.judge.start(p, bytes)
	return s
}

// mostSpans is for a sample that decides every open tick, each unlike the last.
func mostSpans(horizon int64) int64 { return memory.Sum(horizon, 1) }

// Step takes the sample of the next tick, and returns the ticks that it
// settles, sorted. The slice is valid until the next Step.
//
// Each tick is returned exactly once: as True or False by the very step that
// decides it, even while earlier ticks are open, or as Unknown one horizon
// later if missing samples left it undecided.
func (s *Stream[S]) Step(sample S) []Span {
	j := &s.judge
	now, changed := j.meter.Read(sample)
	asleep := j.sleep.Through(now, changed)
	switch {
	case !s.looksAhead:
		if !asleep {
			j.sleep.Wake(&j.circuit, now)
			if s.echo.verdicts[0] = j.circuit.Judge(now); j.sleep.Tired(changed) {
				j.sleep.Rest(&j.circuit, now)
			}
		}
		s.newest[0] = Span{now, now, s.echo.verdicts[0]}
		return s.newest[:]
	case asleep && len(s.page.Spans) == 1:
		s.newest[0] = s.echo.at(0, now)
		return s.newest[:]
	case asleep:
		return s.echoAll(now)
	}
	j.sleep.Wake(&j.circuit, now)
	j.circuit.Step(now)
	if online.Report(&j.circuit, now, &s.page); j.sleep.Tired(changed) {
		s.rest(now)
	}
	return s.page.Spans
}

func (s *Stream[S]) rest(now int64) {
	if len(s.page.Spans) <= len(s.echo.lags) && s.judge.sleep.Rest(&s.judge.circuit, now) {
		for i, span := range s.page.Spans {
			s.echo.lags[i], s.echo.verdicts[i] = now-span.From, span.Verdict
		}
	}
}

func (s *Stream[S]) echoAll(now int64) []Span {
	for i := range s.page.Spans {
		s.page.Spans[i] = s.echo.at(i, now)
	}
	return s.page.Spans
}

// Pending returns the ticks that Step has taken and not yet returned, sorted,
// with the verdict Unknown. It allocates the slice, which is the caller's to keep.
func (s *Stream[S]) Pending() (spans []Span) {
	awake, w := s.judge.engine.Clone(), s.judge.program.watch
	awake.CatchUp(w, s.judge.inputs.Ticks-1)
	awake.Pending(w, func(open online.Span) { spans = append(spans, Span(open)) })
	return spans
}

// Reset makes the stream as new: the next Step is tick 0.
func (s *Stream[S]) Reset() { s.judge.reset() }

// Memory returns about how many bytes the stream holds. That never changes.
// A clone does not count what it shares.
func (s *Stream[S]) Memory() int64 { return s.judge.bytes }

// Clone returns a Stream that goes on from here by itself. It shares all that never changes.
func (s *Stream[S]) Clone() *Stream[S] {
	clone := newStream(s.judge.program, s.judge.program.need.Own)
	_ = clone.CopyFrom(s) // they have one program
	return clone
}

// CopyFrom gives s the state of another Stream of the same formula, and allocates nothing.
func (s *Stream[S]) CopyFrom(other *Stream[S]) error {
	if err := s.judge.copyFrom(&other.judge); err != nil {
		return err
	}
	s.echo, s.page.Spans = other.echo, s.page.Spans[:len(other.page.Spans)]
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (s *Stream[S]) MarshalBinary() ([]byte, error) { return s.judge.marshal(), nil }

// UnmarshalBinary restores a state that a Stream of the same formula saved.
func (s *Stream[S]) UnmarshalBinary(data []byte) error { return s.judge.unmarshal(data) }
