package check

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/judge"
)

// errorOf puts into words each result of a run that is not a pass.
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

func whyUndecided(result Result) string {
	var causes []string
	if gaps := result.GapTicks - result.StartupTicks; gaps > 0 {
		cause := "missing samples leave it in doubt"
		if result.EveryTick {
			cause = fmt.Sprintf("missing samples leave %s in doubt, from tick %d", plural(gaps, "tick"), result.FirstGap)
		}
		causes = append(causes, cause)
	}
	if result.OpenTicks > 0 {
		cause := "it is still open"
		if result.EveryTick {
			cause = plural(result.OpenTicks, "tick") + " still open"
		}
		causes = append(causes, cause)
	}
	causes = append(causes, result.Warnings...)
	if len(causes) == 0 {
		return "no tick was decided"
	}
	return strings.Join(causes, "; ")
}
