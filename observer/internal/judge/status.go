package judge

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/tally"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// This file keeps the state of each requirement.
//
// A state changes only at a step that its task takes. Each step of a sleep reports what the step
// before did, one tick later, which leaves the state as it is. In the few cases in which time alone
// can change it, the task is recalled: the scheduler makes it take that step. So the
// changes come in the order of their steps, and do not depend on how time is split among calls.

// A State is what a requirement is doing now. The values are those of check.State, and are saved.
type State uint8

// The states. The README of package check defines them.
const (
	Waiting State = iota
	Passing
	Failing
	Blind
)

// A status is the State of a requirement, and what is remembered of its changes.
type status struct {
	state     State
	since     int64 // It came to be in the state at this step.
	incidents int64 // It has turned Failing so often.
	// missing is the slot of the signal that it lacked when it last turned Blind, or noSignal.
	missing int64
	// firstBlame is the cause for which it first turned Blind. Its Tick is -1 until then.
	firstBlame Blame
	// report is of the newest call that showed False ticks. It is not saved.
	report Report
}

func newStatus() status {
	return status{missing: noSignal, firstBlame: Blame{Tick: -1, Slot: noSignal}}
}

// Status returns the state of the i-th requirement, and the step at which it came to be in it.
// If that is Blind, missing names a signal that it lacks, unless no signal is to blame.
func (r *Run) Status(i int) (state State, since int64, missing string) {
	s := &r.statuses[i]
	if s.state != Blind {
		return s.state, s.since, ""
	}
	slot := s.missing
	if slot == noSignal || !r.outages.Newest(int(slot)).Ongoing() {
		// The signal that it first lacked is back, so another one may be missing by now.
		for _, input := range r.Program.Requirements[i].Inputs {
			if r.outages.Newest(input.Slot).Ongoing() {
				slot = int64(input.Slot)
				break
			}
		}
	}
	return Blind, s.since, r.SignalName(slot)
}

// review finds the state of a task that has just taken step now. A Passing
// requirement needs no review until it reports a tick that is not True.
func (r *Run) review(task int, now int64) {
	progress := &r.progress[task]
	if !r.Program.IsRequirement(task) {
		r.reviewPremise(task, now)
		return
	}
	state := r.stateAfter(task, now, progress.reported)
	if progress.done && progress.reported != 0 {
		r.scheduler.Recall(task, now+1) // The next step reports nothing, which may end the state.
	}
	progress.reported = 0
	progress.steady = state == Passing
	if state != r.statuses[task].state {
		r.turn(task, state, now)
	}
}

// reviewPremise ends the task of some short windows once its ticks are settled. Any other premise needs no review.
func (r *Run) reviewPremise(task int, now int64) {
	progress := &r.progress[task]
	t := &r.Program.Tasks[task]
	lastStep := t.Window.To + t.Horizon
	switch {
	case progress.done || !t.WatchesShortWindows || !t.EveryTick || t.Window.To == ticks.Forever:
		progress.steady = true
	case now < lastStep:
		r.scheduler.Recall(task, lastStep)
	default:
		progress.done = true
		progress.verdict = kleene.False
	}
}

// stateAfter returns the state of the i-th requirement after step now, which reported ticks with these marks.
func (r *Run) stateAfter(i int, now int64, reported tally.Marks) State {
	counts := &r.tallies[i]
	reportedGap := reported&tally.MarkGap != 0
	switch {
	case reported&tally.MarkFalse != 0, counts.Falses > 0 && !r.isReported(i, counts.LastFalse+1, now):
		return Failing
	case reportedGap, counts.Gaps > 0 && !r.isReported(i, counts.LastGap+1, now):
		if r.statuses[i].state != Blind && r.excuseStartup(i, now, reportedGap) {
			return Waiting
		}
		return Blind
	case counts.Trues+counts.Falses+counts.Gaps > 0:
		return Passing
	default:
		return Waiting
	}
}

// isReported reports whether a tick of the i-th requirement has been reported by step now.
// The tick before it must have been reported.
func (r *Run) isReported(i int, tick, now int64) bool {
	task := &r.Program.Tasks[i]
	switch {
	case tick > now || tick > task.Window.To:
		return false
	case tick <= now-task.Horizon || r.progress[i].done:
		return true
	default:
		return !r.graph.Settled(task.Watch, tick).IsUnknown()
	}
}

// turn puts the i-th requirement into another state at a step.
func (r *Run) turn(i int, state State, now int64) {
	s := &r.statuses[i]
	s.state = state
	s.since = now
	switch state {
	case Failing:
		s.incidents++
	case Blind:
		blame := r.blame(i, r.tallies[i].LastGap)
		s.missing = blame.Slot
		if s.firstBlame.Tick < 0 {
			s.firstBlame = blame
		}
	}
	if r.OnChange != nil {
		r.turned.Add(i)
		r.anyTurned = true
	}
}

// announceChanges calls OnChange for each requirement that has turned at the newest step.
func (r *Run) announceChanges() {
	r.anyTurned = false
	r.replayFailing() // The listener may read the run, which must then have all its False ticks.
	for i := range r.turned.All() {
		r.turned.Remove(i)
		if r.OnChange != nil { // A listener may have removed itself.
			r.OnChange(i)
		}
	}
}

// recallForFinding is for a task that falls asleep, and whose next step will find f. Such findings may not count
// yet: their ticks may lie before the window or be stale, or tick 0 may still be open. It has the task take
// the step at which they first count, since the state may change then.
func (r *Run) recallForFinding(task int, f finding) {
	t := &r.Program.Tasks[task]
	staleBefore := r.progress[task].staleBefore
	switch {
	case t.EveryTick && f.From <= r.firstTick(task):
		r.scheduler.Recall(task, f.step+r.firstTick(task)-f.From)
	case t.EveryTick && f.From <= staleBefore:
		r.scheduler.Recall(task, f.step+staleBefore-f.From)
	case !t.EveryTick && f.Verdict.IsUnknown() && r.Program.IsRequirement(task):
		if horizon := r.Program.Requirements[task].Horizon; horizon != plan.Forever {
			r.scheduler.Recall(task, horizon)
		}
	}
}
