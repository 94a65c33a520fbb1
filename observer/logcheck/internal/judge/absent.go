package judge

import (
	"fmt"
	"math"
	"slices"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// leaveAbsentUndecided amends the results of the requirements that read a signal which the logs lack.
// Call it when the logs have ended.
func (j *Judge) leaveAbsentUndecided(runs []report.Run) {
	if !j.logs.Layout().AllowAbsent {
		return
	}
	nearest := map[int]string{} // It has each absent signal, and the name that may have been meant.
	for i, signal := range j.signals {
		if !j.steps[i].Sampled && j.logs.Absent(i) {
			nearest[i] = j.logs.Nearest(signal.Name)
		}
	}
	for requirement := range j.config.Spec.Requirements {
		var absent []reading
		for _, reading := range j.readings(requirement) {
			if _, ok := nearest[reading.signal]; ok {
				absent = append(absent, reading)
			}
		}
		if len(absent) == 0 {
			continue
		}
		warning := j.absentWarning(absent, nearest[absent[0].signal])
		readsSilence := slices.ContainsFunc(absent, j.takesSilenceForData)
		for _, run := range runs {
			result := &run.Results[requirement]
			// An absent signal is missing, so a violation is certain unless it rests on that very silence.
			if result.Outcome != check.Violated || readsSilence {
				*result = NotJudged(*result)
			}
			result.InDoubt = false // No declaration would help.
			result.Warnings = []string{warning}
		}
	}
}

// takesSilenceForData reports whether a reading gives a verdict where its signal has never had a sample.
func (j *Judge) takesSilenceForData(r reading) bool {
	return r.WatchesSilence() || j.signals[r.signal].IsEvent
}

func (j *Judge) absentWarning(absent []reading, nearest string) string {
	var names []string
	for _, reading := range absent {
		names = append(names, stl.Signal(j.signals[reading.signal].Name).String())
	}
	warning := "the log lacks " + report.ListNames(names)
	if nearest != "" {
		warning += fmt.Sprintf("; the nearest name is %.80q", nearest)
	}
	return warning
}

// NotJudged returns an undecided result of the same requirement, in which nothing is found.
func NotJudged(result report.Result) report.Result {
	unknown := observer.Range{Lo: math.Inf(-1), Hi: math.Inf(1)}
	return report.Result{
		Source: result.Source,
		Result: check.Result{
			Requirement: result.Requirement,
			Formula:     result.Formula,
			Group:       stl.Requirement{Formula: result.Source}.Group(),
			EveryTick:   result.EveryTick,
			DecidedAt:   -1,
			FirstGap:    -1,
			Margin:      &check.Margin{Range: unknown, Tick: -1},
			Ribbon:      check.Ribbon{Width: max(result.Ribbon.Width, 1)},
		},
	}
}
