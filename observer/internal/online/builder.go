package online

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

const (
	// mostChanges is how many late changes a timeline tells apart. It joins any more, which only costs time.
	mostChanges = 64
	// trueSlot always has True.
	trueSlot = 0
)

// A Builder makes a Graph.
type Builder struct {
	program *Graph
	plan    *plan.Plan
	slots   map[*plan.Node]int
	lines   map[*plan.Node]*node
	atoms   []*plan.Node
	owners  []*node  // of each slot; nil for an atom
	visited []*Watch // of each node, the last that gathered it
}

// NewBuilder returns a Builder of the formulas of a plan.
func NewBuilder(p *plan.Plan) *Builder {
	return &Builder{
		program: &Graph{slots: 1}, plan: p, owners: []*node{trueSlot: nil},
		slots: map[*plan.Node]int{p.True().Node: trueSlot}, lines: map[*plan.Node]*node{},
	}
}

// EveryTick returns a Watch of ref at every tick. Its horizon must be bounded.
func (b *Builder) EveryTick(ref plan.Ref) *Watch {
	w, n := &Watch{Horizon: ref.Horizon}, node{horizon: ref.Horizon}
	// The root of most formulas is an and, and that of any other is made one.
	ref = b.plan.Lower(ref)
	left, right := ref, ref
	if ref.Kind == plan.And {
		left, right, n.flip = ref.Left, ref.Right, flipOf(ref)
	}
	if w.Horizon == 0 {
		b.pairOperands(&n, left, right, true)
	} else {
		n.kind, n.left, n.right = root, b.line(left, w.Horizon), b.line(right, w.Horizon)
		n.reach = memory.Sum(w.Horizon, 1) // to tell whether a violation goes on
	}
	w.root = b.add(n)
	b.gather(w, n.left)
	b.gather(w, n.right)
	return w
}

// AtZero returns a Watch whose verdict is that of ref at tick 0.
func (b *Builder) AtZero(ref plan.Ref) *Watch { return b.EveryTick(b.plan.AtZero(ref)) }

// Slot returns that of a comparison, and has it computed even if no watch reads it.
func (b *Builder) Slot(atom *plan.Node) int { return b.value(plan.Ref{Node: atom}).slot }

// Bytes returns about the size of the program so far.
func (b *Builder) Bytes() int64 { return b.program.shared }

// Finish lays out the timelines, now that all their readers are known. It
// takes a function that tells where the value of a term is.
func (b *Builder) Finish(slotOf func(*plan.Term) int) *Graph {
	p := b.program
	for _, n := range p.nodes {
		if n.stamped {
			n.id = take(&p.cells, 1)
		}
		if n.kind < lift {
			continue
		}
		words := memory.Sum(n.reach, 1)/machine.PerWord + 2 // a scout reads one tick more, and they may start anywhere in a word
		if n.kind == sinceChain {
			words++ // it reads the word before
		}
		if words < shortRing {
			words = 1 << bits.Len64(uint64(words-1))
		}
		n.ring, n.mask, n.changes = take(&p.words, words), int(words-1), take(&p.changes, int64(n.room))
		if n.kind == window {
			n.state = take(&p.shortcuts, words)
		}
	}
	for _, n := range b.atoms {
		p.addAtom(b.slots[n], n, slotOf)
	}
	p.findBands()
	return p
}

// take returns where so many more items start. If that overflows an int, the program is refused for its size.
func take(count *int64, items int64) int {
	start := *count
	*count = memory.Sum(start, items)
	return int(start)
}

func flipOf(ref plan.Ref) word {
	if ref.Negated {
		return machine.Trues
	}
	return 0
}

// value returns where to find the newest verdict of ref, whose horizon must be 0.
func (b *Builder) value(ref plan.Ref) operand {
	if _, ok := b.slots[ref.Node]; !ok {
		var owner *node
		if ref.Kind == plan.Atom {
			b.atoms = append(b.atoms, ref.Node)
		} else {
			owner = b.add(b.valueNode(ref.Node))
			owner.slot = int(b.program.slots)
		}
		b.slots[ref.Node], b.owners = take(&b.program.slots, 1), append(b.owners, owner)
	}
	return operand{slot: b.slots[ref.Node], flip: flipOf(ref)}
}

