package compile

import (
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Premise is a formula that has to hold at some tick for a part of a requirement to be tested.
// That of an implication is its left side. That of an aggregate says that it has a tick to take.
type Premise struct {
	// One of these two is the part that the premise is of. The other is the zero value.
	Implication stl.Formula
	Aggregate   stl.Expr

	Task int // This is the index of the task that watches the premise.
	Use  int // This is the [PremiseUse.Index] of that task's use by the requirement.
	// Offsets has the ticks at which the body reads the part, relative to its own tick.
	Offsets ticks.Range
	// Horizon is that of the implication. It is 0 for a part that cannot be open.
	Horizon int64
	// InTerm is set if the part is an aggregate or lies inside one. No tick then waits for an answer to the premise.
	InTerm bool

	// These have the verdicts of the left side and of the implication, if the requirement's task keeps them.
	Timeline, ImplicationTimeline       online.SubFormula
	HasTimeline, ImplicationHasTimeline bool
}

// A watchedPremise is a premise with the ticks at which it matters.
type watchedPremise struct {
	formula plan.Ref
	window  ticks.Range
}

// addPremises watches each premise of a requirement at the ticks at which it matters.
// The watch is that of the requirement.
func (c *compiler) addPremises(r *Requirement, watch *online.Watch) {
	reach := explain.Reach(r.Body)
	for _, f := range explain.Walk(r.Body) {
		if f.Op() != stl.OpImplies {
			continue
		}
		left := c.Plan.Add(f.Operands()[0])
		implication := c.Plan.RefOf(f)
		p := Premise{
			Implication: f,
			Task:        c.premiseTask(r, left, reach[f]),
			Offsets:     reach[f],
			Horizon:     implication.Horizon,
		}
		if r.Endless {
			p.Timeline, p.HasTimeline = c.builder.SubFormula(watch, left)
			p.ImplicationTimeline, p.ImplicationHasTimeline = c.builder.SubFormula(watch, implication)
		}
		r.Premises = append(r.Premises, p)
	}
	c.addPremisesInTerms(r, reach)
}

// addPremisesInTerms adds the premises of the aggregates of a requirement, and of the implications inside them.
// It skips the implications that also stand outside any aggregate, since addPremises has added those.
func (c *compiler) addPremisesInTerms(r *Requirement, outside map[stl.Formula]ticks.Range) {
	for _, part := range explain.ReachInside(r.Body) {
		_, isOutside := outside[part.Formula]
		p := Premise{Offsets: part.Offsets, InTerm: true}
		var premise stl.Formula
		switch {
		case part.Formula.Op() == stl.OpImplies && !isOutside:
			p.Implication = part.Formula
			premise = part.Formula.Operands()[0]
		case mayHaveNoTicks(part.Expr):
			p.Aggregate = part.Expr
			premise = hasTicks(part.Expr)
		default:
			continue
		}
		if premise.Err() != nil {
			continue // The body is nested as deeply as a formula may be, and the premise would be deeper.
		}
		p.Task = c.premiseTask(r, c.Plan.Add(premise), part.Offsets)
		r.Premises = append(r.Premises, p)
	}
}

// mayHaveNoTicks reports whether e is an aggregate that does not always take its own tick.
func mayHaveNoTicks(e stl.Expr) bool {
	where, from := e.Conditions()
	return e.Op().IsAggregate() && (where.Op() != 0 || from.Op() != 0 || e.Interval().Lo > 0)
}

// hasTicks returns the formula that holds where an aggregate takes at least one tick.
func hasTicks(aggregate stl.Expr) stl.Formula {
	where, from := aggregate.Conditions()
	if where.Op() == 0 {
		where = stl.True()
	}
	if from.Op() == 0 {
		return stl.Once(aggregate.Interval(), where)
	}
	// A tick has been taken, and the aggregate has not started afresh since then.
	taken := stl.And(where, stl.Once(stl.From(0), from))
	return stl.SinceExcl(stl.From(0), stl.Not(from), taken)
}

// premiseTask returns the index of the task that watches a premise, which a requirement reads at these offsets.
func (c *compiler) premiseTask(r *Requirement, formula plan.Ref, offsets ticks.Range) int {
	premise := watchedPremise{formula: formula, window: premiseWindow(r, offsets)}
	task, watched := c.premiseTasks[premise]
	if !watched {
		task = len(c.Tasks)
		c.premiseTasks[premise] = task
		everyTick := premise.window.To > 0
		c.Tasks = append(c.Tasks, c.newTask(formula, everyTick, premise.window))
	}
	return task
}

// addPremiseUses notes that the i-th requirement uses the tasks of its premises. Equal premises are one use.
func (c *compiler) addPremiseUses(i int) {
	premises := c.Requirements[i].Premises
	for k := range premises {
		task := &c.Tasks[premises[k].Task]
		if len(task.Uses) == 0 || task.Uses[len(task.Uses)-1].Requirement != i {
			task.Uses = append(task.Uses, PremiseUse{Requirement: i, Index: c.PremiseUseCount})
			c.PremiseUseCount++
		}
		premises[k].Use = task.Uses[len(task.Uses)-1].Index
	}
}

// premiseWindow returns the ticks at which a premise matters, which a requirement reads at these offsets.
func premiseWindow(r *Requirement, offsets ticks.Range) ticks.Range {
	switch {
	case !r.AtEnd:
		return clip(r.Window.Plus(offsets))
	case offsets.From == 0:
		return lastTick
	default: // Any tick may turn out to be near enough to the end.
		return ticks.Range{From: 0, To: ticks.Forever}
	}
}
