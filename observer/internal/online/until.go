package online

import "github.com/tristl/tristl/observer/internal/machine"

// stepFlatUntil takes a step of a flatUntil that may decide some ticks. Its operands are in its lastStep.
// [machine.UntilAtEveryTick] finds the ticks, and this writes them to the timeline.
func (s *GraphState) stepFlatUntil(n *boundNode, now int64) {
	next, turnedTrue, turnedFalse := n.until.Step(now, n.bounds, n.last.operands.left, n.last.operands.right)
	*n.until = next
	if turnedTrue.From <= turnedTrue.To {
		s.decideRange(n, now, turnedTrue, machine.Trues)
	}
	// The False ticks start just after the True ones, so the two merge into one late change with no gap.
	if turnedFalse.From <= turnedFalse.To {
		s.decideRange(n, now, turnedFalse, machine.Falses)
	}
}
