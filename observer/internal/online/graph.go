package online

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Graph has the nodes of some watches, and the comparisons that they read.
// It never changes once it is built, so any number of runs can share it.
type Graph struct {
	nodes []*node // Each node comes after its operands.
	atoms []atom

	// A ThresholdIndex sees the atoms in these two forms. Each atom is in one of them.
	thresholdGroups []thresholdGroup
	ungroupedAtoms  []atom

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
	// which is [Circuit.Verdict]. Otherwise [Report] lists what a step has decided.
	Horizon int64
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
