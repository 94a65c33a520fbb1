package check

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/observer/internal/timed"
	"github.com/tristl/tristl/stl"
)

// suiteWarnings returns what may surprise in a spec that is run by a Suite with these signals.
func suiteWarnings[S any](spec *stl.Spec, signals observer.Signals[S]) []string {
	hidden := spec.Hidden(func(name string) bool { return terms.Has(signals, name) })
	warnings := textsOf(slices.Concat(spec.Warnings, hidden))
	if len(spec.Declarations) > 0 {
		warnings = append(warnings,
			"the spec has signal statements, which only a Timed follows: to a Suite, NaN is missing; "+
				"if each Step has a new sample of every signal, set the spec's Declarations to nil")
	}
	return warnings
}

func textsOf(warnings []stl.Warning) []string {
	var texts []string
	for _, warning := range warnings {
		texts = append(texts, warning.String())
	}
	return texts
}

// runWarnings returns the warnings of a spec, and then those of the texts that a run has seen.
func runWarnings(run *judge.Run, specWarnings []string) []string {
	warnings := slices.Clone(specWarnings)
	if run.Terms.Ticks == 0 {
		return warnings
	}
	return append(warnings, run.Texts.Warnings()...)
}

// sampleWarnings tells of the samples that were lost, that still wait, or that shared a tick and disagreed.
func sampleWarnings(run *timed.Run) []string {
	program := run.Program
	var warnings []string
	for slot, record := range run.Resampler.Records() {
		if record.Lost > 0 {
			warnings = append(warnings, lostWarning(record, program.Table.Signals[slot].Name, program.Options.Names))
		}
	}
	if waiting := int64(run.Resampler.WaitingCount()); waiting > 0 {
		warning := plural(waiting, "sample") + " not judged yet: at the end of a run, call Finish"
		warnings = append(warnings, warning)
	}
	if disagreements := run.Resampler.Disagreements(); disagreements.Ticks > 0 {
		warnings = append(warnings, disagreementWarning(disagreements, program))
	}
	return warnings
}

// lostWarning says how many samples of a signal were not judged, why, and what would have kept them.
func lostWarning(record resample.Record, signal string, names *optname.Names) string {
	warning := fmt.Sprintf("%s of %s %s, the earliest for tick %d",
		plural(record.Lost, "sample"), signal, causeOfLoss(record), record.FirstLostTick)
	var cures []string
	if record.Lost > record.LostForRoom && names.Lateness != "" {
		cures = append(cures, "to wait for such samples, use "+names.Lateness)
	}
	if record.LostForRoom > 0 {
		cures = append(cures, "to let more samples wait, raise the limit with "+names.MemoryLimit)
	}
	if len(cures) == 0 {
		return warning
	}
	return warning + ": " + strings.Join(cures, "; ")
}

// causeOfLoss completes "a sample of x ...", for a signal that has lost some.
func causeOfLoss(record resample.Record) string {
	switch record.LostForRoom {
	case 0:
		return "came too late to be judged"
	case record.Lost:
		return "found no room to wait and went unjudged"
	default:
		return "came too late or found no room to wait"
	}
}

// disagreementWarning says that samples of one signal shared a tick and disagreed, and what would part them.
func disagreementWarning(d resample.Disagreements, program *timed.Program) string {
	cure := "they have the same time, so no period parts them: " +
		"if they are of different devices, give each a run of its own"
	if d.Closest > 0 {
		finer := resample.FinerPeriod(program.Period, d.Closest)
		cure = fmt.Sprintf("a period of %v would part those whose times differ", finer)
	}
	effect := "a comparison that they part is unknown there, and ago and delta look back only to the last"
	if slices.ContainsFunc(program.Requirements, func(r compile.Requirement) bool { return len(r.Aggregates) > 0 }) {
		effect += "; an aggregate takes one value a tick, so even equal events count only once"
	}
	return fmt.Sprintf(
		"at %s, samples of one signal shared the tick and disagreed, first those of %s at tick %d: %s; %s",
		plural(d.Ticks, "tick"), program.Table.Signals[d.Slot].Name, d.FirstTick, effect, cure)
}

