package judge

import (
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/outage"
)

// This file finds the missing signal behind a gap, and whether that is only start-up.

// noSignal stands for a slot where no signal is to blame.
const noSignal = -1

// A Blame names the signal for want of which a tick is Unknown.
type Blame struct {
	Tick int64
	// Slot is that of the signal. It is negative if none was missing, as when 0 is divided by 0.
	Slot int64
	// MissingFrom is the tick at which the signal went missing.
	MissingFrom int64
}

// SignalName returns the name of the signal in the slot of a Blame, or "" if there is none.
func (r *Run) SignalName(slot int64) string {
	if slot == noSignal {
		return ""
	}
	return r.Program.Evaluator.Signals[slot].Name
}

// outageBehind returns the newest outage of an input, and whether a tick can be Unknown because of it.
func (r *Run) outageBehind(tick int64, input compile.Input) (outage.Outage, bool) {
	o := r.outages.Newest(input.Slot)
	return o, o.Exists() && o.End > tick-input.LookBack
}

// blame finds the signal behind a recent gap of the i-th requirement. Of several, it takes
// one that is past its start-up, and of those the one that went missing last.
func (r *Run) blame(i int, tick int64) Blame {
	now := r.Terms.Ticks - 1
	blame := Blame{Tick: tick, Slot: noSignal}
	bestRank := int64(-1)
	for _, input := range r.Program.Requirements[i].Inputs {
		o, matters := r.outageBehind(tick, input)
		if !matters || o.From-tick > r.Program.Requirements[i].Horizon {
			continue
		}
		rank := o.From + 1 // A later outage ranks higher, and any ranks above a start-up.
		if r.isStartup(input.Slot, o, now) {
			rank = 0
		}
		if rank > bestRank {
			bestRank = rank
			blame.Slot = int64(input.Slot)
			blame.MissingFrom = o.From
		}
	}
	return blame
}

// isStartup reports whether an outage of the signal in a slot is, up to step now, only the wait for its first sample.
func (r *Run) isStartup(slot int, o outage.Outage, now int64) bool {
	return r.Timing != nil && min(o.End, now+1) <= r.Timing.ExcusedBefore(slot)
}

// excuseStartup reports whether the newest gap of the i-th requirement lacks only first samples.
// If so, it has the task take a step when that excuse may run out, even if the task is asleep by then.
// gapsGoOn says that each step reports a further gap.
func (r *Run) excuseStartup(i int, now int64, gapsGoOn bool) bool {
	excused, recallStep := r.isStartupGap(i, now, gapsGoOn)
	if excused {
		r.scheduler.Recall(i, recallStep)
	}
	return excused
}

// isStartupGap answers as excuseStartup does, but changes nothing.
// It also returns the step at which the excuse may run out.
func (r *Run) isStartupGap(i int, now int64, gapsGoOn bool) (excused bool, recallStep int64) {
	requirement := &r.Program.Requirements[i]
	gap := r.tallies[i].LastGap
	// lastEnd becomes the tick from which the requirement has lacked nothing. It is machine.Never
	// while a first sample has yet to come, and negative if no start-up bears on the gap.
	lastEnd := r.historyFrom(i)
	recallStep = machine.Never
	for _, input := range requirement.Inputs {
		o, matters := r.outageBehind(gap, input)
		if !matters {
			continue
		}
		if !r.isStartup(input.Slot, o, now) {
			return false, 0
		}
		if o.Ongoing() {
			recallStep = min(recallStep, r.Timing.ExcusedBefore(input.Slot))
		}
		lastEnd = max(lastEnd, o.End)
	}
	if lastEnd < 0 {
		return false, 0
	}
	if lastEnd != machine.Never {
		gapsLeft := requirement.StartupReach - (gap - lastEnd) // This counts the newest one.
		if gapsLeft <= 0 {
			return false, 0
		}
		if gapsGoOn {
			recallStep = min(recallStep, now+gapsLeft)
		}
	}
	return true, recallStep
}

// NoteFirstSample must be called before the step at which a signal has its first sample, which ends its excuse.
func (r *Run) NoteFirstSample() { r.scheduler.RecallNow() }

// scanOutages notes which signals are missing at a tick, or in one of its rows.
func (r *Run) scanOutages(now int64) {
	began := r.outages.Scan(now, r.Terms.Values)
	if began && r.Timing != nil {
		r.scheduler.RecallNow() // A requirement that lacked only first samples may now lack more.
	}
}

// keepScanningIfUnknown has the next tick scanned for outages too, if a comparison is Unknown with no signal missing.
// Such a comparison would not change when a signal goes missing, so nothing else would cause a scan.
func (r *Run) keepScanningIfUnknown() {
	if r.outages.NeedsScan(r.Terms.Values) {
		return
	}
	for i := range r.Program.Atoms {
		if r.IsUnknown(r.Program.Atoms[i].Slot) {
			r.outages.ScanNextTick()
			return
		}
	}
}
