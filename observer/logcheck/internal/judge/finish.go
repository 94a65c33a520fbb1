package judge

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/advice"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
)

// Finish ends the runs and returns their results. The fault is what stopped the reading early, or nil.
func (j *Judge) Finish(fault error) report.Report {
	var runs []report.Run
	var silentKeys []string
	for i, r := range j.runs {
		if r == nil {
			continue
		}
		run, fellSilent, err := r.end(fault != nil)
		if err != nil {
			fault = errors.Join(fault, err)
		}
		if fellSilent {
			silentKeys = append(silentKeys, r.key)
		}
		runs = append(runs, run)
		j.runs[i] = nil // The results can then have its memory.
	}
	hasRows := len(runs) > 0
	if !hasRows {
		runs = append(runs, j.blankResults())
	}
	if fault == nil {
		j.leaveAbsentUndecided(runs)
	} else {
		silentKeys = nil // Their rows may go on after the fault.
	}

	found := report.Report{Period: j.config.Spec.Period, By: j.logs.Layout().KeyColumn, Err: fault}
	found.JSONName = j.names.JSON
	if j.keyed && hasRows {
		found.SetKeys(runs)
	} else {
		found.SetRun(runs[0])
	}
	found.Warnings = slices.Concat(found.Warnings, j.warnings(silentKeys), j.advise(found.Results))
	if !hasRows && fault == nil {
		found.Warnings = append(found.Warnings, "the log has no sample that the spec reads, so nothing was judged")
	}
	return found
}

// blankResults returns the results of a run that has had no row.
func (j *Judge) blankResults() report.Run {
	var run report.Run
	c := j.factory.bestBlank().checker()
	run.Warnings = c.Warnings()
	for i, result := range c.Results() {
		run.Results = append(run.Results, report.Result{Result: result, Source: j.config.Spec.Requirements[i].Formula})
	}
	return run
}

// warnings returns the warnings about how the rows were judged.
func (j *Judge) warnings(silentKeys []string) []string {
	var warnings []string
	warn := func(format string, args ...any) {
		warnings = append(warnings, fmt.Sprintf(format, args...))
	}
	if rows := j.afterGap; rows.count > 0 {
		at := "first at"
		if rows.count == 1 {
			at = "at"
		}
		warn("%s came after a gap of more than %v (%s), %s %v: the ticks in a gap are missing",
			report.Plural(rows.count, "row"), j.holds.maxGap, j.names.MaxGap, at, rows.first)
	}
	if rows := j.moved; rows.count > 0 {
		warn("the picked period moves %s by more than %v, first at %v, so a missed deadline may pass: give a finer %s",
			report.Plural(rows.count, "row"), j.config.Slack, rows.first, j.names.FinerPeriod)
	}
	if rows := j.joined; rows.count > 0 {
		warn("the picked period joins %s with an earlier one, first at %v, "+
			"so what held between them may not be judged: give a finer %s",
			report.Plural(rows.count, "row"), rows.first, j.names.FinerPeriod)
	}
	if len(silentKeys) > 0 {
		warn("the rows of %s %s stop before the log does, and the time after them is not judged: "+
			"to catch a key that falls silent, use sampled or missing, or declare an event",
			j.logs.Layout().KeyColumn, report.ListNames(silentKeys))
	}
	if j.factory.droppedMargins {
		warn("margins are given up to leave room for the verdicts: raise %s to keep them", j.names.Memory)
	}
	return warnings
}

// advise returns advice on the signals of the requirements that are undecided for lack of samples.
func (j *Judge) advise(results []report.Result) []string {
	inDoubt := map[string]bool{}
	for _, result := range results {
		if result.InDoubt {
			for _, name := range result.Source.Signals() {
				inDoubt[name] = true
			}
		}
	}
	advisor := j.advisor
	advisor.IdleLogs = j.logs.IdleLogs()
	advisor.HoldSuitsAll = true
	var signals []advice.Signal
	for i, signal := range j.signals {
		use := j.uses.Signals[signal.Name]
		described := advice.Signal{
			Name:              signal.Name,
			Steps:             &j.steps[i],
			Bridged:           j.bridgedTicks(i),
			IsFlag:            use.AsFlag,
			IsText:            signal.Kind == resample.Text,
			WatchedForSilence: use.UnderMissing,
			MissingWord:       j.logs.MissingWord(i),
		}
		if !signal.Declared && described.HoldMayHide() {
			advisor.HoldSuitsAll = false
		}
		if inDoubt[signal.Name] && !signal.IsEvent {
			signals = append(signals, described)
		}
	}
	return advisor.Advise(signals)
}
