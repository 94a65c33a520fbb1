package online

import (
	"math/bits"
	"slices"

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
	writers   []*node     // For each slot, this has the node that writes it, or nil for a comparison and trueSlot.
	lastWatch []*Watch    // For each node, this has the newest watch that includes it.
	sequences []*sequence // Finish tells each whether it needs regular flushes.

	// Nodes with equal rules share them.
	sinceRules map[operandTable]*sinceRules
	untilRules map[untilRulesKey]*untilRules
}

// An untilRulesKey has all that the rules of a flatUntil depend on.
type untilRulesKey struct {
	table  operandTable
	bounds tickRange
}

// NewBuilder returns a Builder for the formulas of a plan.
func NewBuilder(p *plan.Plan) *Builder {
	return &Builder{
		graph:     &Graph{lengths: stateLengths{verdicts: trueSlot + 1}},
		plan:      p,
		slots:     map[*plan.Node]int{p.True().Node: trueSlot},
		timelines: map[*plan.Node]*node{},
		writers:   []*node{trueSlot: nil},

		sinceRules: map[operandTable]*sinceRules{},
		untilRules: map[untilRulesKey]*untilRules{},
	}
}

// EveryTick returns a Watch of a formula at every tick. Its horizon must be bounded.
func (b *Builder) EveryTick(formula plan.Ref) *Watch {
	w := &Watch{Horizon: formula.Horizon}
	w.root = b.add(b.rootNode(formula))
	b.include(w, w.root.left)
	b.include(w, w.root.right)
	b.setSequence(&w.sequence, w.nodes, []*node{w.root})
	return w
}

// AtZero returns a Watch whose verdict is that of a formula at tick 0.
func (b *Builder) AtZero(formula plan.Ref) *Watch { return b.EveryTick(b.plan.AtZero(formula)) }

// setSequence lists some nodes, and then some roots, in the order of the graph.
func (b *Builder) setSequence(q *sequence, nodes, roots []*node) {
	g := b.graph
	q.from = len(g.order)
	g.order = append(g.order, nodes...)
	q.rootsFrom = len(g.order)
	g.order = append(g.order, roots...)
	q.to = len(g.order)
	q.onlyFlat = !slices.ContainsFunc(g.order[q.from:], (*node).hasLastStep)
	g.bytes += 2 * memory.Of[*node](q.to-q.from)
	b.sequences = append(b.sequences, q)
}

// Slot returns the slot of a comparison, which is then computed even if no watch reads it.
func (b *Builder) Slot(atom *plan.Node) int { return b.slotOperand(plan.Ref{Node: atom}).slot }

// Slots returns a number that is above every slot so far.
func (b *Builder) Slots() int { return b.graph.Slots() }

// Bytes returns about the size of the graph so far.
func (b *Builder) Bytes() int64 { return b.graph.bytes }

// Finish returns the graph. It takes a function that tells where the value of a term is.
// The timelines are laid out only now, since each must be long enough for all its readers.
func (b *Builder) Finish(slotOf func(*plan.Term) int) *Graph {
	g := b.graph
	for _, n := range g.nodes {
		if n.hasLastStep() {
			n.lastStepIndex = reserve(&g.lengths.lastSteps, 1)
		}
		if n.hasTimeline {
			g.layOutTimeline(n)
			n.needsFlushes = n.keep >= headTicks
		}
	}
	for _, q := range b.sequences {
		for _, n := range g.order[q.from:q.to] {
			if n.needsFlushes {
				q.flushMask = flushPeriod - 1
			}
		}
	}
	for _, comparison := range b.atoms {
		g.atoms = append(g.atoms, newAtom(b.slots[comparison], comparison, slotOf))
		// A thresholdGroup has up to two ranges of values for each of its atoms.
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
	n.level = 1 + max(b.levelOf(n.left), b.levelOf(n.right))
	n.lateCapacity = lateCapacity(&n)
	b.addRules(&n)
	b.graph.nodes = append(b.graph.nodes, &n)
	// A node keeps its sub-formula alive, for the key.
	b.graph.bytes += memory.Of[node](1) + memory.Of[*node](1) + memory.Of[plan.Node](1)
	b.lastWatch = append(b.lastWatch, nil)
	return &n
}

// addRules gives a node what its kind looks up at each step.
func (b *Builder) addRules(n *node) {
	switch n.kind {
	case flatSince:
		if b.sinceRules[n.table] == nil {
			b.sinceRules[n.table] = newSinceRules(&n.table)
			b.graph.bytes += memory.Of[sinceRules](1)
		}
		n.sinceRules = b.sinceRules[n.table]
	case flatUntil:
		// All bounds beyond the head give the same rules.
		bounds := tickRange{From: min(n.bounds.From, headTicks), To: min(n.bounds.To, headTicks)}
		key := untilRulesKey{table: n.table, bounds: bounds}
		if b.untilRules[key] == nil {
			b.untilRules[key] = newUntilRules(&n.table, bounds)
			b.graph.bytes += memory.Of[untilRules](1)
		}
		n.untilRules = b.untilRules[key]
	case flatAnd:
		n.conjunctions = n.table.rights
	case nestedAnd, reportingRoot:
		n.join = newJoin(n)
	case nestedEventually:
		n.window = newWindow(n)
	}
}

// writerOf returns the node that an operand reads, or nil if it reads a comparison or trueSlot.
func (b *Builder) writerOf(o operand) *node {
	if o.timeline != nil {
		return o.timeline
	}
	return b.writers[o.slot]
}

func (b *Builder) levelOf(o operand) int {
	if writer := b.writerOf(o); writer != nil {
		return writer.level
	}
	return 0
}

// lateCapacity returns how many late changes one step of a node can make, up to mostLateChanges.
func lateCapacity(n *node) int {
	if !n.decidesLate() {
		return 0
	}
	capacity := 0
	// In these operators, the heads of the operands can decide older ticks.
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
	n := b.writerOf(o)
	switch {
	case n == nil && o.slot == trueSlot:
		return
	case n == nil:
		w.Atoms = append(w.Atoms, o.slot)
	case b.lastWatch[n.index] == w:
		return
	default:
		b.lastWatch[n.index] = w
		b.include(w, n.left)
		b.include(w, n.right)
		w.nodes = append(w.nodes, n)
	}
	// A slice that grows can be twice as long as it needs to be.
	b.graph.bytes += 2 * memory.Of[*node](1)
}
