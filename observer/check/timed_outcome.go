package check

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/holes"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/tally"
	"github.com/tristl/tristl/observer/internal/usage"
	"github.com/tristl/tristl/stl"
)

// This file amends the results of a Timed for samples with wild times, and for holes between samples.

// results returns the Result of each requirement.
func (t *Timed) results() []Result {
	lostAny := t.run.Resampler.LostAny() // It looks at every signal, so it is asked only once.
	return resultsOf(t.run.Judge, func(i int, counts tally.Tally, result *Result) {
		t.amend(i, counts, result)
		requirement := &t.run.Program.Requirements[i]
		if lostAny && result.Outcome != Violated {
			t.amendForLostSamples(requirement, result)
			t.amendForWildSamples(requirement, result)
		}
		t.warnOfHoles(requirement, result)
	})
}

// amendForWildSamples makes a requirement Undecided if a signal that it reads had a sample
// refused for its time. A requirement that was satisfied before that sample came stays so.
func (t *Timed) amendForWildSamples(requirement *compile.Requirement, result *Result) {
	for _, name := range requirement.Formula.Signals() {
		record := t.run.Resampler.Records()[t.run.Program.Table.Slot(name)]
		satisfiedEarlier := result.Outcome == Satisfied && result.DecidedAt < record.FirstWildTick
		if record.Wild == 0 || satisfiedEarlier {
			continue
		}
		result.Outcome = Undecided
		result.DecidedAt = -1
		warning := fmt.Sprintf("it cannot pass, since %s of %s had a wild time and went unjudged",
			plural(record.Wild, "sample"), name)
		result.Warnings = append(result.Warnings, warning)
	}
}

// warnOfHoles warns of a temporal requirement that passes on values with which a default hold has filled in a hole.
// A plain limit gets no such warning, since it has been judged on every sample that came.
func (t *Timed) warnOfHoles(requirement *compile.Requirement, result *Result) {
	passes := result.Outcome == Held || result.Outcome == Satisfied
	if !passes {
		return
	}
	for _, name := range requirement.Formula.Signals() {
		hole, found := t.run.Resampler.FilledHole(t.run.Program.Table.Slot(name))
		cameInTime := result.Outcome == Held || hole.AfterTick < result.DecidedAt
		if found && cameInTime && dependsOnHold(requirement.Formula, name) {
			result.Warnings = append(result.Warnings, holeWarning(name, hole, t.run.Program.Period))
		}
	}
}

// dependsOnHold reports whether the formula of a requirement can depend on what a signal is between its samples.
func dependsOnHold(f stl.Formula, signal string) bool {
	only := []stl.Requirement{{Formula: f}}
	return usage.Temporal(only)[0] && usage.Of(only...).Signals[signal].ByValue
}

func holeWarning(name string, hole resample.Hole, period time.Duration) string {
	signal := stl.Signal(name).String()
	return fmt.Sprintf("%s had no sample for %v after tick %d, against a usual %v, and the default hold filled that in: %s",
		signal, hole.Length, hole.AfterTick, roundToThreeDigits(hole.Usual),
		holes.Cure(signal, hole.Length, hole.Usual, period))
}

// roundToThreeDigits shortens a duration such as 199.99731ms, which is a mean.
func roundToThreeDigits(d time.Duration) time.Duration {
	unit := time.Nanosecond
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}
