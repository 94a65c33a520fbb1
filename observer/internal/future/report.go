package future

import (
	"cmp"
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
	r := memory.New(b.budget, Reporter[Span]{in: tap{timeline: b.read(ref, ref.Horizon)}, horizon: ref.Horizon})
	b.engine.taps = append(b.engine.taps, &r.in)
	// One sample can decide every open tick, each unlike the last.
	memory.Reserve(b.budget, &r.spans, memory.Sum(ref.Horizon, 1))
	return r
}

// OnlyNewest reports whether step now decided its own tick and no other, and
// then gives the verdict. It stands in for [Reporter.Settled] in that, the
// commonest case, but only while no sample has been missing.
func (r *Reporter[Span]) OnlyNewest(now int64, verdict *kleene.Value) bool {
	fresh := r.in.head.word &^ r.in.seen
	if len(r.in.late) > 0 || fresh&^tick(now) != 0 || fresh == 0 {
		return false
	}
	r.in.seen |= fresh
	*verdict = kleene.Value(fresh >> placeOf(now))
	return true
}

// Settled returns, in order, the ticks that step now decided or gave up on.
// It has to give up only if some sample has been missing.
func (r *Reporter[Span]) Settled(now int64, missing bool) []Span {
	spans, n := r.spans, 0
	if t := now - r.horizon; missing && t >= 0 && r.isOpen(t) {
		spans[0], n = Span{t, t, kleene.Unknown}, 1
	}
	// No node reads the root's changes, so they can be added to and sorted.
	if fresh := r.in.take(); fresh != 0 {
		r.in.list(change{wordOf(now), fresh})
	}
	if len(r.in.late) > 1 {
		r.sort()
	}
	for _, c := range r.in.late {
		for rest := c.fresh; rest != 0; n++ {
			first := rest.first(c.k)
			verdict := rest.verdict(first)
			run := rest.only(verdict).firstRun()
			if n > 0 {
				if before := span(spans[n-1]); before.To+1 == first && before.Verdict == verdict {
					first, n = before.From, n-1
				}
			}
			spans[n], rest = Span{first, run.last(c.k), verdict}, rest&^run
		}
	}
	return spans[:n]
}

func (r *Reporter[Span]) sort() {
	slices.SortFunc(r.in.late, func(c, d change) int { return cmp.Compare(c.k, d.k) })
}

// Pending returns the ticks that are open after step now.
func (r *Reporter[Span]) Pending(now int64) []Span {
	var spans []Span
	for t := max(now-r.horizon+1, 0); t <= now; t++ {
		first := t
		for t <= now && r.isOpen(t) {
			t++
		}
		if t > first {
			spans = append(spans, Span{first, t - 1, kleene.Unknown})
		}
	}
	return spans
}

func (r *Reporter[Span]) isOpen(t int64) bool { return r.in.at(wordOf(t)).verdict(t).IsUnknown() }
