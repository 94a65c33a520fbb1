package online

// This file steps until_excl and since_excl with no bounds, of operands that have timelines.
// Either holds at a tick if the goal does, or else if hold does and the operator itself holds at the
// neighbouring tick: the next for until, and the previous for since. So a change of an operand can
// spread from word to word, to earlier ones for until and to later ones for since.

import (
	"math/bits"

	"github.com/tristl/tristl/observer/internal/machine"
)

// stepUnbounded decides the ticks that follow from what the operands have decided at step now.
func (s *GraphState) stepUnbounded(n *node, last *lastStep, now int64) {
	from := min(s.firstAddedToHead(n.left.timeline, now), s.firstAddedToHead(n.right.timeline, now))
	s.updateUnbounded(n, last, now, tickRange{From: from, To: now})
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
// Until is since with the order of the ticks reversed.
func (s *GraphState) untilWord(n *node, k, head int64) word {
	var after word // The ticks to come are Unknown.
	if k < head {
		after = *s.word(n, k+1)
	}
	hold := reverseTicks(s.operandWord(&n.left, k))
	goal := reverseTicks(s.operandWord(&n.right, k))
	return reverseTicks(machine.UnboundedSince(hold, goal, reverseTicks(after), 0))
}

// reverseTicks reverses the order of the ticks in a word.
// Reversing its bits also swaps True and False, so it swaps those back.
func reverseTicks(w word) word { return word(bits.Reverse64(uint64(w))).Flip(machine.Trues) }
