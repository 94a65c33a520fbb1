package online

// This file lets a Runner sleep.

import "github.com/tristl/tristl/kleene"

// mostReplayed is how many spans a replay can hold. A Runner whose steps return more stays awake.
const mostReplayed = 4

// A replay tells a sleeping Runner what to return. Each step of a sleep returns
// the same single ticks as the last step before it, moved on by the time since then.
type replay struct {
	count    int                 // A step returns so many ticks.
	lags     [mostReplayed]int64 // Each tick is so long before the step.
	verdicts [mostReplayed]kleene.Value
}

// trySleep puts the run to sleep after step now, if it can. It takes the spans of that step, and returns them.
func (r *Runner[S, Out]) trySleep(now int64, spans []Out) []Out {
	asleep := len(spans) <= mostReplayed && r.sleep.TrySleep(&r.Graph, r.watch, now)
	if asleep {
		r.replay.count = len(spans)
		for i := range spans {
			span := Span(spans[i])
			r.replay.lags[i] = now - span.From
			r.replay.verdicts[i] = span.Verdict
		}
	}
	return spans
}

// replayAll returns the spans of a step that the run sleeps through.
func (r *Runner[S, Out]) replayAll(now int64) []Out {
	spans := r.buffer.Spans[:r.replay.count]
	for i := range spans {
		tick := now - r.replay.lags[i]
		spans[i] = Out{From: tick, To: tick, Verdict: r.replay.verdicts[i]}
	}
	return spans
}
