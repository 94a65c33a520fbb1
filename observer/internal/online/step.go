package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Step has the watch take tick now, whose comparisons must have been made. If the watch
// has slept, [Sleep.Wake] must come first. If it has a horizon, [Report] must follow.
//
// The commonest kinds of node are stepped in the loop itself, since a call would cost as much as they do.
func (c *Circuit) Step(now int64) {
	if machine.WordOf(now) != c.headIndex {
		c.moveHeads(machine.WordOf(now))
	}
	s := c.state
	s.anyLate = false
	nodes := c.nodes
	for i := range nodes {
		n := &nodes[i]
		if last := n.last; last != nil {
			if last.ticksTaken > now {
				// Another watch shares the node, and has stepped it already.
				s.anyLate = s.anyLate || last.lateCount > 0
				continue
			}
			last.ticksTaken = now + 1
		}
		switch n.kind {
		case flatAnd:
			*n.out = n.operands().right
		case flatSince:
			operands := n.operands()
			timers := n.timers.Step(now, n.bounds.To, operands.left, operands.right)
			*n.timers = timers
			*n.out = timers.Verdict(now)
		case recording:
			*n.head = n.beginStep(now) | machine.At(now, *n.rightSlot)
		case flatUntil:
			operands := n.operands()
			*n.head = n.beginStep(now)
			n.last.operands = operands
			if !n.until.Idle(now, n.bounds, operands.left, operands.right) {
				s.stepFlatUntil(n, now)
			}
		case nestedAnd:
			*n.head = n.beginStep(now) | n.andOfHeads()
			if s.anyLate {
				s.updateAndFromLateChanges(n.node, n.last, now)
			}
		case nestedEventually:
			*n.head = n.beginStep(now)
			s.stepNestedEventually(n, now)
		default:
			s.stepRareKind(n, now)
		}
	}
}

// stepRareKind steps the kinds of node that [Circuit.Step] leaves out, to keep its loop small.
func (s *GraphState) stepRareKind(n *boundNode, now int64) {
	if n.hasTimeline {
		*n.head = n.beginStep(now)
	}
	switch n.kind {
	case flatDelay:
		*n.out = s.flatDelayVerdict(n.node, now)
	case untilAtStart:
		s.stepUntilAtStart(n.node, now)
	case eventuallyAtStart:
		s.stepEventuallyAtStart(n.node, now)
	case nestedDelay:
		s.stepNestedDelay(n.node, n.last, now)
	case unboundedUntil, unboundedSince:
		s.stepUnbounded(n.node, n.last, now)
	}
}

// Judge is [Circuit.Step] for a watch that has no horizon. It returns the verdict.
func (c *Circuit) Judge(now int64) kleene.Value {
	if !c.simple {
		c.Step(now)
		return c.Verdict()
	}
	// Each node is a flatAnd or a flatSince. This loop makes no call, so its variables stay in registers.
	nodes := c.nodes
	for i := range nodes {
		n := &nodes[i]
		operands := n.operands()
		verdict := operands.right
		if n.timers != nil {
			timers := n.timers.Step(now, n.bounds.To, operands.left, operands.right)
			*n.timers = timers
			verdict = timers.Verdict(now)
		}
		*n.out = verdict
	}
	return c.Verdict()
}

// Verdict returns the newest verdict of a watch that has no horizon.
func (c *Circuit) Verdict() kleene.Value { return c.root.operands().right }
