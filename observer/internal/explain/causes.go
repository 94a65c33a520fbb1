package explain

import (
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A claim says that a formula has a verdict, which is True or False.
type claim struct {
	formula stl.Formula
	verdict kleene.Value
}

// A fact is a claim, and the ticks at which it is right.
type fact struct {
	claim
	ticks ticks.Set
}

func (c claim) opposite() claim { return claim{formula: c.formula, verdict: c.verdict.Not()} }

func (c claim) at(set ticks.Set) fact { return fact{claim: c, ticks: set} }

// causes returns facts about the operands that are enough to prove f. It also returns the ticks
// of f that it cannot explain, because the History, whose size is fixed, no longer has the operands' verdicts.
func (e *evidence) causes(f fact) (causes []fact, forgotten ticks.Set) {
	if isTemporal(f.formula) {
		// A temporal operator is explained as a search of its window for a tick that decides it.
		return asSearch(f.formula).causes(e, f)
	}
	return e.booleanCauses(f)
}

// booleanCauses is causes for the Boolean operators.
func (e *evidence) booleanCauses(f fact) (causes []fact, forgotten ticks.Set) {
	choices := alternatives(f.claim)
	if len(choices) == 1 {
		// The only alternative follows from f itself, so it needs no evidence.
		return choices[0].at(f.ticks), nil
	}
	// One alternative that covers every tick is the easiest to read.
	for _, choice := range choices {
		if e.allKnown(choice, f.ticks).Count() == f.ticks.Count() {
			return choice.at(f.ticks), nil
		}
	}
	// Otherwise each tick goes to the first alternative that is known there.
	remaining := f.ticks
	for _, choice := range choices {
		covered := e.allKnown(choice, remaining)
		causes = append(causes, choice.at(covered)...)
		remaining = remaining.Minus(covered)
	}
	return causes, remaining
}

// An alternative is some claims about the operands of a Boolean operator that together decide it.
type alternative []claim

func (a alternative) at(set ticks.Set) []fact {
	facts := make([]fact, len(a))
	for i, c := range a {
		facts[i] = c.at(set)
	}
	return facts
}

// allKnown returns those ticks of a set at which every claim of an alternative is known to be right.
func (e *evidence) allKnown(a alternative, set ticks.Set) ticks.Set {
	for _, c := range a {
		set = set.Intersect(e.known(c))
	}
	return set
}

// alternatives returns each way in which a Boolean operator can get the claimed verdict.
func alternatives(c claim) []alternative {
	// To begin with, each operand is claimed to have the verdict of the whole.
	var same []claim
	for _, operand := range c.formula.Operands() {
		same = append(same, claim{formula: operand, verdict: c.verdict})
	}
	switch op := c.formula.Op(); op {
	case stl.OpNot:
		return []alternative{{same[0].opposite()}}
	case stl.OpAnd:
		return allOrAny(c.verdict == kleene.True, same)
	case stl.OpOr:
		return allOrAny(c.verdict == kleene.False, same)
	case stl.OpImplies: // f -> g is (not f) or g.
		same[0] = same[0].opposite()
		return allOrAny(c.verdict == kleene.False, same)
	case stl.OpIff: // f <-> g is g where f is True, and not g where f is False.
		leftIsTrue := claim{formula: same[0].formula, verdict: kleene.True}
		return []alternative{
			{leftIsTrue, same[1]},
			{leftIsTrue.opposite(), same[1].opposite()},
		}
	default:
		panic(fmt.Sprintf("explain: no rule gives the causes of the operator %v", op))
	}
}

// allOrAny returns one alternative with all the claims if needsAll is set.
// Otherwise any one claim is enough, and it returns one alternative for each.
func allOrAny(needsAll bool, claims []claim) []alternative {
	if needsAll {
		return []alternative{claims}
	}
	each := make([]alternative, len(claims))
	for i, c := range claims {
		each[i] = alternative{c}
	}
	return each
}
