package judge

import (
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/schedule"
)

// A Violation is the False ticks of one requirement that one call of Step, Put or Advance has shown.
// It has the fields of check.Violation, which says what they mean.
type Violation struct {
	Requirement string
	From, To    int64
	Ticks       int64
	KnownAt     int64
	Ongoing     bool
}

// A ViolationStore returns the place for the Violation of the i-th requirement. The owner of
// a run has those places, so that it can hand them out as its own type without a second copy.
type ViolationStore func(i int) *Violation

// EndCall ends a user's call of Step, Put or Advance, which may have judged several ticks. It returns
// the requirements that have a Violation in the store. The caller must empty the set before the next step.
func (r *Run) EndCall() schedule.Set {
	// A task that fell asleep while False is still False at the ticks it slept through. Those are due now.
	for task := range r.scheduler.FailingAsleep().All() {
		r.replay(task, r.Terms.Ticks)
	}
	return r.violated
}

// addToViolation adds False ticks to this call's Violation of the i-th requirement.
// It must come before they are added to the tally, because wasReportedFalse reads the old tally.
func (r *Run) addToViolation(i int, from, to int64, f finding) {
	v := r.violationOf(i)
	if !r.violated.Has(i) {
		r.violated.Add(i)
		*v = Violation{Requirement: r.Program.Requirements[i].Name, From: machine.Never, KnownAt: machine.Never}
	}
	if from < v.From {
		v.From = from
		v.Ongoing = r.wasReportedFalse(i, from-1, f)
	}
	v.To = max(v.To, to)
	v.Ticks += to - from + 1
	v.KnownAt = min(v.KnownAt, f.stepOf(from))
}

// wasReportedFalse reports whether a tick, which directly precedes the False ticks of f, was reported False.
func (r *Run) wasReportedFalse(i int, tick int64, f finding) bool {
	task := &r.Program.Tasks[i]
	switch {
	case tick < r.firstTick(i) || r.tallies[i].Falses == 0:
		return false
	case f.replayed: // The step before found the same, one tick earlier.
		return true
	case task.Horizon == 0: // Ticks are reported in order.
		return tick == r.tallies[i].LastFalse
	default: // The graph reports a tick at the step that decides it, so decided means reported.
		return r.graph.Settled(task.Watch, tick).IsFalse()
	}
}

// MayBeFalse reports whether a tick lies from the first False tick of the i-th requirement to its last.
func (r *Run) MayBeFalse(i int, tick int64) bool {
	counts := &r.tallies[i]
	return counts.Falses > 0 && counts.FirstFalse <= tick && tick <= counts.LastFalse
}

// Explain says why a tick of the i-th requirement is False. knownAt is the KnownAt of the user's
// Violation. It returns the reasons, and the step after which they were all known.
// [Run.MayBeFalse] must hold of the tick.
func (r *Run) Explain(i int, tick, knownAt int64) (reasons []explain.Reason, step int64) {
	counts := &r.tallies[i]
	requirement := &r.Program.Requirements[i]
	now := r.Terms.Ticks - 1
	violation := explain.Violation{
		Formula:    i,
		Tick:       tick,
		FirstStep:  knownAt,
		LastStep:   tick + min(requirement.Horizon, now-tick),
		EachSample: requirement.PlainLimit, // A limit such as always x < 5 is judged on each sample of a tick.
	}
	// For the first False tick, the run has kept the exact step and a snapshot of its inputs.
	if tick == counts.FirstFalse {
		violation.FirstStep = counts.FirstKnownAt
		violation.LastStep = counts.FirstKnownAt
		violation.InSnapshot = counts.FirstKnownAt < now
	}
	return r.history.Explain(violation), violation.FirstStep
}
