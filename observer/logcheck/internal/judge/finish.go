package judge

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/check"
)

// HasMargins reports whether the runs of some keys take memory for margins.
func (j *Judge) HasMargins() bool { return j.keyed() && j.maker.rich != nil }

// Finish ends the runs and returns their results. A fault is what stopped the reading early, if anything did.
func (j *Judge) Finish(fault error) report.Report {
	r := report.Report{Period: j.Spec.Period, By: j.Layout.Key}
	var runs []report.Run
	var early []string
	for i, run := range j.runs {
		if run == nil {
			continue
		}
		if j.timed() && !j.holding.watchesSilence && j.newest.at-run.at > max(j.holding.maxGap, j.Hold) {
			early = append(early, run.key)
		}
		if err := run.end(); err != nil {
			fault = errors.Join(fault, err)
		}
		runs, j.runs[i] = append(runs, run.results(fault != nil)), nil // so that the results take its place
	}
	switch {
	case len(runs) == 0:
		r.SetRun(cmp.Or(j.maker.rich, j.maker.lean).results(true))
	case j.keyed():
		r.SetKeys(runs)
	default:
		r.SetRun(runs[0])
	}
	r.Err = fault
	r.Warnings = slices.Concat(r.Warnings, j.warnings(early, fault), j.advice(r.Results))
	return r
}

func (r *run) results(stopped bool) report.Run {
	c := r.checker()
	out := report.Run{Key: r.key, Ticks: c.Ticks(), Warnings: c.Warnings()}
	for i, result := range c.Results() {
		if stopped && result.Outcome == check.Held {
			result.Outcome = check.Undecided // the rest of the log may break it
		}
		out.Results = append(out.Results, report.Result{
			Result: result, Source: r.Spec.Requirements[i].Formula, Explained: r.stories[i],
			InDoubt: result.Outcome == check.Undecided && result.GapTicks > result.StartupTicks,
		})
	}
	return out
}

func (j *Judge) warnings(early []string, fault error) (all []string) {
	if n := j.gaps.count; n > 0 {
		at := "first at"
		if n == 1 {
			at = "at"
		}
		all = append(all, fmt.Sprintf("%s came after a gap of more than %v (-max-gap), %s line %d: the ticks in a gap are missing",
			report.Plural(n, "row"), j.holding.maxGap, at, j.gaps.line))
	}
	if n := j.strays.count; n > 0 {
		all = append(all, fmt.Sprintf("the picked period moves %s by more than %v, first at line %d, so a missed deadline may pass: give a finer -period",
			report.Plural(n, "row"), j.Slack, j.strays.line))
	}
	if n := j.joins.count; n > 0 {
		all = append(all, fmt.Sprintf("the picked period joins %s with an earlier one, first at line %d, so what held between them may not be judged: give a finer -period",
			report.Plural(n, "row"), j.joins.line))
	}
	if len(early) > 0 && fault == nil {
		all = append(all, fmt.Sprintf("the rows of %s %s stop before the log does, and the time after them is not judged: "+
			"to catch a key that falls silent, declare an event, or use missing()", j.Layout.Key, report.Some(early)))
	}
	if j.maker.gaveUp {
		all = append(all, "margins are given up to leave room for the verdicts: raise -memory to keep them")
	}
	return all
}
