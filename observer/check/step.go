package check

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/online"
)

// take judges the next tick, whose signals have been set. It returns the slots of the comparisons that changed.
// A sparse run keeps no row that is like the last.
func (r *run) take(sparse bool) []int32 {
	now := r.inputs.Take()
	if !sparse || !r.history.Repeats(r.inputs.Values, r.texts.newest) {
		r.history.Record(now, r.inputs.Values, r.texts.newest)
	}
	r.margins.take(r.inputs.Values)
	changed := r.sieve.Compare(&r.engine, r.inputs.Values)
	for _, slot := range changed {
		r.history.Change(int(slot), now, explain.Finding(r.engine.Atom(int(slot))))
	}
	r.judge(now, changed, nil)
	return changed
}

// judge steps the tasks that are awake, and those that a change or an alarm wakes.
// The plain limits that are broken, if any, are False whatever the comparisons say.
func (r *run) judge(now int64, changed []int32, broken set) {
	a := &r.agenda
	for _, slot := range changed {
		a.stirred.join(r.program.readers[slot])
	}
	if now >= a.soonest {
		a.ring(now, r.tasks)
	}
	for k, awake := range a.awake {
		stirred := a.stirred[k]
		a.stirred[k] = 0
		for due := awake | stirred; due != 0; due &= due - 1 {
			i := k*perWord + bits.TrailingZeros64(due)
			r.step(i, now, stirred&due&-due != 0, broken != nil && broken.has(i))
		}
	}
}

func (r *run) step(i int, now int64, stirred, broken bool) {
	t, w, a := &r.tasks[i], r.program.tasks[i].Watch, &r.agenda
	if t.sleep.Alarm != 0 {
		r.echo(i, now)
		a.loud.remove(i)
	}
	c := &r.circuits[min(i, len(r.circuits)-1)]
	if !t.done {
		c.Wire(&r.engine, w)
		t.sleep.Wake(c, now)
		if t.told = now + 1; w.Horizon > 0 {
			c.Step(now)
			r.reporting = i
			online.Report(c, now, &r.page)
			r.turnPage()
		} else {
			if t.verdict = c.Judge(now); broken {
				t.verdict = kleene.False
				a.stirred.add(i) // the next tick is not like this one
			}
			r.hear(i, online.Span{From: now, To: now, Verdict: t.verdict})
		}
	}
	switch {
	case t.done:
		t.sleep.Alarm = never
		a.awake.remove(i)
	case t.sleep.Tired(stirred) && t.sleep.Rest(c, now):
		r.putToSleep(i)
	default:
		a.awake.add(i)
	}
}

func (r *run) putToSleep(i int) {
	r.agenda.sleep(i, r.tasks[i].sleep.Alarm)
	r.eachEcho(i, 1, func(n news) {
		if n.Verdict.IsFalse() && i < len(r.ledgers) {
			r.agenda.loud.add(i)
		}
	})
}

func (r *run) turnPage() {
	for _, s := range r.page.Spans {
		r.hear(r.reporting, s)
	}
	r.page.Spans = r.page.Spans[:0]
}

// echo enters what a sleeping task would have found, up to so many steps in all.
func (r *run) echo(i int, steps int64) {
	if t := &r.tasks[i]; !t.done && t.told < steps {
		r.eachEcho(i, steps-t.told, func(n news) { r.tell(i, n) })
		t.told = steps
	}
}

// eachEcho visits what a sleeping task finds in its next so many steps.
func (r *run) eachEcho(i int, steps int64, visit func(news)) {
	t, w := &r.tasks[i], r.program.tasks[i].Watch
	if w.Horizon == 0 {
		visit(news{online.Span{From: t.told, To: t.told + steps - 1, Verdict: t.verdict}, t.told, true})
		return
	}
	r.engine.Replay(w, t.told, steps, func(s online.Span) { visit(news{s, t.told, true}) })
}

// violations ends a call, and returns what it found.
func (r *run) violations() []Violation {
	for i := range r.agenda.loud.all() {
		r.echo(i, r.inputs.Ticks)
	}
	count := 0
	for i := range r.agenda.shown.all() {
		r.agenda.shown.remove(i)
		r.found[count] = r.found[i]
		count++
	}
	if count == 0 {
		return nil
	}
	return r.found[:count:count]
}
