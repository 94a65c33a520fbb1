package check

import (
	"fmt"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/tally"
	"github.com/tristl/tristl/stl"
)

// This file amends the results of a Timed for samples with wild times, and for holes between samples.

// results returns the Result of each requirement.
func (t *Timed) results() []Result {
	return resultsOf(t.run.Judge, func(i int, counts tally.Tally, result *Result) {
		t.amend(i, counts, result)
		requirement := &t.run.Program.Requirements[i]
		t.amendForWildSamples(requirement, result)
		t.warnOfHoles(requirement, result)
	})
}

// amendForWildSamples makes a requirement Undecided if a signal that it reads had a sample
// refused for its time. A requirement that was satisfied before that sample came stays so.
func (t *Timed) amendForWildSamples(requirement *compile.Requirement, result *Result) {
	if result.Outcome == Violated || !t.run.Resampler.LostAny() {
		return
	}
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
	if !passes || requirement.PlainLimit {
		return
	}
	for _, name := range signalsReadByValue(requirement.Body) {
		hole, found := t.run.Resampler.FilledHole(t.run.Program.Table.Slot(name))
		if found && (result.Outcome == Held || hole.AfterTick < result.DecidedAt) {
			result.Warnings = append(result.Warnings, holeWarning(name, hole))
		}
	}
}

// signalsReadByValue returns the signals of a formula, but for those that only sampled reads, which no hold affects.
func signalsReadByValue(f stl.Formula) []string {
	var names []string
	for _, part := range explain.WalkInside(f) {
		if part.Op() == stl.OpSampled {
			continue
		}
		for _, side := range part.Terms() {
			for _, e := range explain.Walk(side) {
				if e.Op() == stl.OpSignal {
					names = append(names, e.Name())
				}
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func holeWarning(name string, hole resample.Hole) string {
	signal := stl.Signal(name).String()
	return fmt.Sprintf("%s had no sample for %v after tick %d, against a usual %v, and the default hold filled that in: "+
		"to see such holes, use sampled(%s); if its value does last, say how long, as in “signal %s: hold %s”",
		signal, hole.Length, hole.AfterTick, roundToThreeDigits(hole.Usual), signal, signal, specDuration(hole.Usual))
}

// roundToThreeDigits shortens a duration such as 199.99731ms, which is a mean.
func roundToThreeDigits(d time.Duration) time.Duration {
	unit := time.Nanosecond
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}

// specDuration writes a duration as a spec would, rounded up to a whole number of one unit.
func specDuration(d time.Duration) string {
	d = roundToThreeDigits(d)
	switch {
	case d >= 10*time.Second || d%time.Second == 0:
		return fmt.Sprintf("%ds", (d+time.Second-1)/time.Second)
	case d >= time.Millisecond:
		return fmt.Sprintf("%dms", (d+time.Millisecond-1)/time.Millisecond)
	default:
		return fmt.Sprintf("%dns", d)
	}
}
