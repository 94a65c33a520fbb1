package online

import (
	"math/bits"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Builder makes a Graph. Ask it for each watch, and then call [Builder.Finish].
type Builder struct {
	graph     *Graph
	plan      *plan.Plan
	slots     map[*plan.Node]int   // This has the slot of each sub-formula that has one so far.
	timelines map[*plan.Node]*node // This has the node that keeps the timeline of each, likewise.
	atoms     []*plan.Node
	writers   []*node  // For each slot, this has the node that writes it, or nil for a comparison and trueSlot.
	lastWatch []*Watch // For each node, this has the newest watch that includes it.
}

// NewBuilder returns a Builder for the formulas of a plan.
func NewBuilder(p *plan.Plan) *Builder {
	return &Builder{
		graph:     &Graph{lengths: stateLengths{verdicts: trueSlot + 1}},
		plan:      p,
		slots:     map[*plan.Node]int{p.True().Node: trueSlot},
		timelines: map[*plan.Node]*node{},
		writers:   []*node{trueSlot: nil},
	}
}

// EveryTick returns a Watch of a formula at every tick. Its horizon must be bounded.
func (b *Builder) EveryTick(formula plan.Ref) *Watch {
	w := &Watch{Horizon: formula.Horizon}
	w.root = b.add(b.rootNode(formula))
	b.include(w, w.root.left)
	b.include(w, w.root.right)
	return w
}

// AtZero returns a Watch whose verdict is that of a formula at tick 0.
func (b *Builder) AtZero(formula plan.Ref) *Watch { return b.EveryTick(b.plan.AtZero(formula)) }

// Slot returns the slot of a comparison, which is then computed even if no watch reads it.
func (b *Builder) Slot(atom *plan.Node) int { return b.slotOperand(plan.Ref{Node: atom}).slot }

// Bytes returns about the size of the graph so far.
func (b *Builder) Bytes() int64 { return b.graph.bytes }

// Finish returns the graph. It takes a function that tells where the value of a term is.
// The timelines are laid out only now, since each must be long enough for all its readers.
func (b *Builder) Finish(slotOf func(*plan.Term) int) *Graph {
	g := b.graph
	for _, n := range g.nodes {
		if n.hasLastStep {
			n.lastStepIndex = reserve(&g.lengths.lastSteps, 1)
		}
		if n.hasTimeline {
			g.layOutTimeline(n)
		}
	}
	for _, comparison := range b.atoms {
		g.atoms = append(g.atoms, newAtom(b.slots[comparison], comparison, slotOf))
		// An atom is copied into a thresholdGroup too, which has two ranges of values for it.
		g.bytes += 4 * memory.Of[atom](1)
	}
	g.groupThresholds()
	return g
}

// layOutTimeline reserves the ring of a node, its list of late changes, and any shortcuts.
func (g *Graph) layOutTimeline(n *node) {
	// The search for the end of a sleep reads one tick more than is kept.
	// The ticks may start anywhere in a word, so there can be a part of a word at each end.
	words := memory.Sum(n.keep, 1)/machine.PerWord + 2
	if n.kind == unboundedSince {
		words++ // Each of its words is computed from the word before.
	}
	if words < shortRing {
		words = 1 << bits.Len64(uint64(words-1)) // This rounds up to a power of two.
	}
	n.ringStart = reserve(&g.lengths.words, words)
	n.ringLast = int(words - 1)
	n.lateStart = reserve(&g.lengths.lateChanges, int64(n.lateCapacity))
	if n.kind == nestedEventually {
		n.stateIndex = reserve(&g.lengths.shortcuts, words)
	}
}

// reserve adds some items to the length of a slice, and returns where they start.
// If that overflows an int, no harm is done: the graph is refused for its size before it runs.
func reserve(length *int64, items int64) int {
	start := *length
	*length = memory.Sum(start, items)
	return int(start)
}

// add puts a node in the graph, and fills in the fields that follow from its kind and operands.
func (b *Builder) add(n node) *node {
	n.index = len(b.graph.nodes)
	n.hasLastStep = n.kind != flatAnd && n.kind != flatSince
	n.lateCapacity = lateCapacity(&n)
	b.graph.nodes = append(b.graph.nodes, &n)
	// A node keeps its sub-formula alive, for the key.
	b.graph.bytes += memory.Of[node](1) + memory.Of[*node](1) + memory.Of[plan.Node](1)
	b.lastWatch = append(b.lastWatch, nil)
	return &n
}

// lateCapacity returns how many late changes one step of a node can make, up to mostLateChanges.
func lateCapacity(n *node) int {
	if !n.decidesLate() {
		return 0
	}
	capacity := 0
	// In an operator that looks ahead, the newest ticks of the operands can decide older ones.
	if n.kind == flatUntil || n.kind == nestedEventually || n.kind == unboundedUntil {
		capacity++
	}
	// Each late change of an operand makes at most one.
	for _, o := range []operand{n.left, n.right} {
		if o.timeline != nil {
			capacity += o.timeline.lateCapacity
		}
	}
	return min(capacity, mostLateChanges)
}

// include adds to a watch the comparison or the node that an operand reads, after all that this reads in turn.
func (b *Builder) include(w *Watch, o operand) {
	n := o.timeline
	if n == nil {
		n = b.writers[o.slot]
	}
	switch {
	case n == nil && o.slot == trueSlot:
		return
	case n == nil:
		w.Atoms = append(w.Atoms, o.slot)
	case b.lastWatch[n.index] == w:
		return
	default:
		if b.lastWatch[n.index] != nil {
			n.hasLastStep = true // Two watches share it, so it must know whether it has taken a tick already.
		}
		b.lastWatch[n.index] = w
		b.include(w, n.left)
		b.include(w, n.right)
		w.nodes = append(w.nodes, n)
	}
	b.graph.bytes += 2 * memory.Of[*node](1) // A slice that grows can be twice as long as it needs to be.
}
