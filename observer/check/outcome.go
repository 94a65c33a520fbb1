package check

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/tally"
)

// This file decides the outcome of each requirement from what a run has found.

// An amender corrects the Result of the i-th requirement for samples that began late or were lost.
// Only a [Timed] has one, since a [Suite] gets all the samples of a tick at once.
type amender func(i int, counts tally.Tally, result *Result)

// resultsOf returns the Result of each requirement. The amender may be nil.
func resultsOf(run *judge.Run, amend amender) []Result {
	program := run.Program
	results := make([]Result, len(program.Requirements))
	for i, summary := range run.Summaries() {
		requirement := &program.Requirements[i]
		result := newResult(requirement, summary)
		if result.Outcome == Undecided {
			result.Warnings = tooShortWarnings(requirement, summary, run.Terms.Ticks)
		}
		amendForLateStart(requirement, &summary, &result) // This is for a requirement that Adopt has started.
		if amend != nil {
			amend(i, summary.Tally, &result)
		}
		// If Adopt has started it and no signal is to blame, it lacks history, and has a warning that says so.
		lacksHistory := summary.StartedAt > 0 && run.SignalName(summary.Blame.Slot) == "" && !requirement.Endless
		if result.Outcome == Undecided && result.GapTicks > result.StartupTicks && !lacksHistory {
			result.Warnings = append(result.Warnings, blameWarning(run, requirement, summary.Blame))
		}
		result.amendForWhatWasTested(run, requirement, summary)
		results[i] = result
	}
	if program.Options.Margins {
		for i, margin := range run.Margins() {
			results[i].setMargin(margin, &program.Requirements[i], program.Options.Names)
		}
	}
	return results
}

// amendForWhatWasTested warns where a requirement was tested less than its outcome suggests.
// It is not Held while a premise has held only at ticks that are still open.
func (r *Result) amendForWhatWasTested(run *judge.Run, requirement *compile.Requirement, summary judge.Summary) {
	program := run.Program
	for _, premise := range summary.Untested {
		r.Warnings = append(r.Warnings, premiseWarning(premise, &program.Tasks[premise.Task]))
	}
	if r.Outcome == Held {
		for _, premise := range summary.Unanswered {
			r.Outcome = Undecided
			r.Warnings = append(r.Warnings, unansweredWarning(premise))
		}
	}
	if r.Outcome != Held && r.Outcome != Satisfied {
		return
	}
	if summary.RestsOnShortWindows {
		r.Warnings = append(r.Warnings, shortWindowWarning(requirement.ShortWindows.Formulas, program.Period))
	}
	if summary.LateStart > 0 {
		r.Warnings = append(r.Warnings, lateStartWarning(run, summary.LateStart))
	}
}

// newResult copies a requirement's counts into a Result, and decides its outcome from them.
// The outcome stays Undecided, the zero value, if the counts show no other.
func newResult(requirement *compile.Requirement, summary judge.Summary) Result {
	result := Result{
		Requirement: requirement.Name,
		Formula:     explain.Text(requirement.Formula),
		Group:       requirement.Group(),
		EveryTick:   requirement.EveryTick,
		FalseTicks:  summary.Falses,
		OpenTicks:   summary.OpenTicks,
		GapTicks:    summary.Gaps,
		Incidents:   summary.Incidents,
		Obligations: summary.Obligations,
		DecidedAt:   -1,
		FirstGap:    -1,
		Ribbon:      ribbonOf(summary),
	}
	if summary.Gaps > 0 {
		result.FirstGap = summary.FirstGap
	}
	switch {
	case summary.Falses > 0:
		result.Outcome = Violated
		result.DecidedAt = summary.DecidedAt
		result.First = &Violation{
			Requirement: requirement.Name,
			From:        summary.FirstFalse,
			To:          summary.FirstFalse,
			Ticks:       1,
			KnownAt:     summary.FirstKnownAt,
		}
		// Under an always with no end, each False tick is a violation. Any other requirement fails only once.
		result.Violations = 1
		if requirement.Endless {
			result.Violations = summary.Falses
		}
	case summary.AllTrue(requirement.Window):
		result.Outcome = Satisfied
		result.DecidedAt = summary.DecidedAt
	case summary.Gaps == 0 && heldButForGaps(requirement, summary.Tally):
		result.Outcome = Held
	}
	return result
}

// heldButForGaps reports whether a requirement is an always with no end that has been tested and never broken.
// It ignores gaps, so the caller must check them before it calls the requirement Held.
func heldButForGaps(requirement *compile.Requirement, counts tally.Tally) bool {
	return requirement.Endless && counts.Trues > 0 && counts.Falses == 0
}

// ribbonOf copies a summary's timeline of verdicts into a public [Ribbon]. Its Cells are nil if there are none.
func ribbonOf(summary judge.Summary) Ribbon {
	ribbon := Ribbon{Width: summary.RibbonWidth}
	if len(summary.Ribbon) > 0 {
		ribbon.Cells = make([]Marks, len(summary.Ribbon))
	}
	for i, marks := range summary.Ribbon {
		ribbon.Cells[i] = Marks(marks)
	}
	return ribbon
}

// amend is the amender of a Timed. It makes two corrections:
//
//   - Signals seldom all begin at tick 0. If every gap is only for want of a signal's
//     first sample, the gaps get a warning and do not keep the requirement from being Held.
//     That excuse does not cover most of a run.
//   - A sample that was lost, and so never judged, might have violated the requirement.
func (t *Timed) amend(i int, counts tally.Tally, result *Result) {
	requirement := &t.run.Program.Requirements[i]
	// A signal is late if its hold has no limit, and it had no sample for most of the run.
	lateSlot, isLate := t.run.Startup.LateSignal(i, t.run.Resampler.Records(), t.Ticks())
	switch {
	case result.StartupTicks > 0 && !isLate:
		// Adopt has started the requirement, and its gaps are excused already.
	case result.StartupTicks == 0 && !t.run.Startup.Excuses(i, counts, t.Ticks()):
		// It has no gaps, or it has one that is not of the start-up.
	case isLate:
		result.StartupTicks = 0
		if result.Outcome == Held {
			result.Outcome = Undecided
		}
		first := describeTick(t.run.Judge, t.run.Resampler.Records()[lateSlot].FirstTick)
		warning := t.run.Judge.SignalName(int64(lateSlot)) + " had no sample for most of the run, until " + first
		result.Warnings = append(result.Warnings, warning)
	default:
		result.StartupTicks = counts.Gaps
		warning := plural(counts.Gaps, "tick") + " could not be judged for want of a signal's first sample"
		result.Warnings = append(result.Warnings, warning)
		if heldButForGaps(requirement, counts) {
			result.Outcome = Held
		}
	}
}

// amendForLostSamples makes a requirement Undecided if a signal that it reads lost a sample, which came
// too late or found no room. A requirement that was satisfied before the tick of that sample stays so.
func (t *Timed) amendForLostSamples(requirement *compile.Requirement, result *Result) {
	records := t.run.Resampler.Records()
	for _, name := range requirement.Formula.Signals() {
		record := records[t.run.Program.Table.Slot(name)]
		satisfiedEarlier := result.Outcome == Satisfied && result.DecidedAt < record.FirstLostTick
		if record.Lost == 0 || satisfiedEarlier {
			continue
		}
		result.Outcome = Undecided
		result.DecidedAt = -1
		warning := fmt.Sprintf("it cannot pass, since a sample of %s %s", name, causeOfLoss(record))
		result.Warnings = append(result.Warnings, warning)
	}
}
