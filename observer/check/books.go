package check

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// The books are what a run has found so far.
type books struct {
	tasks   []progress
	ledgers []ledger // of each requirement
	ribbons ribbons
}

// A ledger sums up the ticks of a requirement's window that have been settled.
type ledger struct {
	trues, falses, gaps   int64
	firstGap, lastGap     int64
	firstFalse, lastFalse int64
	firstKnownAt          int64 // the step that showed firstFalse
	decidedAt             int64 // the first step that showed a False tick, or until then, in a bounded window, the last that showed a True one
}

// News is a span, and when it was found: all at one step, or a tick a step from there on.
type news struct {
	online.Span
	step   int64
	moving bool
}

func (n news) stepOf(tick int64) int64 {
	if n.moving {
		return n.step + tick - n.From
	}
	return n.step
}

func newBooks(p *program) books {
	return books{make([]progress, len(p.tasks)), make([]ledger, len(p.requirements)), newRibbons(len(p.requirements), p.ribbonCells)}
}

func (b *books) reset() {
	clear(b.tasks)
	clear(b.ledgers)
	b.ribbons.reset()
}

func (b *books) copyFrom(other *books) {
	copy(b.tasks, other.tasks)
	copy(b.ledgers, other.ledgers)
	b.ribbons.copyFrom(&other.ribbons)
}

// hear enters what a task has found at the newest step. Most often there is nothing to do but count.
func (r *run) hear(i int, s online.Span) {
	if t := &r.program.tasks[i]; t.counted && s.Verdict == kleene.True && s.From >= t.window.From {
		r.ledgers[i].trues += s.To - s.From + 1
	} else {
		r.tell(i, news{s, r.inputs.Ticks - 1, false})
	}
}

// tell enters what a task has found.
func (r *run) tell(i int, n news) {
	t := &r.program.tasks[i]
	if !t.everyTick { // the span is of steps, with the verdict of tick 0 after each
		if n.Verdict.IsUnknown() && (i >= len(r.ledgers) || n.To < r.program.requirements[i].horizon) {
			return
		}
		n = news{Span: online.Span{Verdict: n.Verdict}, step: n.step}
	}
	from, to := max(n.From, t.window.From), min(n.To, t.window.To)
	switch {
	case from > to:
	case i < len(r.ledgers):
		r.enter(i, from, to, n)
	case n.Verdict.IsTrue() || !t.everyTick:
		r.tasks[i].verdict, r.tasks[i].done = n.Verdict, true
	}
}

func (r *run) enter(i int, from, to int64, n news) {
	l, t := &r.ledgers[i], &r.program.tasks[i]
	switch n.Verdict {
	case kleene.True:
		if l.trues += to - from + 1; l.falses == 0 && t.window.To < ticks.Forever {
			l.decidedAt = max(l.decidedAt, n.stepOf(to))
		}
	case kleene.False:
		r.violate(i, from, to, n)
	default:
		l.doubt(from, to)
	}
	if r.ribbons.cells > 0 && t.everyTick {
		r.ribbons.paint(i, from, to, markOf[n.Verdict%3])
	}
	r.tasks[i].done = l.covers(t.window)
}

// covers reports whether every tick of the window is settled.
func (l *ledger) covers(window ticks.Range) bool {
	return l.trues+l.falses+l.gaps > window.To-window.From
}

func (l *ledger) doubt(from, to int64) {
	if l.gaps == 0 || from < l.firstGap {
		l.firstGap = from
	}
	l.gaps, l.lastGap = l.gaps+to-from+1, max(l.lastGap, to)
}

func (r *run) violate(i int, from, to int64, n news) {
	l, v, step := &r.ledgers[i], &r.found[i], n.stepOf(from)
	if !r.agenda.shown.has(i) {
		r.agenda.shown.add(i)
		*v = Violation{Requirement: r.program.requirements[i].Name, From: never, KnownAt: never}
	}
	if from < v.From {
		v.From, v.Ongoing = from, r.wasFalse(i, from-1, n)
	}
	v.To, v.Ticks, v.KnownAt = max(v.To, to), v.Ticks+to-from+1, min(v.KnownAt, step)

	if l.falses == 0 || step < l.decidedAt {
		l.decidedAt = step
	}
	if l.falses == 0 || from < l.firstFalse {
		l.firstFalse, l.firstKnownAt = from, step
		r.history.Keep(i)
	}
	l.falses, l.lastFalse = l.falses+to-from+1, max(l.lastFalse, to)
}

// wasFalse reports whether the tick before some news of False ticks has been reported False.
func (r *run) wasFalse(i int, tick int64, n news) bool {
	switch t := &r.program.tasks[i]; {
	case tick < t.window.From || r.ledgers[i].falses == 0:
		return false
	case n.moving: // it repeats the step before
		return true
	case t.Horizon == 0:
		return tick == r.ledgers[i].lastFalse
	default:
		return r.engine.Settled(t.Watch, tick).IsFalse()
	}
}
