package judge

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/tally"
)

// A finding is a span of settled ticks, with the step that showed them.
type finding struct {
	online.Span
	step int64
	// replayed is set for the findings of a sleep. Then step showed only the first tick, and each later step one more.
	replayed bool
}

// stepOf returns the step that showed a tick of the finding.
func (f finding) stepOf(tick int64) int64 {
	if f.replayed {
		return f.step + tick - f.From
	}
	return f.step
}

// plainFrom returns the tick from which each verdict of an endless requirement is recorded as it is:
// its window has begun, and no adoption leaves it out or in doubt.
func (r *Run) plainFrom(task int) int64 {
	return max(r.Program.Tasks[task].Window.From, r.ownTicksFrom(task))
}

// onlyCountsTrues reports whether the True ticks that a task finds from step now on need only be counted.
func (r *Run) onlyCountsTrues(task int, now int64) bool {
	t := &r.Program.Tasks[task]
	return t.CountsTrueOnly && now-t.Horizon >= r.plainFrom(task)
}

// recordNow records a span that a task has found at the newest step. Most spans only need to be counted.
func (r *Run) recordNow(task int, span online.Span) {
	t := &r.Program.Tasks[task]
	f := finding{Span: span, step: r.Terms.Ticks - 1}
	switch {
	case !t.CountsTrueOnly || span.From < r.plainFrom(task):
		r.record(task, f)
	case span.Verdict == kleene.True:
		r.tallies[task].Trues += span.To - span.From + 1
	default:
		r.recordRequirement(task, span.From, span.To, f)
	}
}

// record records the ticks of a finding that lie in the window of its task.
func (r *Run) record(task int, f finding) {
	t := &r.Program.Tasks[task]
	isRequirement := r.Program.IsRequirement(task)
	if !t.EveryTick {
		// The span is one of steps, after each of which tick 0 had that verdict.
		// Unknown is final only for a requirement whose horizon has passed.
		if f.Verdict.IsUnknown() && (!isRequirement || f.To < r.Program.Requirements[task].Horizon) {
			return
		}
		f = finding{Span: online.Span{From: 0, To: 0, Verdict: f.Verdict}, step: f.step}
	}
	from := max(f.From, r.firstTick(task))
	to := min(f.To, t.Window.To)
	if from > to {
		return
	}
	if !isRequirement {
		r.recordPremise(task, from, to, f.Verdict)
		return
	}
	if staleBefore := r.progress[task].staleBefore; from < staleBefore {
		unknown := finding{Span: online.Span{Verdict: kleene.Unknown}, step: f.step}
		r.recordRequirement(task, from, min(to, staleBefore-1), unknown)
		from = staleBefore
	}
	if from <= to {
		r.recordRequirement(task, from, to, f)
	}
}

// recordPremise records the verdict that a task which is no requirement has from one tick to another.
// The task is done once it has held for all the requirements that use it, or once its only tick is decided.
func (r *Run) recordPremise(task int, from, to int64, verdict kleene.Value) {
	t := &r.Program.Tasks[task]
	heldForAll := verdict.IsTrue()
	if verdict.IsTrue() {
		for _, use := range t.Uses {
			first := from
			if t.EveryTick {
				first = max(from, r.ownTicksFrom(use.Requirement))
			}
			if r.heldAt[use.Index] == notHeld && first <= to {
				r.heldAt[use.Index] = first
			}
			heldForAll = heldForAll && r.heldAt[use.Index] != notHeld
		}
	}
	if heldForAll || !t.EveryTick {
		r.progress[task].verdict = verdict
		r.progress[task].done = true
	}
}

// recordRequirement gives the verdict of a finding to some ticks of the i-th requirement, from one to another.
func (r *Run) recordRequirement(i int, from, to int64, f finding) {
	task := &r.Program.Tasks[i]
	counts := &r.tallies[i]
	var mark tally.Marks
	switch f.Verdict {
	case kleene.True:
		mark = tally.MarkTrue
		counts.AddTrue(from, to, f.stepOf(to), task.Window)
	case kleene.False:
		mark = tally.MarkFalse
		r.addToViolation(i, from, to, f)
		earliest := counts.AddFalse(from, to, f.stepOf(from))
		if earliest {
			r.history.Snapshot(i)
		}
	default:
		mark = tally.MarkGap
		counts.AddGap(from, to)
	}
	if mark != tally.MarkTrue {
		r.progress[i].reported |= mark
		r.progress[i].steady = false
	}
	if r.ribbons.Enabled() && r.Program.Requirements[i].EveryTick {
		r.ribbons.Paint(i, from, to, mark)
	}
	r.progress[i].done = counts.Covers(task.Window)
}
