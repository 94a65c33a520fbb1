package report

import (
	"cmp"
	"slices"

	"github.com/tristl/tristl/observer/check"
)

// mostKeysShown is how many failing keys of a requirement the text and the page describe. The JSON has them all.
const mostKeysShown = 10

// SetKeys takes the results of one key or more, and sums them up for each requirement.
func (r *Report) SetKeys(runs []Run) {
	r.Keys = runs
	for _, run := range runs {
		r.Ticks = max(r.Ticks, run.Ticks)
	}
	r.Warnings = r.warningsOfKeys(func(run *Run) []string { return run.Warnings })
	for requirement := range runs[0].Results {
		r.Results = append(r.Results, r.sumOverKeys(requirement))
	}
}

// onlyKey returns the report on one of the keys, as if its rows were a log of their own.
func (r Report) onlyKey(run Run) Report {
	alone := Report{Log: run.Key, Period: cmp.Or(run.Period, r.Period), Err: run.Err}
	alone.JSONName = r.JSONName
	alone.showsDates = r.showsDates
	alone.SetRun(run)
	if !r.Each { // The keys share a log, and with it its fault and its warnings.
		alone.Log = r.Log + ", " + r.By + " " + run.Key
		alone.Err = r.Err
		alone.Warnings = r.Warnings
	}
	return alone
}

// sumOverKeys returns one result for a requirement. It has the worst outcome
// and the worst margin of any key, and the sums of the keys' counts.
func (r *Report) sumOverKeys(requirement int) Result {
	sum := r.Keys[0].Results[requirement]
	sum.MarginKey = r.Keys[0].Key
	for _, run := range r.Keys[1:] {
		result := &run.Results[requirement]
		sum.addOutcome(result)
		sum.addCounts(result)
		sum.addMargin(result.Margin, run.Key)
		sum.Ribbon = overlay(sum.Ribbon, result.Ribbon)
	}
	sum.Warnings = r.warningsOfKeys(func(run *Run) []string { return run.Results[requirement].Warnings })
	sum.Failed = r.failures(requirement)

	// Of each key that is shown, only the first violation is explained.
	sum.Explained = nil
	for _, failure := range sum.shownFailures() {
		if len(failure.Explained) > 0 {
			sum.Explained = append(sum.Explained, failure.Explained[0])
		}
	}
	return sum
}

// failures returns the keys that do not pass a requirement, the worst outcome first.
func (r *Report) failures(requirement int) []Failure {
	var failures []Failure
	for i := range r.Keys {
		run := &r.Keys[i]
		result := &run.Results[requirement]
		if !result.passes() {
			failures = append(failures, Failure{Run: run, Result: result})
		}
	}
	slices.SortStableFunc(failures, func(a, b Failure) int { return compareOutcomes(a.Outcome, b.Outcome) })
	return failures
}

// shownFailures returns the failing keys that the text and the page describe.
func (r *Result) shownFailures() []Failure {
	return r.Failed[:min(len(r.Failed), mostKeysShown)]
}

// addOutcome keeps the worse of two outcomes, with the step and the violation that decided it.
// A requirement is satisfied only when the last of its keys is.
func (r *Result) addOutcome(other *Result) {
	switch {
	case compareOutcomes(other.Outcome, r.Outcome) < 0:
		r.Outcome = other.Outcome
		r.DecidedAt = other.DecidedAt
		r.First = other.First
	case r.Outcome == check.Satisfied:
		r.DecidedAt = max(r.DecidedAt, other.DecidedAt)
	}
	r.InDoubt = r.InDoubt || other.InDoubt
}

// addCounts adds the counts of another key, and keeps the earlier of the two first gaps.
func (r *Result) addCounts(other *Result) {
	otherGapIsEarlier := other.GapTicks > 0 && other.FirstGap < r.FirstGap
	if r.GapTicks == 0 || otherGapIsEarlier {
		r.FirstGap = other.FirstGap
	}
	r.Violations += other.Violations
	r.Incidents += other.Incidents
	r.Obligations += other.Obligations
	r.FalseTicks += other.FalseTicks
	r.OpenTicks += other.OpenTicks
	r.GapTicks += other.GapTicks
	r.StartupTicks += other.StartupTicks
}

// addMargin keeps the lower of each end of two margins. The tick and the key are those of the lower Hi.
func (r *Result) addMargin(other *check.Margin, key string) {
	if r.Margin == nil || other == nil {
		r.Margin = nil // The key that has no margin might have been the worst.
		return
	}
	worst := *r.Margin // This is a copy, since a key's own result has the same pointer.
	if other.Hi < worst.Hi {
		worst = *other
		r.MarginKey = key
	}
	worst.Lo = min(r.Margin.Lo, other.Lo)
	r.Margin = &worst
}
