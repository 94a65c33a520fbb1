package online

// This file steps a conjunction of operands that have timelines.

import "github.com/tristl/tristl/observer/internal/machine"

// A join computes a conjunction, or its negation, in a form that needs no negation of the result.
type join struct {
	left, right word // These are machine.Trues for an operand that is to be negated, and otherwise 0.
	dominant    word // This is machine.Falses for an "and", and machine.Trues for an "or".
	decidable   word // This selects the ticks of the head that are within the horizon.
}

// newJoin returns the join of a nestedAnd or a reportingRoot. The negation of an "and" is the "or" of the negations.
func newJoin(n *node) join {
	return join{
		left:      n.left.negation ^ n.negation,
		right:     n.right.negation ^ n.negation,
		dominant:  machine.Falses.Flip(n.negation),
		decidable: headWithin(n.horizon),
	}
}

// of returns the verdicts of some ticks, given those of the operands.
func (j *join) of(left, right word) word {
	return left.Flip(j.left).Join(right.Flip(j.right), j.dominant)
}

// joinedWord computes word k of a nestedAnd or a reportingRoot from the rings of its operands.
func (s *GraphState) joinedWord(n *node, k int64) word {
	return n.join.of(*s.word(n.left.timeline, k), *s.word(n.right.timeline, k))
}

// stepOlderAnd recomputes a nestedAnd wherever an operand has a late change.
func (s *GraphState) stepOlderAnd(n *node, last *lastStep, now int64) {
	for _, operand := range [...]*node{n.left.timeline, n.right.timeline} {
		for _, ticks := range s.lateChangesOf(operand) {
			if !isSurelyFlushed(ticks.To, now) {
				s.flushWithOperands(n)
			}
			s.updateAnd(n, last, now, ticks)
		}
	}
}

// updateAnd recomputes some ticks of a nestedAnd, and lists what changed.
func (s *GraphState) updateAnd(n *node, last *lastStep, now int64, ticks tickRange) {
	changed := noTicks
	for k := machine.WordOf(ticks.From); k <= machine.WordOf(ticks.To); k++ {
		s.addVerdicts(n, k, s.joinedWord(n, k)&machine.Between(k, ticks.From, ticks.To), &changed)
	}
	s.listLateChange(n, last, now, changed)
}