// premiseWarning says that a part of a requirement was not tested. The task is that of the premise.
func premiseWarning(premise judge.UntestedPremise, task *compile.Task) string {
	if premise.Aggregate.Op().IsAggregate() {
		return noTicksWarning(premise.Aggregate, task)
	}
	var fate string
	switch {
	case task.AtEnd:
		fate = "did not hold at the end"
	case premise.Failed:
		fate = "never held at tick 0, the only one that counts without an always"
	case !task.EveryTick:
		fate = "was never known to hold"
	case task.Window.From > 0 || task.Window.To < ticks.Forever:
		fate = "never held within its window"
	default:
		fate = "never held"
	}
	sides := premise.Implication.Operands()
	return fmt.Sprintf("the premise “%s” %s, so “%s” was not tested",
		explain.Label(sides[0]), fate, explain.Label(sides[1]))
}

// noTicksWarning says that an aggregate had no tick to take wherever it counted. The task is that of its premise.
func noTicksWarning(aggregate stl.Expr, task *compile.Task) string {
	where, from := aggregate.Conditions()
	isWholeRun := task.AtEnd || task.Window == ticks.Range{From: 0, To: ticks.Forever}
	fate := "never held"
	if !isWholeRun || aggregate.Interval() != stl.From(0) {
		fate = "never held within its window"
	}
	var cause string
	switch {
	case where.Op() != 0 && from.Op() != 0:
		cause = fmt.Sprintf("“%s” %s from a tick of “%s” on", explain.Label(where), fate, explain.Label(from))
		if task.AtEnd {
			cause = fmt.Sprintf("“%s” never held from the last tick of “%s” on",
				explain.Label(where), explain.Label(from))
		}
	case where.Op() != 0:
		cause = fmt.Sprintf("“%s” %s", explain.Label(where), fate)
	case from.Op() != 0:
		cause = fmt.Sprintf("“%s” %s", explain.Label(from), fate)
	default:
		cause = "its window lay before the start of the run"
	}
	return fmt.Sprintf("“%s” took no tick, so it tested nothing: %s", explain.Label(aggregate), cause)
}

// lateStartWarning says that a pass rests on an aggregate that leaves out the first ticks of the run.
func lateStartWarning(run *judge.Run, began int64) string {
	return "an aggregate began only at " + describeTick(run, began) + ", since what it reads was missing until then, " +
		"so the pass says nothing of the earlier ticks: if that is meant, leave them out with where or from"
}

// shortWindowWarning says that a requirement passes only because
// the start of the run cuts short the windows of some historically operators.
func shortWindowWarning(windows []stl.Formula, period time.Duration) string {
	bound := boundText(windows[0].Interval().Hi, period)
	subject := "“" + explain.ShortText(windows[0]) + "”"
	cure := fmt.Sprintf("to ask for the whole window, put “(… and once[%s,%[1]s] true)” around it", bound)
	if len(windows) > 1 {
		subject += " or another historically"
		cure += ", and likewise around the others"
	}
	return "it passes only because the start of the run cuts short the window of " + subject + ": " + cure
}

// boundText writes a number of ticks as a bound. The period is 0 if the spec has none.
// It cannot use Duration.String, since a bound has one unit: 90s, and not 1m30s.
func boundText(count int64, period time.Duration) string {
	if period <= 0 {
		return strconv.FormatInt(count, 10)
	}
	if count > math.MaxInt64/int64(period) {
		return fmt.Sprintf("%d ticks", count)
	}
	length := time.Duration(count) * period
	switch {
	case length%time.Second == 0:
		return fmt.Sprintf("%ds", length/time.Second)
	case length%time.Millisecond == 0:
		return fmt.Sprintf("%dms", length/time.Millisecond)
	default:
		return fmt.Sprintf("%dns", length.Nanoseconds())
	}
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
