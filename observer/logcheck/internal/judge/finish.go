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
		if r.stopsBeforeLog() {
			silentKeys = append(silentKeys, r.key)
		}
		if err := r.end(); err != nil {
			fault = errors.Join(fault, err)
		}
		runs = append(runs, r.results(fault != nil))
		j.runs[i] = nil // The results can then have its memory.
	}

	found := report.Report{Period: j.config.Spec.Period, By: j.logs.Layout().KeyColumn, Err: fault}
	found.JSONName = j.names.JSON
	switch {
	case len(runs) == 0:
		found.SetRun(j.factory.bestBlank().results(true))
	case j.keyed:
		found.SetKeys(runs)
	default:
		found.SetRun(runs[0])
	}
	if fault != nil {
		silentKeys = nil // Their rows may go on after the fault.
	}
	found.Warnings = slices.Concat(found.Warnings, j.warnings(silentKeys), j.advise(found.Results))
	return found
}

// stopsBeforeLog reports whether the run ends more than a hold before the log does, so that time goes unjudged.
func (r *keyRun) stopsBeforeLog() bool {
	j := r.judge
	return j.timed && !j.holds.runsToEndOfLog && j.newest.at-r.at > max(j.holds.maxGap, j.config.Hold)
}

// warnings returns those about how the rows were judged.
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
			"to catch a key that falls silent, declare an event, or use missing()",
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
	var signals []advice.Signal
	for i, signal := range j.signals {
		if inDoubt[signal.Name] && j.holds.bySignal[i] != resample.Event {
			signals = append(signals, advice.Signal{
				Name:    signal.Name,
				Steps:   &j.steps[i],
				Bridged: j.bridgedTicks(i),
				IsFlag:  j.uses.asFlag[signal.Name],
			})
		}
	}
	advisor := advice.Advisor{
		Period:      j.config.Spec.Period,
		SeveralLogs: j.logs.Several(),
		IdleLogs:    j.logs.IdleLogs(),
		Names:       j.names,
	}
	return advisor.Advise(signals)
}
