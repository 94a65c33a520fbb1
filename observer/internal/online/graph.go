package online

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Graph has the nodes of some watches, and the comparisons that they read.
// It never changes once it is built, so any number of runs can share it.
type Graph struct {
	nodes []*node // Each node comes after its operands.
	order []*node // This has the nodes of all sequences, one sequence after another.
	atoms []atom

	// A ThresholdIndex sees the atoms in these two forms. Each atom is in one of them.
	thresholdGroups []thresholdGroup
	ungroupedAtoms  []atom

	groupValues []int // This has the place of each group's value among those of the terms.
	packedWords []packedWord

	lengths stateLengths
	bytes   int64
}

// stateLengths has the length of each slice of a [GraphState], under the name of that slice.
type stateLengths struct {
	lastSteps, verdicts           int64
	words, lateChanges, shortcuts int64
	timers, untils, atStart       int64
}

// Slots returns a number that is above the slot of every comparison.
func (g *Graph) Slots() int { return int(g.lengths.verdicts) }

// Bytes returns the size of the graph, which all its runs share.
func (g *Graph) Bytes() int64 { return g.bytes }

// A Watch is a formula that is judged at every tick, or one whose verdict is that of tick 0 so far.
type Watch struct {
	// Horizon is how long a tick may stay open. If it is 0, a step gives one verdict,
	// which is [Root.Verdict]. Otherwise [Report] lists what a step has decided.
	Horizon int64
	// The sequence has the nodes, and then the root.
	sequence

	// Atoms has the slots of the comparisons that the watch reads.
	Atoms []int
	// nodes has all that the root reads, directly or not. Each node comes after its operands.
	nodes []*node
	// root belongs to this watch alone. It is a reportingRoot if there is a horizon.
	// Otherwise it is a flatAnd with no slot, whose verdict is looked up when it is asked for.
	root *node
}

// Bytes returns the size of the timelines that the watch needs, whether or not it shares them.
func (w *Watch) Bytes() int64 {
	var bytes int64
	for _, n := range w.nodes {
		bytes = memory.Sum(bytes, memory.Of[word](n.keep/machine.PerWord))
	}
	return bytes
}

// Nodes returns how many nodes a step of the watch takes, which is a measure of its cost.
func (w *Watch) Nodes() int { return len(w.nodes) + 1 }

// A sequence is some nodes that are stepped together. Each comes after the nodes that it reads.
type sequence struct {
	from, rootsFrom, to int   // They are at these places in Graph.order. Any roots come last.
	flushMask           int64 // This is flushPeriod-1 if some of them need regular flushes, and otherwise 0.
	onlyFlat            bool  // Each of them is a flatAnd or a flatSince.
}

// isFlushStep reports whether step now of the nodes must end with a regular flush. With a mask of 0, none must.
func (q *sequence) isFlushStep(now int64) bool { return now&q.flushMask == flushPeriod-1 }
