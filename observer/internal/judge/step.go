package judge

import (
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/schedule"
)

// SetText gives the i-th of the text signals its text for the next tick.
func (r *Run) SetText(i int, text string) {
	r.Texts.Set(i, text, &r.Terms.Values[r.Program.Evaluator.Numbers+i])
}

// Rows says which rows a step keeps for explanations.
type Rows bool

const (
	// KeepEveryRow suits a run whose signals are new at each tick.
	KeepEveryRow Rows = false
	// KeepChangedRows leaves out a row that equals the last, so that held values do not fill the history.
	KeepChangedRows Rows = true
)

// Step judges the next tick, whose signals have been set. It returns the slots
// of the comparisons that changed, which are valid until the next step.
func (r *Run) Step(rows Rows) (changed []int32) {
	now := r.Terms.Take()
	r.margins.Step(r.Terms.Values)
	if r.Program.ProbedSlots != nil { // This spares most runs a call.
		r.tellProbe(now, now)
	}
	if r.isBusy() {
		changed = r.thresholds.CompareAll(&r.graph, r.Terms.Values)
	} else {
		changed = r.thresholds.Compare(&r.graph, r.Terms.Values)
	}
	if rows == KeepEveryRow || !r.history.LastRowEquals(r.Terms.Values, r.Texts.Newest) {
		r.history.RecordRow(now, r.Terms.Values, r.Texts.Newest)
	}
	r.history.RecordChanges(now, changed, r.graph.Verdicts())
	if r.outages.NeedsScan(r.Terms.Values) || r.graph.SawUnknown() && r.anyIsUnknown(changed) {
		r.scanOutages(now)
		r.keepScanningIfUnknown()
	}
	if len(changed) > 0 || r.scheduler.MayHaveDue(now) || r.isBusy() {
		r.stepDueTasks(now, changed, nil)
	}
	return changed
}

func (r *Run) anyIsUnknown(slots []int32) bool {
	return slices.ContainsFunc(slots, func(slot int32) bool { return r.IsUnknown(int(slot)) })
}

// IsUnknown reports whether the comparison in a slot is Unknown at the newest tick.
func (r *Run) IsUnknown(slot int) bool { return r.graph.Atom(slot).IsUnknown() }

// NextDueTick returns the first tick to come at which some task must step, if no comparison changes.
func (r *Run) NextDueTick() int64 { return r.scheduler.NextStep(r.Terms.Ticks - 1) }

// Repeat passes so many ticks at once. No term may change in them, and they must end before [Run.NextDueTick].
func (r *Run) Repeat(ticks int64) {
	if r.Program.ProbedSlots != nil {
		r.repeatWithProbe(ticks)
	} else {
		r.Terms.Repeat(ticks)
	}
	r.margins.Repeat(r.Terms.Values, ticks)
}

// stepDueTasks steps the tasks that are awake, whose wake step has come, or that read
// a changed comparison. The tasks in broken, if any, are False whatever the comparisons say.
func (r *Run) stepDueTasks(now int64, changedSlots []int32, broken schedule.Set) {
	scheduler := &r.scheduler
	if r.busy != nil && (len(changedSlots) > 0 || r.isBusy()) {
		r.updateLoad(now, changedSlots)
	}
	var stepped schedule.Set
	if r.isBusy() {
		r.stepTogether(now, broken)
		stepped = r.Program.Together.Tasks
		if scheduler.AllRetiredBut(stepped) {
			changedSlots = nil // No other task is left to wake.
		}
	}
	for _, slot := range changedSlots {
		scheduler.MarkGroupChanged(r.Program.Readers[slot])
	}
	scheduler.WakeUp(now)
	for word := range scheduler.Words() {
		for due := scheduler.TakeDue(word, stepped); due.Any(); due = due.Rest() {
			task, changed := due.First()
			r.stepTask(task, now, changed, broken != nil && broken.Has(task))
		}
	}
	if r.anyTurned {
		r.announceChanges()
	}
}

// stepTask takes one step of a task, records what that finds, and decides whether the task stays awake.
func (r *Run) stepTask(task int, now int64, changed, broken bool) {
	progress := &r.progress[task]
	sleep := r.scheduler.SleepOf(task)
	watch := r.Program.watches[task]
	if sleep.Asleep() {
		r.wake(task, now)
	}
	if !progress.done {
		r.circuit.Step(watch, now)
		r.recordStep(task, now, broken)
	}
	if !progress.steady {
		r.review(task, now)
	}

	switch {
	case progress.done:
		r.scheduler.Retire(task)
	case sleep.CountStep(changed) && sleep.TrySleep(&r.graph, watch, now):
		r.putToSleep(task)
	default:
		r.scheduler.KeepAwake(task)
	}
}

// recordStep records what a task has found at step now. If broken is set, it is False whatever it has found.
func (r *Run) recordStep(task int, now int64, broken bool) {
	progress := &r.progress[task]
	progress.recorded = now + 1
	watch := r.Program.watches[task]
	root := r.circuit.Root(watch)
	if watch.Horizon > 0 {
		r.recordSettled(task, root, now)
		return
	}
	progress.verdict = root.Verdict()
	if broken {
		progress.verdict = kleene.False
		r.scheduler.MarkChanged(task) // The next tick differs from this one, even if no comparison changes.
	}
	r.recordNow(task, online.Span{From: now, To: now, Verdict: progress.verdict})
}

// recordSettled records the ticks that step now of a task that has a horizon has settled.
func (r *Run) recordSettled(task int, root online.Root, now int64) {
	wanted := online.AllVerdicts
	if r.onlyCountsTrues(task, now) {
		counts := &r.tallies[task]
		if trues, ok := root.OnlyTrues(); ok {
			counts.Trues += trues // A busy run counts only some here, and countTrues gives the total.
			return
		}
		// A busy run counts them later. But until some tick is recorded, the requirement is Waiting.
		if r.isBusy() && counts.Falses > 0 {
			wanted = online.OnlyFalses
		}
	}
	r.bufferedTask = int32(task)
	online.Report(root, now, wanted, &r.spans)
	r.recordSpans()
}

// recordSpans records the spans in the buffer, and empties it.
func (r *Run) recordSpans() {
	for _, span := range r.spans.Spans {
		r.recordNow(int(r.bufferedTask), span)
	}
	r.spans.Spans = r.spans.Spans[:0]
}
