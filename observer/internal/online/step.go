package online

import "github.com/tristl/tristl/observer/internal/machine"

// Step has a watch take tick now, whose comparisons must have been made. If the watch
// has slept, [Sleep.Wake] must come first. If it has a horizon, [Report] must follow.
func (c *Circuit) Step(w *Watch, now int64) {
	nodes := c.order[w.from:w.rootsFrom]
	stop := stepHeads(nodes, 0, now)
	if stop < len(nodes) {
		c.state.finishFrom(nodes, stop, now)
	}
	if w.Horizon > 0 {
		root := c.order[w.rootsFrom]
		root.last.stepRoot(root.joinedHeads(), now)
	}
	if w.isFlushStep(now) {
		c.state.flushRegularly(c.order[w.from:w.to], now)
	}
}

// finishFrom goes on with step now of some nodes, from the one at which stepHeads has stopped.
func (s *GraphState) finishFrom(nodes []*boundNode, stop int, now int64) {
	for stop < len(nodes) {
		s.finishNode(nodes[stop], now)
		stop = stepHeads(nodes, stop+1, now)
	}
}

// stepHeads steps the nodes from one on, for as long as that needs no ring. It returns
// the index of the first node whose step needs finishNode too, or else the number of nodes.
//
// No branch here depends on a verdict, but those that stop. The loop makes no call, so its variables stay in registers.
func stepHeads(nodes []*boundNode, from int, now int64) int {
	for i := max(from, 0); i < len(nodes); i++ { // The max spares a bounds check.
		b := nodes[i]
		n, last := b.node, b.last
		if last == nil {
			// It is a flatAnd, or else a flatSince, which has timers.
			if b.timers == nil {
				*b.out = b.conjunction()
			} else {
				*b.out = b.stepTimers(now).Verdict(now)
			}
			continue
		}
		if last.ticksTaken > now {
			continue // Another watch shares the node, and has stepped it already.
		}
		last.start(now)
		switch n.kind {
		case recording:
			last.addToHead(machine.Newest(*b.rightSlot))
		case flatUntil:
			last.stepUntil(n.untilRules, b.entry())
			if last.leaving != 0 {
				return i
			}
		case nestedAnd:
			last.updateHead(b.joinedHeads())
			if b.hasLateOperand() {
				return i
			}
		case nestedEventually:
			operand := b.rightStep.head.Flip(n.window.negation)
			last.updateHead(n.window.Eventually(operand))
			if n.lateCapacity == 0 {
				continue // It has no open tick before its head.
			}
			added := b.rightStep.added
			if b.rightStep.lateCount > 0 || added != 0 && n.window.mayDecideOlder(operand, added) != 0 {
				return i
			}
		default:
			return i
		}
	}
	return len(nodes)
}

// start starts step now of a node that has not taken it yet.
func (last *lastStep) start(now int64) {
	last.ticksTaken = now + 1
	last.lateCount = 0
	last.ringLags = true
}

// stepRoot takes step now of a reportingRoot, given its head as its operands now make it.
func (last *lastStep) stepRoot(verdicts word, now int64) {
	last.start(now)
	last.updateHead(verdicts)
}

// addToHead moves the head on by a tick, and adds verdicts that are all new.
func (last *lastStep) addToHead(added word) {
	last.added = added
	last.head = last.head.Aged() | added
}

// updateHead moves the head on by a tick, and adds those of some verdicts that are new.
func (last *lastStep) updateHead(verdicts word) {
	before := last.head.Aged()
	last.added = verdicts &^ before
	last.head = before | verdicts
}

// finishNode does what stepHeads has left of step now of a node. For the
// common kinds that is to decide the ticks before the head, and for the others it is all.
func (s *GraphState) finishNode(b *boundNode, now int64) {
	n, last := b.node, b.last
	switch n.kind {
	case flatUntil:
		s.stepOlderUntil(n, last, now)
	case nestedAnd:
		s.stepOlderAnd(n, last, now)
	case nestedEventually:
		s.stepOlderEventually(b, now)
	case flatDelay:
		*b.out = s.flatDelayVerdict(n, now)
	case untilAtStart:
		s.stepUntilAtStart(n, now)
	case eventuallyAtStart:
		s.stepEventuallyAtStart(n, now)
	case nestedDelay:
		s.stepNestedDelay(b, now)
	case unboundedUntil:
		s.stepUnboundedUntil(b, now)
	case unboundedSince:
		s.stepUnboundedSince(b, now)
	}
}
