package judge

// This file steps a busy run, which is one whose comparisons change often. To choose the tasks that are due,
// and to let each sleep, would then cost more than it saves. So the endless requirements stay awake, and
// take each step together. The other tasks are scheduled as ever.
//
// A requirement that is Passing and finds only True ticks is not looked at. Its True ticks are counted
// when they are needed: they are all those that are neither False, nor gaps, nor still open.

import (
	"github.com/tristl/tristl/observer/internal/schedule"
	"github.com/tristl/tristl/observer/internal/state"
)

// A busyState is what a run keeps to step its requirements together.
type busyState struct {
	load schedule.Load
	// mustRecord has the requirements whose next step must be recorded, whatever it finds.
	mustRecord schedule.Set
	listed     []int32 // This is room for the list that a step of the group returns.
}

// newBusyState returns nil for a program that is never busy.
func newBusyState(p *Program) *busyState {
	if p.Together.Group == nil {
		return nil
	}
	return new(busyState)
}

// declareBusy lists the state. None of it is saved, so a restored run starts calm.
func (r *Run) declareBusy(v *state.Visitor) {
	if r.busy == nil {
		return
	}
	state.Object(v, r.busy)
	state.Value(v, &r.busy.load, schedule.Load{})
	state.Slice(v, (*[]uint64)(&r.busy.mustRecord), len(r.Program.Together.Tasks))
	state.Scratch(v, &r.busy.listed, len(r.Program.Requirements))
}

func (r *Run) isBusy() bool { return r.busy != nil && r.busy.load.Busy() }

// updateLoad counts the comparisons that have changed at tick now, and has the run turn busy or calm.
func (r *Run) updateLoad(now int64, changedSlots []int32) {
	together := &r.Program.Together
	load := &r.busy.load
	wasBusy := load.Busy()
	load.Add(now, changedSlots, together.Touches)
	switch {
	case load.Busy() && !wasBusy:
		for task := range together.Tasks.All() {
			r.wake(task, now)
			r.scheduler.KeepAwake(task)
		}
		copy(r.busy.mustRecord, together.Tasks)
	case wasBusy && !load.Busy():
		r.countTrues(now)
		r.thresholds.ForgetRanges()
		for task := range together.Tasks.All() {
			r.scheduler.MarkChanged(task) // Its count of quiet steps has stood still, so that starts again.
		}
	}
}

// stepTogether has the endless requirements take step now. The group lists each
// one in broken too, since comparisons on which a row breaks a limit cannot make it True.
func (r *Run) stepTogether(now int64, broken schedule.Set) {
	together := &r.Program.Together
	mustRecord := r.busy.mustRecord
	for _, task := range r.circuit.StepGroup(together.Group, now, r.busy.listed) {
		mustRecord.Add(int(task))
	}
	for task := range mustRecord.All() {
		progress := &r.progress[task]
		r.recordStep(task, now, broken != nil && broken.Has(task))
		if !progress.steady {
			r.review(task, now)
		}
		if progress.steady && r.onlyCountsTrues(task, now) {
			mustRecord.Remove(task)
		}
	}
}

// countTrues brings the tallies of a busy run up to date, after so many ticks.
func (r *Run) countTrues(ticks int64) {
	for task := range r.Program.Together.Tasks.All() {
		r.progress[task].recorded = ticks
		counts := &r.tallies[task]
		from := r.firstTick(task)
		settled := ticks - from - r.graph.PendingFrom(r.Program.watches[task], from)
		// Before its window begins, settled is negative.
		counts.Trues = max(counts.Trues, settled-counts.Falses-counts.Gaps)
	}
}
