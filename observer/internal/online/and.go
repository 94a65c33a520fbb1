package online

import "github.com/tristl/tristl/observer/internal/machine"

// updateAndFromLateChanges recomputes a nestedAnd wherever an operand has a late change.
// [Circuit.Step] has computed its head.
func (s *GraphState) updateAndFromLateChanges(n *node, last *lastStep, now int64) {
	for _, ticks := range s.lateChangesOf(n.left.timeline) {
		s.updateAnd(n, last, now, ticks)
	}
	for _, ticks := range s.lateChangesOf(n.right.timeline) {
		s.updateAnd(n, last, now, ticks)
	}
}

// updateAnd recomputes some ticks of a nestedAnd, and lists what changed.
func (s *GraphState) updateAnd(n *node, last *lastStep, now int64, ticks tickRange) {
	changed := noTicks
	for k := machine.WordOf(ticks.From); k <= machine.WordOf(ticks.To); k++ {
		s.addVerdicts(n, k, s.andOfOperands(n, k)&machine.Between(k, ticks.From, ticks.To), &changed)
	}
	s.listLateChange(n, last, now, changed)
}

// andOfOperands returns word k of the conjunction of the operands of a node.
func (s *GraphState) andOfOperands(n *node, k int64) word {
	return s.operandWord(&n.left, k).And(s.operandWord(&n.right, k))
}
