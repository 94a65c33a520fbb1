package online

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Circuit has the nodes of one run, with pointers to all that they touch at every step, since
// those take fewer instructions than indices. It has no state of its own, so it is neither copied nor saved.
type Circuit struct {
	state *GraphState
	order []*boundNode // These follow Graph.order. A node that several sequences have is bound once.
}

// A boundNode is a node with pointers to its state in one run. Each kind uses some of them.
type boundNode struct {
	*node
	last                     *lastStep
	leftStep, rightStep      *lastStep // These are of the operands that have timelines.
	leftSlot, rightSlot, out *kleene.Value
	timers                   *machine.Timers
}

// NewCircuit returns the Circuit of a state that has been allocated.
func NewCircuit(s *GraphState) Circuit {
	nodes := make([]boundNode, len(s.graph.nodes))
	for i, n := range s.graph.nodes {
		nodes[i] = bind(s, n)
	}
	c := Circuit{state: s, order: make([]*boundNode, len(s.graph.order))}
	for i, n := range s.graph.order {
		c.order[i] = &nodes[n.index]
	}
	return c
}

// CircuitBytes returns the size of what [NewCircuit] allocates.
func CircuitBytes(g *Graph) int64 {
	return memory.Of[boundNode](len(g.nodes)) + memory.Of[*boundNode](len(g.order))
}

func bind(s *GraphState, n *node) boundNode {
	b := boundNode{
		node:      n,
		leftSlot:  &s.verdicts[n.left.slot],
		rightSlot: &s.verdicts[n.right.slot],
		out:       &s.verdicts[n.slot],
	}
	if n.hasLastStep() {
		b.last = s.lastStepOf(n)
	}
	if n.left.timeline != nil {
		b.leftStep = s.lastStepOf(n.left.timeline)
	}
	if n.right.timeline != nil {
		b.rightStep = s.lastStepOf(n.right.timeline)
	}
	if n.kind == flatSince {
		b.timers = &s.timers[n.stateIndex]
	}
	return b
}

// entry returns the entry in the tables of a node that reads two slots.
func (b *boundNode) entry() uint { return tableIndex(*b.leftSlot, *b.rightSlot) }

// conjunction returns the verdict of a flatAnd.
func (b *boundNode) conjunction() kleene.Value { return b.conjunctions[b.entry()] }

// stepTimers steps a flatSince, and returns its timers.
func (b *boundNode) stepTimers(now int64) machine.Timers {
	*b.timers = b.timers.Apply(now, b.bounds.To, b.sinceRules[b.entry()])
	return *b.timers
}

// joinedHeads computes the head of a nestedAnd or a reportingRoot.
func (b *boundNode) joinedHeads() word {
	return b.join.of(b.leftStep.head, b.rightStep.head) & b.join.decidable
}

// hasLateOperand reports whether an operand of a node that reads two timelines has a late change.
func (b *boundNode) hasLateOperand() bool { return b.leftStep.lateCount|b.rightStep.lateCount != 0 }

// A Root gives the verdicts of one watch in one run.
type Root struct {
	state *GraphState
	node  *boundNode
}

// Root returns the Root of a watch.
func (c *Circuit) Root(w *Watch) Root { return Root{state: c.state, node: c.order[w.rootsFrom]} }

// Verdict returns the newest verdict of a watch that has no horizon.
func (r Root) Verdict() kleene.Value { return r.node.conjunction() }

// OnlyTrues counts the ticks that the last step of a watch that has a horizon has settled, if they are all True.
// It returns false if it cannot tell that at once. If it returns true, the step needs no [Report].
func (r Root) OnlyTrues() (count int64, ok bool) {
	if r.state.sawUnknown || r.node.settledMoreThanTrues() {
		return 0, false
	}
	return int64(bits.OnesCount64(uint64(r.node.last.added))), true
}

// settledMoreThanTrues reports whether the last step of a root has decided
// a False tick in the head, or may decide an older tick. It takes no branch.
func (b *boundNode) settledMoreThanTrues() bool {
	return b.last.added&machine.Falses|word(b.leftStep.lateCount|b.rightStep.lateCount) != 0
}
