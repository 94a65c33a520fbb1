package check

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/strict"
)

// errNotMade is the error of a Suite or a Timed that is nil or zero.
var errNotMade = errors.New("the run has no spec: make it with New or NewTimed")

// strictError returns what [WithStrict] objects to in a run that has these results and warnings of its own.
// It is nil without that option.
func strictError(run *judge.Run, results []Result, runWarnings []string) error {
	if !run.Program.Options.Strict {
		return nil
	}
	causes := slices.Clone(runWarnings)
	warned := len(runWarnings) > 0
	var obligations int64
	for _, result := range results {
		warned = warned || len(result.Warnings) > 0
		for _, warning := range result.Warnings {
			causes = append(causes, result.Requirement+": "+warning)
		}
		obligations += result.Obligations
		if result.Obligations > 0 {
			causes = append(causes, result.Requirement+": "+plural(result.Obligations, "tick")+" still open")
		}
	}
	err := strict.Objection("WithStrict", warned, obligations)
	if err == nil {
		return nil
	}
	for i, cause := range causes {
		causes[i] = explain.Sanitize(cause)
	}
	return fmt.Errorf("%w:\n  %s", err, strings.Join(causes, "\n  "))
}

// errorOf returns an error that describes each violated or undecided result. It is nil if all pass.
func errorOf(run *judge.Run, results []Result) error {
	var failures []error
	for _, result := range results {
		switch result.Outcome {
		case Violated:
			explanation := explainViolation(run, *result.First)
			if result.FalseTicks > 1 {
				explanation.Summary += fmt.Sprintf(", the first of %d false ticks", result.FalseTicks)
			}
			failures = append(failures, errors.New(explanation.String()))
		case Undecided:
			text := result.Requirement + " is undecided: " + whyUndecided(result)
			failures = append(failures, errors.New(explain.Sanitize(text)))
		}
	}
	return errors.Join(failures...)
}
