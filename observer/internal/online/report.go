package online

import (
	"cmp"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// A Span is the ticks from From to To, both included, which share a verdict.
type Span = struct {
	From, To int64
	Verdict  kleene.Value
}

// A SpanBuffer collects spans in order, and joins those that touch and agree.
type SpanBuffer[S ~Span] struct {
	Spans []S
	// Flush empties Spans when they fill their capacity. It may be nil if they cannot.
	Flush func()
	Turn  func() // Turn is the old name of Flush.
}

// Report ends step now of a watch that has a horizon. It fills a page with the
// ticks that the step decided, or gave up on as Unknown.
func Report[S ~Span](c *Circuit, now int64, page *SpanBuffer[S]) {
	w := &c.root
	w.cell.ticks, page.Spans = now+1, page.Spans[:0]
	known := w.begin(now)
	fresh := w.both().Flip(w.flip) &^ known
	if *w.head = known; c.run.wary || c.run.anyLate {
		fresh &= reportOlder(c.run, w, now, page)
	} else if fresh != 0 && fresh&^machine.From(now) == 0 { // the commonest case
		*w.head, page.Spans = known|fresh, page.Spans[:1]
		page.Spans[0] = S{now, now, fresh.Verdict(now)}
		return
	}
	if fresh != 0 {
		*w.head |= fresh
		page.add(machine.WordOf(now), fresh)
	}
}

// reportOlder adds the ticks that come before those of the head. It returns which of the head's may follow.
func reportOlder[S ~Span](r *GraphState, w *wire, now int64, page *SpanBuffer[S]) (allowed word) {
	n, oldest := w.node, now-w.horizon
	if allowed = machine.Every; r.wary {
		if oldest >= 0 && r.verdict(n, oldest).IsUnknown() && r.both(n, machine.WordOf(oldest)).Verdict(oldest).IsUnknown() {
			page.Spans = append(page.Spans, S{oldest, oldest, kleene.Unknown})
		}
		// A state that was loaded has no older ticks, and may not agree with itself.
		allowed = machine.From(max(oldest, now&^(machine.PerWord-1))) &^ w.head.Decided()
	}
	if r.anyLate {
		reportLate(r, n, w.cell, now, page)
	}
	return allowed
}

func reportLate[S ~Span](r *GraphState, n *node, c *cell, now int64, page *SpanBuffer[S]) {
	for _, ticks := range r.lateOfBoth(n, c, now) {
		changed := none
		ticks.From = max(ticks.From, now-n.horizon)
		for k := machine.WordOf(ticks.From); ticks.From <= ticks.To && k <= machine.WordOf(ticks.To); k++ {
			verdicts := r.both(n, k).Flip(n.flip) & machine.Between(k, ticks.From, ticks.To) &^ r.word(n, k).Decided()
			page.add(k, r.put(n, k, verdicts, &changed))
		}
		r.note(n, c, now, changed)
	}
}

// lateOfBoth returns the late changes of a root's operands, in order. The root's own will take their places.
func (r *GraphState) lateOfBoth(n *node, c *cell, now int64) []extent {
	left, right := r.late(n.left.line), r.late(n.right.line)
	switch {
	case len(left) == 0 && len(right) <= 1:
		return right
	case len(left) == 1 && (len(right) == 0 || n.left.line == n.right.line):
		return left
	}
	for _, ticks := range left {
		r.note(n, c, now, ticks)
	}
	for _, ticks := range right {
		r.note(n, c, now, ticks)
	}
	all := r.late(n)
	slices.SortFunc(all, func(x, y extent) int { return cmp.Compare(x.From, y.From) })
	c.late = 0
	return all
}

// add takes the verdicts of word k that have just been decided.
func (p *SpanBuffer[S]) add(k int64, fresh word) {
	for fresh != 0 {
		from := first(fresh, k)
		verdict := fresh.Verdict(from)
		run := (^(fresh ^ machine.All(verdict)).Decided()).FirstRun()
		fresh &^= run
		if n := len(p.Spans) - 1; n >= 0 {
			if before := Span(p.Spans[n]); before.To+1 == from && before.Verdict == verdict {
				from, p.Spans = before.From, p.Spans[:n]
			} else if n+1 == cap(p.Spans) {
				p.flush()
			}
		}
		p.Spans = append(p.Spans, S{from, last(run, k), verdict})
	}
}

// Replay emits what Report would have, in so many steps from the one given, which the watch sleeps through.
// The spans are in no order, and each has one tick from each step.
func (r *GraphState) Replay(w *Watch, from, steps int64, emit func(Span)) {
	n := w.root
	now := r.cells[n.id].ticks - 1
	repeat := func(t int64) { emit(Span{t + from - now, t + from - now + steps - 1, r.verdict(n, t)}) }
	if oldest := now - n.horizon; oldest >= 0 && r.verdict(n, oldest).IsUnknown() {
		repeat(oldest)
	}
	for f := r.fronts(n, now); f.next(); {
		repeat(f.tick)
	}
}

// Settled returns the verdict of a tick that is at most one older than those that the last step could decide.
func (r *GraphState) Settled(w *Watch, tick int64) kleene.Value { return r.verdict(w.root, tick) }

// Pending visits the ticks that a watch has taken and not reported, in order. It must not be asleep: see [GraphState.CatchUp].
func (r *GraphState) Pending(w *Watch, visit func(Span)) {
	if w.Horizon == 0 {
		return
	}
	now := r.cells[w.root.id].ticks - 1
	r.eachRun(w.root, extent{From: max(now-w.Horizon+1, 0), To: now}, func(s Span) {
		if s.Verdict.IsUnknown() {
			visit(s)
		}
	})
}
