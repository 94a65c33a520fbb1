// Package online gives formulas their verdicts, tick by tick.
//
// A [Graph] is a graph of nodes that never changes. A [GraphState] is its state: a
// few slices with no pointer in them. A [Watch] is one formula of the program,
// and the nodes that it needs. Watches share nodes, which take each tick once.
//
// A node that does not look ahead has one verdict, that of the newest tick. Any
// other has a timeline, with 32 verdicts to a word, and reads only what its
// operands have just decided. So the mean cost of a step does not depend on the bounds.
//
// While no comparison changes, most steps do what the last did, one tick later.
// A watch may sleep through those: see [GraphState.Alarm].
package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

type (
	word   = machine.Word
	extent = machine.Ticks
)

type kind uint8

const (
	// These have one verdict.
	and    kind = iota
	since       // since_excl[0,b], as two timers
	recall      // once[b,b], from the timeline of its operand
	quest       // until_excl[a,b] at tick 0
	search      // eventually[a,b] at tick 0, of a timeline

	// These have a timeline.
	lift       // the verdicts of an operand that has one at a time
	until      // until_excl[a,b] of operands that do not look ahead
	gate       // and
	window     // eventually[a,b]
	delay      // once[b,b]
	untilChain // until_excl with no bounds
	sinceChain // since_excl with no bounds
	root       // a gate that reports what it decides; no node reads it
)

type node struct {
	kind        kind
	stamped     bool  // it has a cell; only an and or a since has none, if one watch alone reads it
	pairs       pairs // what it reads of two verdicts, by those in their slots
	index       int   // among the nodes
	id          int   // of its cell
	state       int   // where its timers, frontier, quest, search or shortcuts are
	slot        int   // of its one verdict
	left, right operand
	bounds      extent
	flip        word // of a root's own verdicts

	ring, mask    int   // its timeline is a ring of mask+1 words
	changes, room int   // where it lists its late changes, and how many fit
	horizon       int64 // how old a tick can be when it is decided
	reach         int64 // how old a tick can be when it is read
}

// A pair is the verdicts of two operands, with any negation applied.
type pair struct{ left, right kleene.Value }

// pairs has one for each two verdicts. Looking it up takes no branch, which noisy input would have mispredicted.
type pairs struct{ lefts, rights [16]kleene.Value }

func (p *pairs) of(left, right kleene.Value) pair {
	i := (uint(left)*4 + uint(right)) % 16
	return pair{p.lefts[i], p.rights[i]}
}

// An operand is a timeline or the slot of one verdict, negated or not.
type operand struct {
	line *node
	slot int
	flip word // machine.Trues to negate it
}

// A Graph has the nodes of some watches, and the comparisons that they read.
type Graph struct {
	nodes []*node // operands first
	atoms []atom
	bands []band
	loose []atom // the atoms that are in no band

	cells, slots, timers, frontiers, quests, searches, changes, shortcuts, words int64

	shared int64
}

// Slots returns a number that is above the slot of every comparison.
func (p *Graph) Slots() int { return int(p.slots) }

// Bytes returns the size of the graph, which all its runs share.
func (p *Graph) Bytes() int64 { return p.shared }

// A Watch is a formula that is judged at every tick, or whose verdict is that of tick 0 so far.
type Watch struct {
	// Horizon is how long a tick may stay open. If it is 0 the watch has a [Circuit.Verdict], and else a [Report].
	Horizon int64
	// Atoms has the slots of the comparisons that it reads.
	Atoms []int

	cone []*node // operands first, but for the root
	root *node   // an and if it has no horizon, with no slot
}

// sides returns the operands of a node that reads one verdict of each.
func (n *node) sides(verdicts []kleene.Value) pair {
	return n.pairs.of(verdicts[n.left.slot], verdicts[n.right.slot])
}

// Bytes returns the size of the timelines that the watch needs, shared or not.
func (w *Watch) Bytes() (bytes int64) {
	for _, n := range w.cone {
		bytes = memory.Sum(bytes, n.reach/machine.PerWord*memory.Of[word](1))
	}
	return bytes
}
