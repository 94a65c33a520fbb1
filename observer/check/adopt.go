package check

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/judge"
)

// An Adoption says what Adopt has done with each requirement. The names are in the order of their specs.
type Adoption struct {
	// Kept names the requirements that go on from an old one with the same formula.
	Kept []string
	// Started names the other requirements of the new spec.
	Started []string
	// Dropped names the old requirements that none goes on from. One whose formula has changed is also Started.
	Dropped []string
}

// Adopt makes s go on from an old Suite of another spec with the same period. It replaces
// the state of s, and leaves old as it is. s keeps its own options and listener, and gets neither
// from old. The listener is not called.
//
// A requirement that has the formula of an old one is kept, whatever its name or place, and goes on as if
// unbroken. Any other is judged from the next tick on. It never gives a verdict that a run from
// tick 0 would not, and where it lacks history it is Unknown, as at start-up. If it is then Held, it
// has a warning, since earlier ticks were not judged. What is open in a dropped requirement stays in old.
func (s *Suite[S]) Adopt(old *Suite[S]) (Adoption, error) {
	if !s.isMade() || !old.isMade() {
		return Adoption{}, errNotMade
	}
	if err := checkAdoption(s.run, old.run); err != nil {
		return Adoption{}, err
	}
	spec, oldSpec := &s.run.Program.Spec, &old.run.Program.Spec
	kept := spec.Match(oldSpec)
	adopted := s.blank() // s may be old itself.
	adopted.run.Adopt(old.run, kept, nil)
	adopted.rounded = old.rounded
	return adoptionOf(spec, oldSpec, kept), s.CopyFrom(adopted)
}

// Adopt is [Suite.Adopt] for a Timed. The start, the clock, the held values and the samples that wait carry over.
//
// The old run has no samples of a signal that it did not read. Whatever reads
// such a signal is Unknown until its first sample, or until its hold has run out.
func (t *Timed) Adopt(old *Timed) (Adoption, error) {
	if !t.isMade() || !old.isMade() {
		return Adoption{}, errNotMade
	}
	if err := checkAdoption(t.run.Judge, old.run.Judge); err != nil {
		return Adoption{}, err
	}
	spec, oldSpec := &t.run.Program.Spec, &old.run.Program.Spec
	kept := spec.Match(oldSpec)
	adopted := t.blank() // t may be old itself.
	adopted.run.Adopt(old.run, kept)
	return adoptionOf(spec, oldSpec, kept), t.CopyFrom(adopted)
}

// checkAdoption returns an error if a run cannot go on from an old one. A spec with no period suits any.
func checkAdoption(run, old *judge.Run) error {
	period, oldPeriod := run.Program.Period, old.Program.Period
	if period != oldPeriod && period > 0 && oldPeriod > 0 {
		return fmt.Errorf("a spec with the period %v cannot go on from one with the period %v", period, oldPeriod)
	}
	if old.Finished() {
		return errors.New("the old run has been finished, so none can go on from it")
	}
	return nil
}

func adoptionOf(spec, old *compile.Spec, kept []int) Adoption {
	var adoption Adoption
	goesOn := make([]bool, len(old.Requirements))
	for i, requirement := range spec.Requirements {
		if kept[i] == compile.NotKept {
			adoption.Started = append(adoption.Started, requirement.Name)
		} else {
			adoption.Kept = append(adoption.Kept, requirement.Name)
			goesOn[kept[i]] = true
		}
	}
	for j, requirement := range old.Requirements {
		if !goesOn[j] {
			adoption.Dropped = append(adoption.Dropped, requirement.Name)
		}
	}
	return adoption
}

// amendForLateStart amends the Result of a requirement that Adopt has started.
// Gaps that only lack history do not keep it from being Held.
func amendForLateStart(requirement *compile.Requirement, summary *judge.Summary, result *Result) {
	if summary.StartedAt == 0 {
		return
	}
	switch {
	case summary.StaleForever:
		result.Warnings = append(result.Warnings, "it cannot be judged in this run: it shares a past with a requirement "+
			"that Adopt kept, and a hold that has changed since has shaped that past; start a new run")
	case summary.LacksOnlyHistory:
		result.StartupTicks = summary.Gaps
		warning := plural(summary.Gaps, "tick") + " could not be judged for want of history, since Adopt started it"
		result.Warnings = append(result.Warnings, warning)
		if heldButForGaps(requirement, summary.Tally) {
			result.Outcome = Held
		}
	case result.Outcome == Undecided && summary.Gaps > 0:
		warning := fmt.Sprintf("Adopt started it at tick %d, so it may lack the history that it needs", summary.StartedAt)
		result.Warnings = append(result.Warnings, warning)
	case result.Outcome == Held && requirement.Window.From < summary.StartedAt:
		// A request that waited at the adoption is judged by neither run, so this pass may hide a violation.
		warning := fmt.Sprintf("Adopt started it at tick %d, so the pass says nothing of earlier ticks, "+
			"nor of what was asked at them", summary.StartedAt)
		result.Warnings = append(result.Warnings, warning)
	}
}
