package online

// This file steps until_excl and since_excl with no bounds, of operands that have timelines.
// Either holds at a tick if the goal does, or else if hold does and the operator itself holds at the
// neighbouring tick: the next for until, and the previous for since. So a change of an operand can
// spread from word to word, to earlier ones for until and to later ones for since.

import (
	"math/bits"

	"github.com/tristl/tristl/observer/internal/machine"
)

// stepUnboundedUntil computes the head of an unboundedUntil, and then any older ticks that follow.
func (s *GraphState) stepUnboundedUntil(b *boundNode, now int64) {
	n := b.node
	hold, goal := b.operandHeads()
	b.last.updateHead(unboundedUntilOf(hold, goal, 0) & headWithin(n.horizon))
	// Older ticks depend on the head only through its oldest tick.
	reachesBack := n.decidesLate() && b.last.added&oldestInHead != 0
	if !reachesBack && !b.hasLateOperand() {
		return
	}
	s.flushWithOperands(n)
	if before := headStart(now) - 1; reachesBack && before >= 0 {
		s.updateUnbounded(n, b.last, now, tickRange{From: before, To: before})
	}
	s.updateUnboundedAtLateChanges(n, b.last, now)
}

// stepUnboundedSince computes the head of an unboundedSince, which depends on the tick before the head.
func (s *GraphState) stepUnboundedSince(b *boundNode, now int64) {
	n, last := b.node, b.last
	last.addToHead(0)
	known := last.head
	if b.hasLateOperand() {
		s.flushWithOperands(n)
		s.updateUnboundedAtLateChanges(n, last, now)
		last.ringLags = true // The head is yet to be computed.
	}

	// The tick before the head starts the chain. Nothing holds before tick 0.
	ticks := headWithin(now)
	before := machine.Falses
	if t := headStart(now) - 1; t >= 0 {
		before = machine.All(s.unflushedVerdictAt(n, t))
	}
	hold, goal := b.operandHeads()
	verdicts := machine.UnboundedSince(hold&ticks, goal&ticks, 0, known&ticks|before&^ticks)
	last.added = verdicts & headWithin(n.horizon) &^ known
	last.head |= last.added
}

// operandHeads returns the heads of both operands of a node, with their negations applied.
func (b *boundNode) operandHeads() (left, right word) {
	return b.leftStep.head.Flip(b.left.negation), b.rightStep.head.Flip(b.right.negation)
}

// updateUnboundedAtLateChanges recomputes a node wherever an operand has a late change. All three must have been flushed.
func (s *GraphState) updateUnboundedAtLateChanges(n *node, last *lastStep, now int64) {
	for _, ticks := range s.lateChangesOf(n.left.timeline) {
		s.updateUnbounded(n, last, now, ticks)
	}
	for _, ticks := range s.lateChangesOf(n.right.timeline) {
		s.updateUnbounded(n, last, now, ticks)
	}
}

// updateUnbounded recomputes the words that have some ticks, and then the words
// that depend on those for as long as they change. It lists what changed.
func (s *GraphState) updateUnbounded(n *node, last *lastStep, now int64, ticks tickRange) {
	oldest := machine.WordOf(max(now-n.horizon, 0))
	head := machine.WordOf(now)
	from := max(machine.WordOf(ticks.From), oldest)
	to := machine.WordOf(ticks.To)
	changed := noTicks
	if n.kind == unboundedSince {
		for k := from; k <= head; k++ {
			added := s.addVerdicts(n, k, s.sinceWord(n, k), &changed)
			if added == 0 && k >= to {
				break
			}
		}
	} else {
		for k := to; k >= oldest; k-- {
			added := s.addVerdicts(n, k, s.untilWord(n, k, head), &changed)
			if added == 0 && k <= from {
				break
			}
		}
	}
	s.listLateChange(n, last, now, changed)
}

// sinceWord computes word k of an unboundedSince from its operands and its word before.
func (s *GraphState) sinceWord(n *node, k int64) word {
	before := machine.Falses // Nothing holds before tick 0.
	if k > 0 {
		before = *s.word(n, k-1)
	}
	return machine.UnboundedSince(s.operandWord(&n.left, k), s.operandWord(&n.right, k), before, *s.word(n, k))
}

// untilWord computes word k of an unboundedUntil from its operands and its word after.
func (s *GraphState) untilWord(n *node, k, head int64) word {
	var after word // The ticks to come are Unknown.
	if k < head {
		after = *s.word(n, k+1)
	}
	return unboundedUntilOf(s.operandWord(&n.left, k), s.operandWord(&n.right, k), after)
}

// unboundedUntilOf returns a word of "hold until_excl goal" with no bounds, given the word after it.
// Until is since with the order of the ticks reversed.
func unboundedUntilOf(hold, goal, after word) word {
	return reverseTicks(machine.UnboundedSince(reverseTicks(hold), reverseTicks(goal), reverseTicks(after), 0))
}

// reverseTicks reverses the order of the ticks in a word.
// Reversing its bits also swaps True and False, so it swaps those back.
func reverseTicks(w word) word { return word(bits.Reverse64(uint64(w))).Flip(machine.Trues) }
