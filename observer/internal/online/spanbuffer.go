package online

import (
	"math/bits"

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

// firstSpan returns the earliest span of some verdicts, whose word has the ticks from start on, and the other verdicts.
func firstSpan(verdicts word, start int64) (Span, word) {
	// The lowest bit that is set gives both the first tick and its verdict. The span goes on while every second bit is set.
	lowest := int64(bits.TrailingZeros64(uint64(verdicts))) & 63
	end := (lowest + int64(bits.TrailingZeros64(uint64(machine.Trues&^(verdicts>>lowest))))) >> 1
	span := Span{From: start + lowest>>1, To: start + end - 1, Verdict: kleene.True + kleene.Value(lowest&1)}
	return span, verdicts &^ machine.UpTo(end-1)
}

// addWord adds some verdicts, whose word has the ticks from start on. They must be later than those added before.
func (b *SpanBuffer[S]) addWord(start int64, verdicts word) {
	for verdicts != 0 {
		var span Span
		span, verdicts = firstSpan(verdicts, start)
		spans := b.Spans
		if len(spans) > 0 {
			before := Span(spans[len(spans)-1])
			if before.To+1 == span.From && before.Verdict == span.Verdict {
				spans[len(spans)-1] = S{From: before.From, To: span.To, Verdict: span.Verdict}
				continue
			}
		}
		if len(spans) == cap(spans) {
			b.Flush()
		}
		b.Spans = append(b.Spans, S(span))
	}
}

// spansOf is quicker than addWord if a word is all there is. It returns the spans, for which the buffer must have room.
func (b *SpanBuffer[S]) spansOf(start int64, verdicts word) []S {
	spans := b.Spans[:cap(b.Spans)]
	count := 0
	for ; verdicts != 0; count++ {
		var span Span
		span, verdicts = firstSpan(verdicts, start)
		spans[count] = S(span)
	}
	return spans[:count]
}
