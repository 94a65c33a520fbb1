// Package report holds what a check of a log has found, and writes it as text, JSON, JUnit XML or an HTML page.
//
// The checker fills in a [Report], with [Report.SetRun] or [Report.SetKeys]. Each format then has
// a file of its own. The text and the page share their sentences, which are in phrases.go.
// Package plot draws the signals of the page.
package report

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/stl"
)

// A Report has the results of a spec on a log.
//
// A log may have a column of keys, such as a vehicle's name. The rows of each key
// are then checked as a separate run, and Results sums up those runs.
type Report struct {
	Log      string        // the name of the log
	Ticks    int64         // the length of the longest run
	Period   time.Duration // the length of a tick, or 0 if it is not known
	Origin   Origin        // the time of tick 0, unless there are keys, which each have their own
	Results  []Result      // one for each requirement
	Warnings []string      // about the spec and the log
	Err      error         // what stopped the reading before the end of the log, if anything did

	By   string // the name of the column of keys, or "" if there is none
	Keys []Run  // one for each key
	Each bool   // Each log is a run of its own. Its name is then its key, and By is "log".

	// Objection is why a strict check does not pass a run that otherwise would, or nil.
	Objection error

	// JSONName is how the user gets the JSON report, to which the other formats
	// refer for what they leave out. Set it before SetKeys.
	JSONName string

	// showsDates is set for the page, which has room for dates and times of day where the log has them.
	showsDates bool
}

// A Run has the results of one key, or of a whole log that has no keys.
type Run struct {
	Key      string
	Ticks    int64
	Results  []Result
	Warnings []string

	Period time.Duration // Under Each, logs may differ in it. The report then has none.
	Origin Origin

	Err   error         // under Each, what stopped the reading of this log, if anything did
	Plots *plot.Signals // the signals of this key alone, or nil if they were not kept
}

// A Result is all that was found about one requirement.
type Result struct {
	check.Result
	Source    stl.Formula // the requirement's formula, in which the page finds thresholds to draw
	Explained []Violation // the earliest violations, in the order of their ticks
	InDoubt   bool        // Missing samples left it undecided, under at least one key.

	// These two are set only in a result that sums up several keys.
	MarginKey string    // the key that has the worst margin
	Failed    []Failure // the keys that did not pass: first the violated, and then the undecided
}

// passes reports whether the requirement is held or satisfied.
func (r *Result) passes() bool { return r.Outcome == check.Held || r.Outcome == check.Satisfied }

func (r *Result) isViolated() bool { return r.Outcome == check.Violated }

// A Failure is the result of a key that did not pass.
type Failure struct {
	Run *Run
	*Result
}

// SetRun takes the results of a log that has no keys.
func (r *Report) SetRun(run Run) {
	r.Ticks = run.Ticks
	r.Origin = run.Origin
	r.Results = run.Results
	r.Warnings = run.Warnings
}

// Obligations returns how many ticks still wait for an answer at the end, over all requirements.
func (r Report) Obligations() int64 {
	var open int64
	for _, result := range r.Results {
		open += result.Obligations
	}
	return open
}

// Warned reports whether there is a warning about the spec, the log or any requirement.
func (r Report) Warned() bool {
	hasWarning := func(result Result) bool { return len(result.Warnings) > 0 }
	return len(r.Warnings) > 0 || slices.ContainsFunc(r.Results, hasWarning)
}

// totalTicks returns the ticks of all runs together.
func (r Report) totalTicks() int64 {
	if len(r.Keys) == 0 {
		return r.Ticks
	}
	var total int64
	for _, run := range r.Keys {
		total += run.Ticks
	}
	return total
}
