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

// mostDescribedOfGroup is how many results of a repeated requirement an error describes.
// One fault may break all 96 cells of a battery, and the rest would say the same.
const mostDescribedOfGroup = 3

// errorOf returns an error that describes each violated or undecided result. It is nil if all pass.
func errorOf(run *judge.Run, results []Result) error {
	// An undecided result must not take the place of a violated one, so each outcome is counted apart.
	type likeness struct {
		group   string
		outcome Outcome
	}
	var failures []error
	described := map[likeness]int{}
	onlyNamed := map[Outcome][]string{}
	for _, result := range results {
		like := likeness{group: result.Group, outcome: result.Outcome}
		switch {
		case result.Outcome == Held || result.Outcome == Satisfied:
		case result.Group != "" && described[like] == mostDescribedOfGroup:
			onlyNamed[result.Outcome] = append(onlyNamed[result.Outcome], result.Requirement)
		default:
			described[like]++
			failures = append(failures, errors.New(describeFailure(run, result)))
		}
	}
	for _, outcome := range []Outcome{Violated, Undecided} {
		if names := onlyNamed[outcome]; len(names) > 0 {
			failures = append(failures, fmt.Errorf("also %v: %s", outcome, explain.Sanitize(strings.Join(names, ", "))))
		}
	}
	return errors.Join(failures...)
}

// describeFailure says when and why a requirement is violated, or why it is undecided.
func describeFailure(run *judge.Run, result Result) string {
	if result.Outcome == Undecided {
		return explain.Sanitize(result.Requirement + " is undecided: " + whyUndecided(result))
	}
	explanation := explainViolation(run, *result.First)
	if result.FalseTicks > 1 {
		explanation.Summary += fmt.Sprintf(", the first of %d false ticks", result.FalseTicks)
	}
	return explanation.String()
}
