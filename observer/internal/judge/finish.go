package judge

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/online"
)

// Finished reports whether the run has ended. It must then take no further step.
func (r *Run) Finished() bool { return r.finished }

// Finish ends the run, and judges the requirements "at end" by their verdicts at the newest tick.
// [Run.EndCall] gives their violations. A second Finish does nothing.
func (r *Run) Finish() {
	if r.finished {
		return
	}
	r.finished = true
	last := r.Terms.Ticks - 1
	if last < 0 {
		return
	}
	for i := range r.Program.Tasks {
		if r.Program.Tasks[i].AtEnd {
			r.judgeAtEnd(i, last)
		}
	}
	if r.anyTurned {
		r.announceChanges()
	}
}

// judgeAtEnd records the verdict that a task has at the last tick.
func (r *Run) judgeAtEnd(task int, last int64) {
	progress := &r.progress[task]
	progress.done = true
	if !r.Program.IsRequirement(task) {
		return
	}
	verdict := progress.verdict
	// The ticks that an aggregate has left out might have broken the requirement, so they forbid a pass.
	beganLate := verdict.IsTrue() && r.lateStart(task, last) > 0
	if beganLate || last < progress.staleBefore {
		verdict = kleene.Unknown
	}
	f := finding{Span: online.Span{From: last, To: last, Verdict: verdict}, step: last}
	r.recordRequirement(task, last, last, f)
	r.tallies[task].DecidedAt = last
	switch {
	case verdict.IsTrue():
		r.turn(task, Passing, last)
	case verdict.IsFalse():
		r.turn(task, Failing, last)
	default:
		r.turn(task, Blind, last)
	}
}

// lateStart returns the tick at which an aggregate of the i-th requirement began, if it leaves out
// ticks that bear on the last one, for want of samples that have no excuse. Otherwise it returns 0.
func (r *Run) lateStart(i int, last int64) int64 {
	requirement := &r.Program.Requirements[i]
	for _, aggregate := range requirement.Aggregates {
		began, ok := r.Terms.Began(aggregate)
		if !ok || began == 0 || began > last || last-began >= requirement.LookBack {
			continue
		}
		if r.Timing == nil || !r.Timing.ExcusesLateStart(i, aggregate, began) {
			return began
		}
	}
	return 0
}
