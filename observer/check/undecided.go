package check

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// This file says why a requirement is undecided.

// tooShortWarnings says why a run of so many ticks is too short to decide a requirement.
// It returns nil if the counts of open ticks and gaps in the Result are explanation enough.
func tooShortWarnings(requirement *compile.Requirement, summary judge.Summary, runTicks int64) []string {
	switch {
	case requirement.AtEnd:
		if summary.OpenTicks > 0 {
			return []string{"it is judged at the end of the run, by Finish"}
		}
	case requirement.Endless: // The outermost operator is an always with no end.
		if summary.Trues+summary.Gaps == 0 {
			return []string{"the run is too short to decide any tick, so nothing was tested"}
		}
	case requirement.EveryTick: // The outermost operator is an always with an end.
		if runTicks <= requirement.Window.To {
			return []string{fmt.Sprintf("the window runs to tick %d, past the end of the run", requirement.Window.To)}
		}
	case requirement.Horizon == plan.Forever: // There is no outermost always, and the verdict may stay open for ever.
		if summary.OpenTicks > 0 && requirement.Formula.Op() != stl.OpEventually {
			return []string{"it has no upper bound, and only a requirement that starts with always can count as held"}
		}
	}
	return nil
}

// blameWarning names the signal behind a gap, and says when it went missing.
func blameWarning(run *judge.Run, requirement *compile.Requirement, blame judge.Blame) string {
	name := run.SignalName(blame.Slot)
	if name == "" {
		return "no signal is known to be missing at " + describeTick(run, blame.Tick) +
			": a comparison is also unknown for 0/0, for the mean of no ticks, and where samples of one tick disagree" +
			noTicksCure(requirement, run.Program.Period)
	}
	return name + " was missing from " + describeTick(run, blame.MissingFrom)
}

// missingOfNoTicks has the aggregates that have no value while they have no tick to take.
var missingOfNoTicks = []stl.Op{
	stl.OpFraction, stl.OpMean, stl.OpStddev, stl.OpMinOver, stl.OpMaxOver, stl.OpFirst, stl.OpLast,
}

// noTicksCure returns advice on how to leave out the ticks at which an aggregate of a requirement is missing
// because it has no tick to take. It returns "" if the requirement has no such aggregate.
func noTicksCure(requirement *compile.Requirement, period time.Duration) string {
	if !requirement.EveryTick {
		return ""
	}
	for _, premise := range requirement.Premises {
		if slices.Contains(missingOfNoTicks, premise.Aggregate.Op()) {
			return fmt.Sprintf(
				"; to judge “%s” only where it has ticks, put “(%s -> …)” around its comparison",
				explain.Label(premise.Aggregate), hasTicksText(premise.Aggregate, period))
		}
	}
	return ""
}

// hasTicksText writes the formula that holds where an aggregate takes at least one tick, in the spec's own words.
func hasTicksText(aggregate stl.Expr, period time.Duration) string {
	where, from := aggregate.Conditions() // The Op of a condition that is not given is 0.
	switch {
	case from.Op() == 0 && where.Op() == 0:
		return "once" + intervalText(aggregate.Interval(), period) + " true"
	case from.Op() == 0:
		return fmt.Sprintf("once%s (%s)", intervalText(aggregate.Interval(), period), explain.Label(where))
	case where.Op() == 0:
		return fmt.Sprintf("once (%s)", explain.Label(from))
	default:
		return fmt.Sprintf("not (%s) since_excl ((%s) and once (%[1]s))", explain.Label(from), explain.Label(where))
	}
}

// intervalText writes the bounds of an operator, or nothing for those that it has by default.
func intervalText(interval stl.Interval, period time.Duration) string {
	switch {
	case interval == stl.From(0):
		return ""
	case interval.Unbounded:
		return "[" + boundText(interval.Lo, period) + ",inf]"
	default:
		return "[" + boundText(interval.Lo, period) + "," + boundText(interval.Hi, period) + "]"
	}
}

// unansweredWarning says that a premise has held only at ticks that are still open.
func unansweredWarning(premise compile.Premise) string {
	sides := premise.Implication.Operands()
	return fmt.Sprintf("the premise “%s” has held only at ticks that are still open, so “%s” was not tested yet",
		explain.Label(sides[0]), explain.Label(sides[1]))
}

// whyUndecided puts the counts and the warnings of an undecided result into one sentence.
func whyUndecided(result Result) string {
	var causes []string
	if gaps := result.GapTicks - result.StartupTicks; gaps > 0 {
		cause := "missing samples leave it in doubt"
		if result.EveryTick {
			cause = "missing samples leave " + plural(gaps, "tick") + " in doubt"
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
