package judge

import (
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/schedule"
)

// A Violation is some False ticks of one requirement. check.Violation says what the fields mean.
type Violation struct {
	From, To int64
	Ticks    int64
	KnownAt  int64
	Ongoing  bool
}

// A Report is the False ticks of one requirement that one call of Step, Put, Advance or Finish has shown.
type Report struct {
	All Violation
	// New is the earliest stretch of them that does not prolong an earlier violation. It may be empty.
	New Stretch
}

// A Stretch is so many consecutive False ticks from one on, which the step KnownAt showed.
type Stretch struct{ From, Ticks, KnownAt int64 }

// Report returns the False ticks of the i-th requirement from the newest call that showed any.
func (r *Run) Report(i int) *Report { return &r.statuses[i].report }

// MayHaveViolations reports false if [Run.EndCall] has nothing to do, and would return an empty set.
func (r *Run) MayHaveViolations() bool { return r.anyViolated || r.scheduler.AnyFailingAsleep() }

// EndCall ends a user's call of Step, Put or Advance, which may have judged several ticks. It returns
// the requirements that have a new [Report]. The caller must empty the set before the next step.
func (r *Run) EndCall() schedule.Set {
	r.replayFailing()
	r.anyViolated = false
	return r.violated
}

// replayFailing records the False ticks that tasks have slept through. Unlike the True ones, those cannot wait.
func (r *Run) replayFailing() {
	for task := range r.scheduler.FailingAsleep().All() {
		r.replay(task, r.Terms.Ticks)
	}
}

// addToViolation adds False ticks to this call's Report of the i-th requirement.
// It must come before they are added to the tally, because wasReportedFalse reads the old tally.
func (r *Run) addToViolation(i int, from, to int64, f finding) {
	report := &r.statuses[i].report
	if !r.violated.Has(i) {
		r.violated.Add(i)
		r.anyViolated = true
		*report = Report{All: Violation{From: machine.Never, KnownAt: machine.Never}}
	}
	prolongs := r.wasReportedFalse(i, from-1, f)
	ticks := to - from + 1

	all := &report.All
	if from < all.From {
		all.From = from
		all.Ongoing = prolongs
	}
	all.To = max(all.To, to)
	all.Ticks += ticks
	all.KnownAt = min(all.KnownAt, f.stepOf(from))

	stretch := &report.New
	switch {
	case !prolongs && (stretch.Ticks == 0 || from < stretch.From):
		*stretch = Stretch{From: from, Ticks: ticks, KnownAt: f.stepOf(from)}
	case stretch.Ticks > 0 && from == stretch.From+stretch.Ticks:
		stretch.Ticks += ticks
	}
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
