package future

import (
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// span is the shape of the caller's type for a run of ticks with one verdict.
type span = struct {
	From, To int64
	Verdict  kleene.Value
}

// A Reporter turns what each step decides into spans.
type Reporter[Span ~span] struct {
	in      tap
	horizon int64
	spans   []Span
}

// NewReporter returns a Reporter of ref.
func NewReporter[Span ~span](b *Builder, ref plan.Ref) *Reporter[Span] {
	r := memory.New(b.budget, Reporter[Span]{in: b.tap(ref, ref.Horizon), horizon: ref.Horizon})
	// One sample can decide every open tick, each unlike the last.
	memory.Reserve(b.budget, &r.spans, memory.Sum(ref.Horizon, 1))
	return r
}

// Decided returns, in order, the ticks that step now decided or gave up on.
func (r *Reporter[Span]) Decided(now int64) []Span {
	spans := r.spans[:0]
	if t := now - r.horizon; t >= 0 && r.isOpen(t) {
		spans = append(spans, Span{t, t, kleene.Unknown})
	}
	if len(r.in.words) > 1 {
		slices.Sort(r.in.words)
	}
	for _, k := range r.in.words {
		spans = r.appendWord(spans, k)
	}
	return r.appendWord(spans, now>>6)
}

// Pending returns the ticks that are open after step now.
func (r *Reporter[Span]) Pending(now int64) []Span {
	var spans []Span
	for t := max(now-r.horizon+1, 0); t <= now; t++ {
		if r.isOpen(t) {
			spans = extend(spans, span{t, t, kleene.Unknown})
		}
	}
	return spans
}

func (r *Reporter[Span]) isOpen(t int64) bool {
	return (r.in.yes.at(t>>6).bits|r.in.no.at(t>>6).bits)>>(t&63)&1 == 0
}

func (r *Reporter[Span]) appendWord(spans []Span, k int64) []Span {
	yes, no := r.in.take(k)
	for yes|no != 0 {
		run, verdict := firstRun(yes), kleene.True
		if earliest := (yes | no) & -(yes | no); earliest&no != 0 {
			run, verdict = firstRun(no), kleene.False
		}
		spans = extend(spans, span{first(k, run), last(k, run), verdict})
		yes, no = yes&^run, no&^run
	}
	return spans
}

// extend appends next, or joins it to the last span if it carries that on.
func extend[Span ~span](spans []Span, next span) []Span {
	if n := len(spans) - 1; n >= 0 {
		if end := span(spans[n]); end.To+1 == next.From && end.Verdict == next.Verdict {
			spans[n] = Span{end.From, next.To, next.Verdict}
			return spans
		}
	}
	return append(spans, Span(next))
}
