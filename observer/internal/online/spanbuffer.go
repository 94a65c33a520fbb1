package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// A Span is the ticks from From to To, both included, which share a verdict.
// It is an alias, so that a public type with the same fields can fill a [SpanBuffer].
type Span = struct {
	From, To int64
	Verdict  kleene.Value
}

// A SpanBuffer collects spans in order, and joins those that touch and agree. It never grows.
type SpanBuffer[S ~Span] struct {
	// Spans must have room for at least one span.
	Spans []S
	// Flush must empty Spans. It is called when they fill their capacity, and may be nil if they cannot.
	Flush func()
}

// addWord adds the ticks that have a verdict in word k. They must be later than those added before.
func (b *SpanBuffer[S]) addWord(k int64, verdicts word) {
	for verdicts != 0 {
		from := firstTick(verdicts, k)
		verdict := verdicts.Verdict(from)
		others := (verdicts ^ machine.All(verdict)).Decided()
		span := (^others).FirstRun()
		verdicts &^= span

		if last := len(b.Spans) - 1; last >= 0 {
			before := Span(b.Spans[last])
			if before.To+1 == from && before.Verdict == verdict {
				// The span that is added below takes the place of this one, and includes it.
				from = before.From
				b.Spans = b.Spans[:last]
			} else if last+1 == cap(b.Spans) {
				b.Flush()
			}
		}
		b.Spans = append(b.Spans, S{From: from, To: lastTick(span, k), Verdict: verdict})
	}
}
