package judge

import "github.com/tristl/tristl/observer/internal/online"

// Each step that a task sleeps through finds what the step before found, one tick
// later. So nothing is recorded during the sleep: it is replayed when it is needed.

// putToSleep lets a task sleep. If it will find False ticks meanwhile, it notes
// that, since those must be reported by the call that shows them.
func (r *Run) putToSleep(task int) {
	r.scheduler.PutToSleep(task)
	if r.Program.Tasks[task].AtEnd {
		return
	}
	r.visitSleep(task, 1, func(f finding) {
		if f.Verdict.IsFalse() && r.Program.IsRequirement(task) {
			r.scheduler.SetFailingAsleep(task, true)
		}
		r.recallForFinding(task, f)
	})
}

// wake makes a task ready for step now, if it has slept. One that is done then needs nothing.
func (r *Run) wake(task int, now int64) {
	r.replay(task, now)
	r.scheduler.SetFailingAsleep(task, false)
	if !r.progress[task].done {
		r.scheduler.SleepOf(task).Wake(&r.graph, r.Program.watches[task], now)
	}
}

// replay records what a sleeping task would have found in the steps before end.
func (r *Run) replay(task int, end int64) {
	progress := &r.progress[task]
	if progress.done || progress.recorded >= end {
		return
	}
	r.visitSleep(task, end-progress.recorded, func(f finding) { r.record(task, f) })
	progress.recorded = end
	progress.reported = 0 // Those steps are over, and left the state as it was.
}

// visitSleep visits what a sleeping task finds in so many steps after those that are recorded.
func (r *Run) visitSleep(task int, steps int64, visit func(finding)) {
	progress := &r.progress[task]
	watch := r.Program.watches[task]
	if watch.Horizon == 0 {
		span := online.Span{From: progress.recorded, To: progress.recorded + steps - 1, Verdict: progress.verdict}
		visit(finding{Span: span, step: progress.recorded, replayed: true})
		return
	}
	r.graph.Replay(watch, progress.recorded, steps, func(span online.Span) {
		visit(finding{Span: span, step: progress.recorded, replayed: true})
	})
}
