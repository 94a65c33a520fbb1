package engine

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// A Span is the ticks from From to To, both included, which share a verdict.
type Span struct {
	From, To int64
	Verdict  kleene.Value
}

// Report ends step now of a watch that has a horizon. It emits, in order, the
// ticks that the step decided, or gave up on as Unknown. Spans that touch may have one verdict.
func (r *Run) Report(w *Watch, now int64, emit func(Span)) {
	n := w.root
	c := &r.cells[n.id]
	if c.ticks != now {
		r.skip(n, now-1)
	}
	c.ticks = now + 1
	r.begin(n, c, now)

	oldest := now - n.horizon
	if oldest >= 0 && r.verdict(n, oldest).IsUnknown() && r.both(n, machine.WordOf(oldest)).Verdict(oldest).IsUnknown() {
		emit(Span{oldest, oldest, kleene.Unknown})
	}
	if r.cells[n.left.line.id].late|r.cells[n.right.line.id].late != 0 {
		r.reportLate(n, c, now, emit)
	}
	k := machine.WordOf(now)
	r.announce(n, k, machine.From(max(oldest, k*machine.PerWord)), emit)
}

func (r *Run) reportLate(n *node, c *cell, now int64, emit func(Span)) {
	for _, ticks := range r.late(n.left.line) {
		r.note(n, c, now, ticks)
	}
	for _, ticks := range r.late(n.right.line) {
		r.note(n, c, now, ticks)
	}
	all := r.late(n)
	for i := 1; i < len(all); i++ {
		for j := i; j > 0 && all[j].From < all[j-1].From; j-- {
			all[j], all[j-1] = all[j-1], all[j]
		}
	}
	c.late = 0 // the root's own changes take their places
	for _, ticks := range all {
		changed := none
		for k := machine.WordOf(ticks.From); k <= machine.WordOf(ticks.To); k++ {
			if fresh := r.announce(n, k, machine.Between(k, ticks.From, ticks.To), emit); fresh != 0 {
				changed.From, changed.To = min(changed.From, first(fresh, k)), last(fresh, k)
			}
		}
		r.note(n, c, now, changed)
	}
}

// announce decides what it can of some ticks of word k, and emits and returns that.
func (r *Run) announce(n *node, k int64, ticks word, emit func(Span)) word {
	known := r.word(n, k)
	fresh := r.both(n, k).Flip(n.flip) & ticks &^ known.Decided()
	*known |= fresh
	for rest := fresh; rest != 0; {
		from := first(rest, k)
		verdict := rest.Verdict(from)
		run := (^(rest ^ machine.All(verdict)).Decided()).FirstRun()
		emit(Span{from, last(run, k), verdict})
		rest &^= run
	}
	return fresh
}

// Echo emits what Report would have, in so many steps that the watch has slept
// through. They follow its last step, and the first so many have been echoed already.
// The spans are in no order, and each has one tick from each step.
func (r *Run) Echo(w *Watch, echoed, steps int64, emit func(Span)) {
	n := w.root
	now := r.cells[n.id].ticks - 1
	repeat := func(t int64) { emit(Span{t + echoed + 1, t + echoed + steps, r.verdict(n, t)}) }
	if oldest := now - n.horizon; oldest >= 0 && r.verdict(n, oldest).IsUnknown() {
		repeat(oldest)
	}
	r.eachFront(n, now, repeat)
}

// Settled returns the verdict of a tick that is at most one older than those that the last step could decide.
func (r *Run) Settled(w *Watch, tick int64) kleene.Value { return r.verdict(w.root, tick) }

// Pending visits the ticks that a watch has taken and not reported, in order. It must not be asleep: see [Run.CatchUp].
func (r *Run) Pending(w *Watch, visit func(Span)) {
	if w.root == nil {
		return
	}
	now := r.cells[w.root.id].ticks - 1
	r.eachRun(w.root, extent{From: max(now-w.Horizon+1, 0), To: now}, func(s Span) {
		if s.Verdict.IsUnknown() {
			visit(s)
		}
	})
}
