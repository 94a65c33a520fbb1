package online

// This file chooses the kind of node for each sub-formula of a plan.

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// rootNode returns the root of a watch. Most formulas are an "and" or its negation, such as
// an implication. So a root is always an "and", and any other formula f is read as "f and f".
func (b *Builder) rootNode(formula plan.Ref) node {
	n := node{kind: flatAnd, horizon: formula.Horizon, formula: formula}
	lowered := b.plan.Lower(formula)
	left, right := lowered, lowered
	if lowered.Kind == plan.And {
		left, right = lowered.Left, lowered.Right
		n.negation = negationOf(lowered)
	}
	if n.horizon == 0 {
		b.readConjunction(&n, left, right)
		return n
	}
	n.kind = reportingRoot
	n.hasTimeline = true
	b.readTimelines(&n, left, right)
	// One tick more than the horizon tells whether a violation goes on from the tick before.
	n.keep = memory.Sum(n.horizon, 1)
	return n
}

// slotOperand returns an operand that reads the newest verdict of a formula, whose horizon must be 0.
// It makes the nodes that this needs, unless they exist.
func (b *Builder) slotOperand(formula plan.Ref) operand {
	slot, exists := b.slots[formula.Node]
	if !exists {
		slot = b.newSlot(formula.Node)
	}
	return operand{slot: slot, negation: negationOf(formula)}
}

func (b *Builder) newSlot(formula *plan.Node) int {
	var writer *node
	if formula.Kind == plan.Atom {
		b.atoms = append(b.atoms, formula)
	} else {
		writer = b.add(b.slotNode(formula))
	}
	slot := reserve(&b.graph.lengths.verdicts, 1)
	if writer != nil {
		writer.slot = slot
	}
	b.slots[formula] = slot
	b.writers = append(b.writers, writer)
	return slot
}

// slotNode returns the node for a formula that has one verdict at a time.
func (b *Builder) slotNode(formula *plan.Node) node {
	n := newNode(formula)
	lengths := &b.graph.lengths
	switch {
	case formula.Kind == plan.And:
		n.kind = flatAnd
		b.readConjunction(&n, formula.Left, formula.Right)
	case formula.Kind == plan.Delay:
		n.kind = flatDelay
		n.right = b.timelineOperand(formula.Right, formula.B)
	case formula.Kind == plan.Since:
		n.kind = flatSince
		b.readHoldAndGoal(&n, formula)
		n.bounds.To = min(formula.B, machine.Longest)
		n.stateIndex = reserve(&lengths.timers, 1)
	case formula.Flat(): // What is left is an until at tick 0.
		n.kind = untilAtStart
		b.readHoldAndGoal(&n, formula)
		n.stateIndex = reserve(&lengths.atStart, 1)
	default:
		n.kind = eventuallyAtStart
		n.horizon = formula.Right.Horizon
		n.right = b.timelineOperand(formula.Right, n.horizon)
		n.stateIndex = reserve(&lengths.atStart, 1)
	}
	return n
}

// timelineOperand returns an operand that reads the timeline of a lowered formula, up to keep ticks back.
// It makes the nodes that this needs, unless they exist.
func (b *Builder) timelineOperand(formula plan.Ref, keep int64) operand {
	n := b.timelines[formula.Node]
	if n == nil {
		n = b.add(b.timelineNode(formula.Node))
		b.timelines[formula.Node] = n
	}
	n.keep = max(n.keep, keep)
	return operand{timeline: n, negation: negationOf(formula)}
}

// timelineNode returns the node that keeps the timeline of a lowered formula.
func (b *Builder) timelineNode(formula *plan.Node) node {
	n := newNode(formula)
	n.hasTimeline = true
	n.horizon = formula.Horizon
	n.keep = formula.Horizon
	switch {
	case formula.Horizon == 0:
		n.kind = recording
		n.right = b.slotOperand(plan.Ref{Node: formula})
	case formula.Kind == plan.And:
		n.kind = nestedAnd
		b.readTimelines(&n, formula.Left, formula.Right)
	case formula.Kind == plan.Delay:
		n.kind = nestedDelay
		n.right = b.timelineOperand(formula.Right, memory.Sum(n.horizon, formula.B))
	case formula.Kind == plan.Since:
		n.kind = unboundedSince
		b.readTimelines(&n, formula.Left, formula.Right)
		n.keep = memory.Sum(n.horizon, 1) // Its oldest open tick depends on the tick before.
	case formula.Flat(): // What is left is an until.
		n.kind = flatUntil
		b.readHoldAndGoal(&n, formula)
		n.stateIndex = reserve(&b.graph.lengths.untils, 1)
	case formula.Left.IsTrue():
		n.kind = nestedEventually
		n.right = b.timelineOperand(formula.Right, n.horizon)
	default:
		n.kind = unboundedUntil
		b.readTimelines(&n, formula.Left, formula.Right)
	}
	return n
}

func newNode(formula *plan.Node) node {
	return node{bounds: tickRange{From: formula.A, To: formula.B}, formula: plan.Ref{Node: formula}}
}

// readConjunction has a node read two slots, and see their conjunction as its right operand.
func (b *Builder) readConjunction(n *node, left, right plan.Ref) {
	n.left = b.slotOperand(left)
	n.right = b.slotOperand(right)
	n.fillTable(true)
}

// readHoldAndGoal has a node read the operands of a flat until or since. The right operand
// of an inclusive one is "hold and goal". The table computes that, so it needs no node.
func (b *Builder) readHoldAndGoal(n *node, formula *plan.Node) {
	goal, inclusive := formula.Goal()
	n.left = b.slotOperand(formula.Left)
	n.right = b.slotOperand(goal)
	n.fillTable(inclusive)
}

// readTimelines has a node read two timelines, as far back as its horizon.
func (b *Builder) readTimelines(n *node, left, right plan.Ref) {
	n.left = b.timelineOperand(left, n.horizon)
	n.right = b.timelineOperand(right, n.horizon)
}

func negationOf(formula plan.Ref) word {
	if formula.Negated {
		return machine.Trues
	}
	return 0
}
