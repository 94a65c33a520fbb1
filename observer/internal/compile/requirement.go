package compile

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Requirement is a requirement of a spec, in the form in which it is judged.
type Requirement struct {
	stl.Requirement

	// Body is the operand of an outermost always, or else the whole formula.
	Body stl.Formula
	// Window has the ticks at which the body counts. With no outermost always, that is tick 0 alone, or lastTick.
	Window ticks.Range
	// Horizon is how long a tick of the body may stay open. It is plan.Forever if there is no bound.
	Horizon int64
	// EveryTick is set if there is an outermost always.
	EveryTick bool
	// Endless is set if that always has no upper bound, so that the requirement can be Held.
	Endless bool
	// PlainLimit is set if there is an outermost always whose body reads one tick only.
	// Any one of several samples that share a tick can violate a plain limit.
	PlainLimit bool
	// AtEnd is set if the body counts only at the last tick of the run.
	AtEnd bool
	// Aggregates has all those of the body, the innermost first.
	Aggregates []*plan.Term
	// LookBack is the age, in ticks, of the oldest sample that a tick reads. It may be plan.Forever or more.
	LookBack int64
	// Inputs has the signals whose absence can leave a tick Unknown.
	Inputs []Input
	// StartupReach is for how many ticks after a signal's first sample the body may be Unknown for want of it.
	StartupReach int64
	// Premises has one premise for each implication in the body, and for each aggregate that may have no ticks.
	Premises []Premise
	// Obligations has the conjuncts of the body that look ahead only on some condition.
	Obligations  []Obligation
	ShortWindows ShortWindows
}

// lastTick is the window of what is judged at the end of a run. It is one tick that no run reaches.
var lastTick = ticks.Range{From: ticks.Forever, To: ticks.Forever}

func newRequirement(source stl.Requirement) Requirement {
	r := Requirement{Requirement: source, Body: source.Formula}
	if source.IsAtEnd() {
		r.AtEnd = true
		r.Window = lastTick
		return r
	}
	if always := findOutermostAlways(source.Formula); always.found {
		r.Body = always.body
		r.Window = explain.Window(stl.Always(always.interval, always.body))
		r.EveryTick = true
		r.Endless = always.interval.Unbounded
	}
	horizon, bounded := r.Body.Horizon()
	if !bounded {
		horizon = plan.Forever
	}
	r.Horizon = horizon
	return r
}

// readsOneTick reports whether none of some sub-formulas is temporal, or has a term that looks back.
func readsOneTick(p *plan.Plan, subformulas []stl.Formula) bool {
	return !slices.ContainsFunc(subformulas, func(f stl.Formula) bool {
		return !readsOwnTick(p, f) || f.Op().IsFuture() || f.Op().IsPast()
	})
}

// termsLookBack returns how many ticks the terms of a comparison look back. It is 0 for any other formula.
func termsLookBack(p *plan.Plan, f stl.Formula) int64 {
	if len(f.Terms()) == 0 {
		return 0
	}
	atom := p.RefOf(f)
	return max(atom.X.LookBack(), atom.Y.LookBack())
}
