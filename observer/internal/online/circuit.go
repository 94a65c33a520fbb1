package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Circuit steps one watch in one run. It holds pointers to all that each node touches at
// every step, since those take half the instructions that indices do. It has no state of
// its own, so it is neither copied nor saved, and it can be bound to another watch at any time.
type Circuit struct {
	state     *GraphState
	watch     *Watch
	headIndex int64 // The pointers into timelines are to this word, or to none if it is -1.
	simple    bool  // This is set if the watch has no horizon, and none of its nodes has a lastStep.
	nodes     []boundNode
	root      boundNode
}

// A boundNode is a node with pointers to its state in one run.
type boundNode struct {
	*node
	last                      *lastStep // This is nil if it has none.
	leftSlot, rightSlot, out  *kleene.Value
	leftHead, rightHead, head *word // These are the heads of the timelines of its operands, and of its own.
	timers                    *machine.Timers
	until                     *machine.UntilAtEveryTick
}

// NewCircuits returns a Circuit for each watch, not yet bound to it.
// If shared is set, it returns one Circuit, large enough for any of the watches.
func NewCircuits(watches []*Watch, shared bool) []Circuit {
	circuitCount, nodeCount := circuitSizes(watches, shared)
	circuits := make([]Circuit, circuitCount)
	unused := make([]boundNode, nodeCount)
	for i := range circuits {
		circuits[i].nodes = unused // Bind cuts this to the length of the watch.
		unused = unused[len(watches[i].nodes):]
	}
	return circuits
}

// CircuitBytes returns the size of what [NewCircuits] returns.
func CircuitBytes(watches []*Watch, shared bool) int64 {
	circuitCount, nodeCount := circuitSizes(watches, shared)
	return memory.Of[Circuit](circuitCount) + memory.Of[boundNode](nodeCount)
}

func circuitSizes(watches []*Watch, shared bool) (circuitCount, nodeCount int) {
	total, largest := 0, 0
	for _, w := range watches {
		total += len(w.nodes)
		largest = max(largest, len(w.nodes))
	}
	if shared {
		return 1, largest
	}
	return len(watches), total
}

// Bind points the circuit at a watch in a run, unless it is bound to that watch already.
// The state must have been allocated, and a circuit must always be given the same one.
func (c *Circuit) Bind(s *GraphState, w *Watch) {
	if c.watch != w {
		c.rebind(s, w)
	}
}

// rebind is apart from Bind so that the test in Bind is inlined.
func (c *Circuit) rebind(s *GraphState, w *Watch) {
	c.state = s
	c.watch = w
	c.headIndex = -1
	c.nodes = c.nodes[:len(w.nodes)]
	c.simple = w.Horizon == 0
	for i, n := range w.nodes {
		c.nodes[i].bind(s, n)
		c.simple = c.simple && !n.hasLastStep
	}
	c.root.bind(s, w.root)
}

// bind sets all the pointers but those to heads, which move.
func (b *boundNode) bind(s *GraphState, n *node) {
	*b = boundNode{
		node:      n,
		leftSlot:  &s.verdicts[n.left.slot],
		rightSlot: &s.verdicts[n.right.slot],
		out:       &s.verdicts[n.slot],
	}
	if n.hasLastStep {
		b.last = &s.lastSteps[n.lastStepIndex]
	}
	switch n.kind {
	case flatSince:
		b.timers = &s.timers[n.stateIndex]
	case flatUntil:
		b.until = &s.untils[n.stateIndex]
	}
}

// moveHeads points to word k of each timeline. That is needed once in 32 ticks.
func (c *Circuit) moveHeads(k int64) {
	c.headIndex = k
	for i := range c.nodes {
		c.nodes[i].moveHeads(c.state, k)
	}
	c.root.moveHeads(c.state, k)
}

func (b *boundNode) moveHeads(s *GraphState, k int64) {
	if !b.hasTimeline {
		return
	}
	b.head = s.word(b.node, k)
	if b.left.timeline != nil {
		b.leftHead = s.word(b.left.timeline, k)
	}
	if b.right.timeline != nil {
		b.rightHead = s.word(b.right.timeline, k)
	}
}

// beginStep starts step now of a node that has a timeline, and returns what its head is to start from.
// That leaves out the ticks from now on, where the ring may still have verdicts of its previous lap.
func (b *boundNode) beginStep(now int64) word {
	last := b.last
	known := *b.head &^ machine.From(now)
	last.headBefore = known
	last.lateCount = 0
	return known
}

// operands returns the operands of a node that reads two slots.
func (b *boundNode) operands() verdictPair { return b.table.lookUp(*b.leftSlot, *b.rightSlot) }

// andOfHeads returns the conjunction of the heads of the operands of a node that reads two timelines.
func (b *boundNode) andOfHeads() word {
	return b.leftHead.Flip(b.left.negation).And(b.rightHead.Flip(b.right.negation))
}
