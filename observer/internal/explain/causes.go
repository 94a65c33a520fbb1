package explain

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A claim says that a formula has a verdict, True or False.
type claim struct {
	formula stl.Formula
	verdict kleene.Value
}

// A fact is a claim at some ticks.
type fact struct {
	claim
	at ticks.Set
}

// causes returns facts about the operands that are enough for f, and the ticks
// of f for which too much is forgotten to choose among them.
func (e *evidence) causes(f fact) (causes []fact, lost ticks.Set) {
	if isTemporal(f.formula) {
		return searchOf(f.formula).causes(e, f)
	}
	options := ways(f.claim)
	for _, way := range options {
		// One way that serves for every tick reads best. An only way needs no
		// evidence: it follows from f.
		if len(options) == 1 || e.allKnown(way, f.at).Count() == f.at.Count() {
			return factsAt(way, f.at), nil
		}
	}
	lost = f.at
	for _, way := range options {
		at := e.allKnown(way, lost)
		causes, lost = append(causes, factsAt(way, at)...), lost.Minus(at)
	}
	return causes, lost
}

// allKnown returns those of the ticks at which every claim is known to be right.
func (e *evidence) allKnown(claims []claim, at ticks.Set) ticks.Set {
	for _, c := range claims {
		at = at.Intersect(e.known(c))
	}
	return at
}

func factsAt(claims []claim, at ticks.Set) (facts []fact) {
	for _, c := range claims {
		facts = append(facts, fact{c, at})
	}
	return facts
}

// ways returns how a Boolean operator can get a verdict: by all the claims of any one way.
func ways(c claim) [][]claim {
	operands, v := c.formula.Operands(), c.verdict
	claims := make([]claim, len(operands))
	for i, operand := range operands {
		claims[i] = claim{operand, v}
	}
	needsAll := v == kleene.False // as for or
	switch c.formula.Op() {
	case stl.OpIff:
		return [][]claim{
			{{operands[0], kleene.True}, {operands[1], v}},
			{{operands[0], kleene.False}, {operands[1], v.Not()}},
		}
	case stl.OpNot, stl.OpImplies:
		claims[0].verdict = v.Not()
	case stl.OpAnd:
		needsAll = !needsAll
	}
	if needsAll {
		return [][]claim{claims}
	}
	each := make([][]claim, len(claims))
	for i := range claims {
		each[i] = claims[i : i+1]
	}
	return each
}