func (b *Builder) valueNode(from *plan.Node) node {
	n, p := node{bounds: extent{From: from.A, To: from.B}}, b.program
	switch {
	case from.Kind == plan.And:
		n.kind = and
		b.pairOperands(&n, from.Left, from.Right, true)
	case from.Kind == plan.Delay:
		n.kind, n.right = recall, b.line(from.Right, from.B)
	case from.Kind == plan.Since:
		b.flatOperands(&n, from)
		n.kind, n.state, n.bounds.To = since, take(&p.timers, 1), min(from.B, machine.Longest)
	case from.Flat():
		b.flatOperands(&n, from)
		n.kind, n.state = quest, take(&p.quests, 1)
	default:
		n.right = b.line(from.Right, from.Right.Horizon)
		n.kind, n.state, n.horizon = search, take(&p.searches, 1), from.Right.Horizon
	}
	return n
}

func (b *Builder) flatOperands(n *node, from *plan.Node) {
	goal, inclusive := from.Goal()
	b.pairOperands(n, from.Left, goal, inclusive)
}

// pairOperands has a node read two verdicts. If they are inclusive, the right counts only with the left.
func (b *Builder) pairOperands(n *node, left, right plan.Ref, inclusive bool) {
	n.left, n.right = b.value(left), b.value(right)
	for i := range n.pairs.lefts {
		l, r := kleene.Value(word(i/4).Flip(n.left.flip)), kleene.Value(word(i%4).Flip(n.right.flip))
		if inclusive {
			r = kleene.Value(word(machine.Both(l, r)).Flip(n.flip))
		}
		n.pairs.lefts[i], n.pairs.rights[i] = l, r
	}
}

// line returns the timeline of ref, which must be lowered, kept for reach ticks.
func (b *Builder) line(ref plan.Ref, reach int64) operand {
	if b.lines[ref.Node] == nil {
		b.lines[ref.Node] = b.add(b.lineNode(ref.Node))
	}
	n := b.lines[ref.Node]
	n.reach = max(n.reach, reach)
	return operand{line: n, flip: flipOf(ref)}
}

func (b *Builder) lineNode(from *plan.Node) node {
	h := from.Horizon
	n := node{bounds: extent{From: from.A, To: from.B}, horizon: h, reach: h}
	switch {
	case h == 0:
		n.kind, n.right = lift, b.value(plan.Ref{Node: from})
	case from.Kind == plan.And:
		n.kind, n.left, n.right = gate, b.line(from.Left, h), b.line(from.Right, h)
	case from.Kind == plan.Delay:
		n.kind, n.right = delay, b.line(from.Right, memory.Sum(h, from.B))
	case from.Kind == plan.Since:
		n.kind, n.left, n.right, n.reach = sinceChain, b.line(from.Left, h), b.line(from.Right, h), memory.Sum(h, 1)
	case from.Flat():
		b.flatOperands(&n, from)
		n.kind, n.state, n.room = until, take(&b.program.frontiers, 1), 1
	case from.Left.IsTrue():
		n.kind, n.right = window, b.line(from.Right, h)
	default:
		n.kind, n.left, n.right = untilChain, b.line(from.Left, h), b.line(from.Right, h)
	}
	return n
}

func (b *Builder) add(n node) *node {
	// Each late change of an operand makes at most one. So does its head, where a node looks ahead.
	if n.kind == window || n.kind == untilChain {
		n.room++
	}
	for _, o := range []operand{n.left, n.right} {
		if o.line != nil && n.kind > lift {
			n.room = min(n.room+o.line.room, mostChanges)
		}
	}
	n.stamped = n.kind > since
	n.index, b.visited = len(b.program.nodes), append(b.visited, nil)
	b.program.nodes = append(b.program.nodes, &n)
	b.program.shared += memory.Of[node](1) + memory.Of[*node](1)
	return &n
}

// gather adds an operand to a watch, after all that it reads.
func (b *Builder) gather(w *Watch, o operand) {
	n := o.line
	if n == nil {
		n = b.owners[o.slot]
	}
	switch {
	case n == nil && o.slot == trueSlot || n != nil && b.visited[n.index] == w:
		return
	case n == nil:
		w.Atoms = append(w.Atoms, o.slot)
	default:
		n.stamped, b.visited[n.index] = n.stamped || b.visited[n.index] != nil, w
		b.gather(w, n.left)
		b.gather(w, n.right)
		w.cone = append(w.cone, n)
	}
	b.program.shared += 2 * memory.Of[*node](1)
}
