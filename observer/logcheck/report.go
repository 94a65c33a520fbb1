package logcheck

import (
	"errors"
	"io"
	"slices"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// A Report is what [Run] found. It does not change, so several goroutines may read it.
type Report struct {
	found    report.Report
	plots    *plot.Signals // It is nil under WithoutPage, and under WithEach, where each log has its own.
	settings *settings
}

// Err returns nil if every requirement is satisfied or held and the logs were read to their end.
// Under [WithStrict] there must be no warning and no open obligation either. Then stlcheck exits with 0.
//
// Otherwise the error has a line for each requirement that a log or a key does not pass, with the time of
// its first violation. [Report.WriteText] has the explanations.
func (r *Report) Err() error {
	if err := errors.Join(r.found.Err, r.found.FailuresAsError()); err != nil {
		return err
	}
	return r.found.Objection
}

func isFailure(result report.Result) bool {
	return result.Outcome != check.Satisfied && result.Outcome != check.Held
}

// Results returns the result of each requirement, in the order of the spec.
// Under [WithKey] or [WithEach] it has the worst outcome and margin of all keys, and the sums of their counts.
func (r *Report) Results() []check.Result {
	return checkResults(r.found.Results)
}

// Keys returns the keys in the order in which the logs first have them, or nil if there are none.
// Under [WithEach], a key is the name of a log.
func (r *Report) Keys() []string {
	var keys []string
	for _, run := range r.found.Keys {
		keys = append(keys, run.Key)
	}
	return keys
}

// ResultsOf returns the result of each requirement under one key, or nil if there is no such key.
func (r *Report) ResultsOf(key string) []check.Result {
	for _, run := range r.found.Keys {
		if run.Key == key {
			return checkResults(run.Results)
		}
	}
	return nil
}

func checkResults(results []report.Result) []check.Result {
	plain := make([]check.Result, len(results))
	for i, result := range results {
		plain[i] = result.Result
	}
	return plain
}

// Warnings returns the warnings about the spec and the logs. Each result has its own too.
func (r *Report) Warnings() []string {
	return slices.Clone(r.found.Warnings)
}

// Ticks returns how many ticks were judged. Under [WithKey] they are those of the longest run.
func (r *Report) Ticks() int64 {
	return r.found.Ticks
}

// WriteText writes the report for a person to read.
func (r *Report) WriteText(w io.Writer) error {
	return r.found.WriteText(w, r.settings.color)
}

// WriteJSON writes the report as one JSON object on one line.
func (r *Report) WriteJSON(w io.Writer) error {
	return r.found.WriteJSON(w)
}

// WriteHTML writes the report, with plots of the signals, as one page that loads nothing else.
func (r *Report) WriteHTML(w io.Writer) error {
	if r.settings.withoutPage {
		return errors.New("the check kept no samples for a page: leave out WithoutPage")
	}
	return r.found.WriteHTML(w, r.plots)
}

// WriteJUnit writes the report as JUnit XML, with a test case for each requirement and each key or log.
func (r *Report) WriteJUnit(w io.Writer) error {
	return r.found.WriteJUnit(w)
}
