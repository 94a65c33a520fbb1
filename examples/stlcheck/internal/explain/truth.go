package explain

import (
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// truth is the ticks at which a formula is known to hold, and known to fail.
type truth struct{ holds, fails ticks.Set }

func (t *truth) at(verdict kleene.Value) *ticks.Set {
	if verdict == kleene.True {
		return &t.holds
	}
	return &t.fails
}

func (t truth) not() truth { return truth{t.fails, t.holds} }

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

// A table has the truth of sub-formulas, as far as the remembered atoms tell.
type table map[stl.Formula]truth

// known returns the ticks at which a claim is known to be right.
func (t table) known(c claim) ticks.Set {
	truth := t[c.formula]
	return *truth.at(c.verdict)
}

// judge works out the truth of an operator from that of its operands.
func (t table) judge(f stl.Formula, past ticks.Set) truth {
	if isTemporal(f) {
		all := searchOf(f).judge(t)
		return truth{all.holds.Intersect(past), all.fails.Intersect(past)}
	}
	var result truth
	for _, verdict := range []kleene.Value{kleene.True, kleene.False} {
		for _, way := range ways(claim{f, verdict}) {
			*result.at(verdict) = result.at(verdict).Union(t.allKnown(way, past))
		}
	}
	return result
}

// causes returns facts about the operands that are enough for f, and the ticks
// of f for which too much is forgotten to choose among them.
func (t table) causes(f fact, past ticks.Set) (causes []fact, lost ticks.Set) {
	if isTemporal(f.formula) {
		return searchOf(f.formula).causes(t, f, past)
	}
	options := ways(f.claim)
	for _, way := range options {
		// One way that serves for every tick reads best. An only way needs no
		// evidence: it follows from f.
		if len(options) == 1 || t.allKnown(way, f.at).Count() == f.at.Count() {
			return factsAt(way, f.at), nil
		}
	}
	lost = f.at
	for _, way := range options {
		at := t.allKnown(way, lost)
		causes, lost = append(causes, factsAt(way, at)...), lost.Minus(at)
	}
	return causes, lost
}

// allKnown returns those of the ticks at which every claim is known to be right.
func (t table) allKnown(claims []claim, at ticks.Set) ticks.Set {
	for _, c := range claims {
		at = at.Intersect(t.known(c))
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
