package report

import (
	"errors"

	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// This file keeps the old forms of the API until their callers have moved.

// Signals is plot.Signals.
type Signals = plot.Signals

// NewSignals is plot.NewSignals.
func NewSignals(names []string) *Signals { return plot.NewSignals(names) }

// CellsFor is plot.CellsFor.
func CellsFor(rows int) int { return plot.CellsFor(rows) }

// Some is ListNames.
func Some(names []string) string { return ListNames(names) }

// Reword changes the text of every warning, and of the error.
func (r *Report) Reword(change func(string) string) {
	if r.Err != nil {
		r.Err = errors.New(change(r.Err.Error()))
	}
	each := func(warnings []string) []string {
		changed := make([]string, len(warnings))
		for i, warning := range warnings {
			changed[i] = change(warning)
		}
		return changed
	}
	all := func(warnings *[]string, results []Result) {
		*warnings = each(*warnings)
		for i := range results {
			results[i].Warnings = each(results[i].Warnings)
		}
	}
	all(&r.Warnings, r.Results)
	for i := range r.Keys {
		all(&r.Keys[i].Warnings, r.Keys[i].Results)
	}
}
