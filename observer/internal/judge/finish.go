package judge

import (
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
	f := finding{Span: online.Span{From: last, To: last, Verdict: progress.verdict}, step: last}
	r.recordRequirement(task, last, last, f)
	r.tallies[task].DecidedAt = last
	switch {
	case progress.verdict.IsTrue():
		r.turn(task, Passing, last)
	case progress.verdict.IsFalse():
		r.turn(task, Failing, last)
	default:
		r.turn(task, Blind, last)
	}
}
