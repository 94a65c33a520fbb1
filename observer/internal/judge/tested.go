package judge

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// This file finds how far a requirement has been tested. The run must be from [Run.CaughtUp].

// An UntestedPremise is a premise that has not held at any tick at which it matters.
type UntestedPremise struct {
	compile.Premise
	// Failed is set if the premise matters only at one tick, and is known not to hold there.
	Failed bool
}

func (r *Run) untestedPremises(i int) []UntestedPremise {
	if r.Program.Requirements[i].AtEnd && !r.finished {
		return nil
	}
	var untested []UntestedPremise
	for _, premise := range r.Program.Requirements[i].Premises {
		if !r.premiseHasHeld(premise) {
			failed := r.progress[premise.Task].done && !r.hasHeld(premise.Task)
			untested = append(untested, UntestedPremise{Premise: premise, Failed: failed})
		}
	}
	return untested
}

// premiseHasHeld reports whether a premise has held at a tick that counts for its requirement.
func (r *Run) premiseHasHeld(premise compile.Premise) bool {
	if r.Program.Tasks[premise.Task].AtEnd {
		return r.hasHeld(premise.Task)
	}
	return r.heldAt[premise.Use] != notHeld
}

// hasHeld reports whether the formula of a task that is no requirement has held at a tick that counts.
func (r *Run) hasHeld(task int) bool {
	return r.progress[task].done && r.progress[task].verdict.IsTrue()
}

// unansweredPremises returns the premises of the i-th requirement that have held, but only at ticks that are open.
func (r *Run) unansweredPremises(i int, open ticks.Set) []compile.Premise {
	requirement := &r.Program.Requirements[i]
	if !requirement.Endless || len(open) == 0 {
		return nil
	}
	var unanswered []compile.Premise
	for _, premise := range requirement.Premises {
		first := r.heldAt[premise.Use]
		if premise.InTerm || first == notHeld || first == heldAtUnknownTick {
			continue
		}
		held := ticks.Of(first, first)
		if premise.HasTimeline {
			recent := r.graph.NewestWith(premise.Timeline, kleene.True, premise.Horizon)
			window := r.Program.Tasks[premise.Task].Window
			held = held.Union(recent.Intersect(ticks.Of(max(window.From, r.ownTicksFrom(i)), window.To)))
		}
		if len(held.Minus(r.openTicksOf(premise, open))) == 0 {
			unanswered = append(unanswered, premise)
		}
	}
	return unanswered
}

// openTicksOf returns the ticks of a premise that count as open, given those of its requirement.
func (r *Run) openTicksOf(premise compile.Premise, open ticks.Set) ticks.Set {
	if premise.Offsets == (ticks.Range{}) {
		return open
	}
	// The implication stands under a temporal operator, so it has ticks of its own.
	if !premise.ImplicationHasTimeline {
		return nil
	}
	ownOpen := r.graph.NewestWith(premise.ImplicationTimeline, kleene.Unknown, premise.Horizon)
	return ownOpen.Intersect(open.Plus(premise.Offsets))
}

// countObligations counts those open ticks of the i-th requirement that wait because something was asked.
func (r *Run) countObligations(i int, open ticks.Set) int64 {
	requirement := &r.Program.Requirements[i]
	if !requirement.EveryTick || len(open) == 0 {
		return open.Count()
	}
	var owed ticks.Set
	for _, obligation := range requirement.Obligations {
		waiting := open
		if obligation.HasTimeline {
			waiting = open.Intersect(r.graph.NewestWith(obligation.Timeline, kleene.Unknown, obligation.Horizon))
		}
		owed = owed.Union(waiting.Intersect(ticks.Of(0, r.Terms.Ticks-1-obligation.Soonest)))
	}
	return owed.Count()
}

// restsOnShortWindows reports whether the i-th requirement would not pass if no historically were cut short.
func (r *Run) restsOnShortWindows(i int) bool {
	requirement := &r.Program.Requirements[i]
	if len(requirement.ShortWindows.Formulas) == 0 {
		return false
	}
	// The task watches for a failure with whole windows or, for a requirement at tick 0, for a pass.
	held := r.hasHeld(requirement.ShortWindows.Task)
	if requirement.EveryTick || requirement.AtEnd {
		return held
	}
	return !held
}
