package compile

import (
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// This file tells two kinds of open tick apart. In "req -> eventually[0,5] ack", a tick is open because
// something was asked, and a run can end with nothing asked. In "eventually[0,5] beat" or "always[0,5] x < 3",
// the same is asked at every tick, so a run ends with open ticks wherever it is stopped.

// An Obligation is a conjunct of a body that looks ahead only on some condition.
type Obligation struct {
	// Timeline has its verdicts, if HasTimeline is set. Otherwise those of the whole body stand in for them.
	Timeline    online.SubFormula
	HasTimeline bool
	// Horizon is how long a tick of it may stay open.
	Horizon int64
	// Soonest is how long a tick of it must stay open before it can be True. So many ticks are open in any run.
	Soonest int64
}

// findObligations returns the obligations of a requirement that has an outermost always.
func (c *compiler) findObligations(body stl.Formula, watch *online.Watch) []Obligation {
	if watch.Horizon == 0 {
		return nil
	}
	analysis := lookAhead{plan: c.Plan, conditional: map[signedFormula]bool{}, soonest: map[signedFormula]int64{}}
	var obligations []Obligation
	for _, conjunct := range conjunctsOf(body) {
		if !analysis.isConditional(conjunct) {
			continue
		}
		formula := c.Plan.RefOf(conjunct.formula)
		if conjunct.negated {
			formula = formula.Not()
		}
		obligation := Obligation{Horizon: formula.Horizon, Soonest: analysis.soonestTrue(conjunct)}
		obligation.Timeline, obligation.HasTimeline = c.builder.SubFormula(watch, formula)
		obligations = append(obligations, obligation)
	}
	return obligations
}

// conjunctsOf returns the distinct formulas that all have to hold for f to hold, and are no conjunctions themselves.
func conjunctsOf(f stl.Formula) []signedFormula {
	var conjuncts []signedFormula
	seen := map[signedFormula]bool{}
	var visit func(signedFormula)
	visit = func(s signedFormula) {
		if seen[s] {
			return
		}
		seen[s] = true
		if !s.isConjunction() {
			conjuncts = append(conjuncts, s)
			return
		}
		for _, operand := range s.operands() {
			visit(operand)
		}
	}
	visit(signedFormula{formula: f})
	return conjuncts
}

// lookAhead answers questions on how the formulas of a plan look ahead, and remembers its answers.
type lookAhead struct {
	plan        *plan.Plan
	conditional map[signedFormula]bool
	soonest     map[signedFormula]int64
}

// isConditional reports whether a formula, or any part of it, looks ahead only on some condition.
// That is an implication, or a disjunction of which one side is known at once.
func (a lookAhead) isConditional(s signedFormula) bool {
	if a.plan.RefOf(s.formula).Horizon == 0 {
		return false
	}
	if answer, known := a.conditional[s]; known {
		return answer
	}
	op := s.formula.Op()
	answer := op == stl.OpImplies && !s.negated || op == stl.OpIff
	for _, operand := range s.operands() {
		knownAtOnce := a.plan.RefOf(operand.formula).Horizon == 0
		answer = answer || s.isDisjunction() && knownAtOnce || a.isConditional(operand)
	}
	a.conditional[s] = answer
	return answer
}

// soonestTrue returns a number of ticks before which a tick of a formula cannot be True. It may be too low.
func (a lookAhead) soonestTrue(s signedFormula) int64 {
	if a.plan.RefOf(s.formula).Horizon == 0 {
		return 0
	}
	if answer, known := a.soonest[s]; known {
		return answer
	}
	earliest := int64(plan.Forever)
	var latest int64
	for _, operand := range s.operands() {
		earliest = min(earliest, a.soonestTrue(operand))
		latest = max(latest, a.soonestTrue(operand))
	}
	var answer int64
	switch op := s.formula.Op(); {
	case s.isConjunction():
		answer = latest
	case s.isDisjunction():
		answer = earliest
	case op == stl.OpAlways && !s.negated, op == stl.OpEventually && s.negated:
		answer = memory.Sum(explain.Window(s.formula).To, latest)
	case op == stl.OpAlways, op == stl.OpEventually, op == stl.OpNext:
		answer = memory.Sum(explain.Window(s.formula).From, latest)
	}
	a.soonest[s] = answer
	return answer
}
