package online

// This file steps once[b,b], whose verdict at tick t is that of its operand at tick t-b.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// flatDelayVerdict returns the verdict of a flatDelay at tick now.
func (s *GraphState) flatDelayVerdict(n *node, now int64) kleene.Value {
	t := now - n.bounds.To
	if t < 0 {
		return kleene.False
	}
	return negateIf(s.unflushedVerdictAt(n.right.timeline, t), n.right.negation)
}

// stepNestedDelay recomputes the newest tick of a nestedDelay, and those to which the changes of its operand move.
func (s *GraphState) stepNestedDelay(n *node, last *lastStep, now int64) {
	delay := n.bounds.To
	for _, ticks := range s.lateChangesOf(n.right.timeline) {
		s.updateDelay(n, last, now, tickRange{From: ticks.From + delay, To: min(ticks.To+delay, now)})
	}
	from := min(s.firstAddedToHead(n.right.timeline, now)+delay, now)
	s.updateDelay(n, last, now, tickRange{From: from, To: now})
}

// updateDelay recomputes some ticks of a nestedDelay, and lists what changed.
func (s *GraphState) updateDelay(n *node, last *lastStep, now int64, ticks tickRange) {
	changed := noTicks
	for t := max(ticks.From, now-n.horizon); t <= ticks.To; t = startOfNextWord(t) {
		// Word k is a copy of the 32 ticks of the operand from source on, which lie in two adjacent words.
		k := machine.WordOf(t)
		source := k*machine.PerWord - n.bounds.To
		earlier := s.delayedWord(n, machine.WordOf(source))
		later := s.delayedWord(n, machine.WordOf(source)+1)
		s.addVerdicts(n, k, machine.Shifted(source, earlier, later)&machine.Between(k, t, ticks.To), &changed)
	}
	s.listLateChange(n, last, now, changed)
}

// delayedWord returns word k of the operand of a delay, which counts as False before tick 0.
func (s *GraphState) delayedWord(n *node, k int64) word {
	if k < 0 {
		return machine.Falses
	}
	return s.operandWord(&n.right, k)
}
