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

// stepNestedDelay computes the head of a nestedDelay, and the older ticks to which the late changes of its operand move.
func (s *GraphState) stepNestedDelay(b *boundNode, now int64) {
	n, delay := b.node, b.bounds.To
	s.flush(n.right.timeline)
	b.last.updateHead(s.delayedFrom(n, headOrigin(now)) & headWithin(n.horizon))
	for _, ticks := range s.lateChangesOf(n.right.timeline) {
		older := tickRange{From: ticks.From + delay, To: min(ticks.To+delay, headStart(now)-1)}
		if older.From <= older.To {
			s.flush(n)
			s.updateDelay(n, b.last, now, older)
		}
	}
}

// updateDelay recomputes some ticks of a nestedDelay, and lists what changed.
func (s *GraphState) updateDelay(n *node, last *lastStep, now int64, ticks tickRange) {
	changed := noTicks
	for t := max(ticks.From, now-n.horizon); t <= ticks.To; t = startOfNextWord(t) {
		k := machine.WordOf(t)
		s.addVerdicts(n, k, s.delayedFrom(n, startOfWord(t))&machine.Between(k, t, ticks.To), &changed)
	}
	s.listLateChange(n, last, now, changed)
}

// delayedFrom returns the 32 ticks of a nestedDelay from one on.
// They are a copy of those in two adjacent words of its operand.
func (s *GraphState) delayedFrom(n *node, start int64) word {
	source := start - n.bounds.To
	k := machine.WordOf(source)
	return machine.Shifted(source, s.delayedWord(n, k), s.delayedWord(n, k+1))
}

// delayedWord returns word k of the operand of a delay, which counts as False before tick 0.
func (s *GraphState) delayedWord(n *node, k int64) word {
	if k < 0 {
		return machine.Falses
	}
	return s.operandWord(&n.right, k)
}
