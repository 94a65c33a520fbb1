package online

// This file finds how long a watch may sleep.
//
// While no comparison changes, a node soon decides only single ticks at each step, and at the next
// step the ticks just after those. Such a tick is an edge: the end of a span that grows by one tick a step.
// A node reads the timelines at fixed distances from the edges of its operands, so the places
// that it reads move on by one tick a step too. As long as it finds the same verdicts at those
// places, it does the same as before, one tick later. So a watch may sleep until the first step
// at which one of those places comes to the end of its span, or a timer or a window runs out.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// findWakeStep returns the first step after now that may not repeat step now, one tick later.
// The watch may sleep until then, or until a comparison that it reads changes.
//
// The watch must have taken tick now, at which no such comparison changed, unless it has only flat nodes.
// Timelines are searched at most searchLimit ticks ahead, so the result may be earlier than it need be.
func (s *GraphState) findWakeStep(w *Watch, now, searchLimit int64) int64 {
	f := wakeFinder{GraphState: s, now: now, searchLimit: searchLimit, repeats: machine.Never - now - 1}
	for _, n := range w.nodes {
		f.checkNode(n)
		if f.repeats <= 0 {
			return now + 1
		}
	}
	f.checkNode(w.root)
	return now + 1 + max(f.repeats, 0)
}

// A wakeFinder finds how many steps are sure to repeat step now. It starts with no limit, and each check may lower it.
type wakeFinder struct {
	*GraphState
	now         int64
	searchLimit int64
	repeats     int64
}

// wakeBy ends the sleep at a step, unless it ends earlier.
func (f *wakeFinder) wakeBy(step int64) { f.repeats = min(f.repeats, step-f.now-1) }

// checkNode limits the sleep to the steps for which a node repeats, given that its operands do.
func (f *wakeFinder) checkNode(n *node) {
	if n.hasTimeline {
		f.flush(n)
	}
	switch n.kind {
	case flatAnd, recording:
		// These repeat whenever their operands do.
	case flatSince:
		f.wakeBy(f.timers[n.stateIndex].NextExpiry(f.now))
	case flatDelay:
		// Its readers need its verdict to be as it was a step ago, so the check starts one tick earlier.
		f.repeats = min(f.repeats, f.stepsUnchanged(n.right.timeline, f.now-n.bounds.To-1)-1)
	case untilAtStart:
		f.wakeBy(f.atStart[n.stateIndex].until.NextChange(f.now, n.bounds))
	case eventuallyAtStart:
		f.checkEventuallyAtStart(n)
	case flatUntil:
		f.checkFlatUntil(n)
	case nestedAnd:
		f.checkAnd(n)
	case reportingRoot:
		if f.sawUnknown {
			f.checkRead(n, f.now-n.horizon) // Report looks there for a tick that stays Unknown.
		}
		f.checkAnd(n)
	case nestedEventually:
		f.checkNestedEventually(n)
	case nestedDelay:
		f.checkRead(n.right.timeline, f.now-n.bounds.To)
		f.checkOwnEdges(n)
	case unboundedUntil, unboundedSince:
		f.checkUnbounded(n)
	}
}

// checkFlatUntil waits for the next decision of a node that decided nothing.
// A node that did decide a tick goes on doing so for as long as its operands stay the same.
func (f *wakeFinder) checkFlatUntil(n *node) {
	last := f.lastStepOf(n)
	if last.lateCount == 0 && last.added == 0 {
		operands := n.operandsAt(last)
		f.wakeBy(f.untilOf(n, f.now).NextDecision(n.bounds, operands.left, operands.right))
	}
}

// checkEventuallyAtStart needs the cursor to move by at most one tick a step.
// It ends the sleep when an edge of the operand comes to either end of the window.
func (f *wakeFinder) checkEventuallyAtStart(n *node) {
	if !f.verdicts[n.slot].IsUnknown() {
		return
	}
	if f.atStart[n.stateIndex].cursor.lastMove > 1 {
		f.repeats = 0
	}
	for edge := f.edges(n.right.timeline, f.now); edge.next(); {
		for _, bound := range []int64{n.bounds.From, n.bounds.To} {
			if edge.tick < bound {
				f.repeats = min(f.repeats, bound-edge.tick-1)
			}
		}
	}
}

