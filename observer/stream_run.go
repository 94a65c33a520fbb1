package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/state"
)

// A streamRun is the state of a Stream: a verdictRun, and what it takes to return spans.
type streamRun[S any] struct {
	verdictRun[S]
	buffer     online.SpanBuffer[Span] // Step returns its spans in this,
	oneSpan    [1]Span                 // or in this, if it knows beforehand that there is exactly one.
	replay     replay
	looksAhead bool // The formula has a horizon above 0.
}

// newStreamRun returns a run that has allocated nothing yet.
func newStreamRun[S any](program *verdictProgram[S]) streamRun[S] {
	return streamRun[S]{verdictRun: program.newRun(), looksAhead: program.watch.Horizon > 0}
}

// Declare lists the state for package state.
func (r *streamRun[S]) Declare(v *state.Visitor) {
	r.verdictRun.Declare(v)
	state.Value(v, &r.replay, replay{})
	// At worst, one sample decides its own tick and every open tick, each differently from the one before.
	mostSpans := memory.Sum(r.program.watch.Horizon, 1)
	state.Scratch(v, &r.buffer.Spans, mostSpans)
}

// mostReplayed is how many spans a replay can hold. A Stream whose steps return more stays awake.
const mostReplayed = 4

// A replay tells a sleeping Stream what to return. Each step of a sleep returns
// the same single ticks as the last step before it, moved on by the time since then.
type replay struct {
	count    int                 // how many ticks a step returns
	lags     [mostReplayed]int64 // how long before the step each tick is
	verdicts [mostReplayed]kleene.Value
}

// span returns the span at index i of those that the step at tick now returns.
func (r *replay) span(i int, now int64) Span {
	tick := now - r.lags[i]
	return Span{From: tick, To: tick, Verdict: r.verdicts[i]}
}

// trySleep puts the run to sleep after the step at tick now, if it can.
// It then records that step's spans for the replay.
func (r *streamRun[S]) trySleep(now int64) {
	spans := r.buffer.Spans
	if len(spans) > mostReplayed {
		return
	}
	asleep := r.sleep.TrySleep(&r.circuit, now)
	if !asleep {
		return
	}
	r.replay.count = len(spans)
	for i, span := range spans {
		r.replay.lags[i] = now - span.From
		r.replay.verdicts[i] = span.Verdict
	}
}

// replayAll returns the spans of a step that the run sleeps through.
func (r *streamRun[S]) replayAll(now int64) []Span {
	spans := r.buffer.Spans[:r.replay.count]
	for i := range spans {
		spans[i] = r.replay.span(i, now)
	}
	return spans
}