// checkAnd follows a conjunction, which reads each operand at the edges of the other.
func (f *wakeFinder) checkAnd(n *node) {
	left, right := n.left.timeline, n.right.timeline
	if left != right {
		f.checkReadsAtEdges(left, right)
		f.checkReadsAtEdges(right, left)
	}
	f.checkOwnEdges(n)
}

// checkReadsAtEdges checks the reads of one timeline at the edges of another.
func (f *wakeFinder) checkReadsAtEdges(withEdges, read *node) {
	if !f.decidedOlderTick(withEdges) {
		return
	}
	for edge := f.edges(withEdges, f.now); edge.next(); {
		f.checkRead(read, edge.tick)
	}
}

func (f *wakeFinder) checkNestedEventually(n *node) {
	operand := n.right.timeline
	a, b := n.bounds.From, n.bounds.To
	for edge := f.edges(operand, f.now); edge.next(); {
		t := edge.tick
		if f.operandWord(&n.right, machine.WordOf(t)).Verdict(t) == kleene.True {
			// A True edge decides the window that starts at it.
			f.checkRead(n, t-a)
			continue
		}
		// A False edge decides the window that ends at it, if the operand is False back to the start of that.
		f.checkRead(operand, t-(b-a))
		if t < b {
			f.checkRead(n, t-b) // No window ends there yet, and the sleep must stop when one does.
		}
	}
	f.checkOwnEdges(n)
}

// checkUnbounded follows an unbounded until or since, which reads
// both operands and itself at each edge of an operand, and at the ticks beside it.
func (f *wakeFinder) checkUnbounded(n *node) {
	left, right := n.left.timeline, n.right.timeline
	for _, operand := range []*node{left, right} {
		for edge := f.edges(operand, f.now); edge.next(); {
			for _, read := range []*node{left, right, n} {
				f.checkRead(read, edge.tick-1)
				f.checkRead(read, edge.tick)
				f.checkRead(read, edge.tick+1)
			}
		}
	}
	f.checkOwnEdges(n)
}

// checkOwnEdges allows no sleep unless the last step of a node decided only single ticks.
// Each of those edges can move on for as long as there is an open tick ahead of it.
func (f *wakeFinder) checkOwnEdges(n *node) {
	if !f.decidedOlderTick(n) {
		return
	}
	for _, ticks := range f.lateChangesOf(n) {
		if ticks.From != ticks.To {
			f.repeats = 0
		}
	}
	for edge := f.edges(n, f.now); edge.next() && edge.tick < f.now; {
		if !f.verdictAt(n, edge.tick+1).IsUnknown() {
			f.repeats = 0
		}
		f.checkRead(n, edge.tick+1)
	}
}

// decidedOlderTick reports whether the last step of a timeline decided any tick but the newest.
// An edge at the newest tick needs no check, since a read there finds what it found a step ago.
func (f *wakeFinder) decidedOlderTick(n *node) bool {
	if n.kind == recording {
		return false
	}
	last := f.lastStepOf(n)
	return last.lateCount > 0 || last.added&^newestInHead != 0
}

// checkRead limits the sleep to the steps for which a read that moves on from tick t finds the same verdict.
func (f *wakeFinder) checkRead(n *node, t int64) {
	if t < f.now && f.repeats > 0 {
		f.repeats = min(f.repeats, f.stepsUnchanged(n, t))
	}
}

// stepsUnchanged returns for how many steps a read that moves on from tick t finds the verdict that it found there.
func (f *wakeFinder) stepsUnchanged(n *node, t int64) int64 {
	switch {
	case t < 0:
		return -t - 1 // After that it comes to tick 0.
	case t >= f.now:
		return machine.Never
	}
	limit := min(t+min(f.searchLimit, f.repeats)+1, f.now)
	end := f.spanEnd(n, t, limit, machine.All(f.verdictAt(n, t)))
	if end == f.now || f.isEdge(n, end) {
		return machine.Never // The span grows as fast as the read moves.
	}
	return end - t
}

// isEdge reports whether the last step of a timeline decided tick t.
func (f *wakeFinder) isEdge(n *node, t int64) bool {
	if t >= headStart(f.now) {
		return !f.lastStepOf(n).added.Verdict(t - headOrigin(f.now)).IsUnknown()
	}
	for _, ticks := range f.lateChangesOf(n) {
		if ticks.From == t {
			return true
		}
	}
	return false
}
