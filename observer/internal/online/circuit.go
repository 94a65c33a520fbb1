package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Circuit is a watch, wired to a run: pointers to all that each node touches
// at every step. Those take half the time of indices. It has no state of its
// own, so it is neither copied nor saved, and can be wired to another watch.
type Circuit struct {
	run   *GraphState
	watch *Watch
	head  int64 // the word of the timelines that it points to
	plain bool  // it has no horizon, and no node has a cell
	wires []wire
	root  wire
}

type wire struct {
	*node
	cell                      *cell
	hold, goal, out           *kleene.Value
	leftHead, rightHead, head *word // the heads of its operands, and its own
	timers                    *machine.Timers
	frontier                  *machine.Frontier
}

// NewCircuits returns a Circuit for each watch. If they are to be few, it returns one that can take any.
func NewCircuits(watches []*Watch, few bool) []Circuit {
	count, wires := circuitSizes(watches, few)
	circuits, rest := make([]Circuit, count), make([]wire, wires)
	for i := range circuits {
		circuits[i].wires, rest = rest, rest[len(watches[i].cone):]
	}
	return circuits
}

// CircuitBytes returns the size of what NewCircuits does.
func CircuitBytes(watches []*Watch, few bool) int64 {
	count, wires := circuitSizes(watches, few)
	return memory.Of[Circuit](count) + memory.Of[wire](wires)
}

func circuitSizes(watches []*Watch, few bool) (count, wires int) {
	longest := 0
	for _, w := range watches {
		wires, longest = wires+len(w.cone), max(longest, len(w.cone))
	}
	if few {
		return 1, longest
	}
	return len(watches), wires
}

// Bind connects the circuit to a watch of a run, unless it is connected to that watch already.
func (c *Circuit) Bind(r *GraphState, w *Watch) {
	if c.watch != w {
		c.connect(r, w)
	}
}

func (c *Circuit) connect(r *GraphState, w *Watch) {
	c.run, c.watch, c.head, c.wires = r, w, -1, c.wires[:len(w.cone)]
	c.plain = w.Horizon == 0
	for i, n := range w.cone {
		c.wires[i].connect(r, n)
		c.plain = c.plain && !n.stamped
	}
	c.root.connect(r, w.root)
}

func (w *wire) connect(r *GraphState, n *node) {
	*w = wire{node: n, hold: &r.verdicts[n.left.slot], goal: &r.verdicts[n.right.slot], out: &r.verdicts[n.slot]}
	if n.stamped {
		w.cell = &r.cells[n.id]
	}
	switch n.kind {
	case since:
		w.timers = &r.timers[n.state]
	case until:
		w.frontier = &r.frontiers[n.state]
	}
}

// turn points to word k of each timeline.
func (c *Circuit) turn(k int64) {
	c.head = k
	for i := range c.wires {
		c.wires[i].turn(c.run, k)
	}
	c.root.turn(c.run, k)
}

func (w *wire) turn(r *GraphState, k int64) {
	if w.kind < lift {
		return
	}
	if w.head = r.word(w.node, k); w.left.line != nil {
		w.leftHead = r.word(w.left.line, k)
	}
	if w.right.line != nil {
		w.rightHead = r.word(w.right.line, k)
	}
}

// begin starts a step of a timeline. It returns the head without the ticks to
// come, since that may be the oldest word of the ring, come round.
func (w *wire) begin(now int64) word {
	cell, known := w.cell, *w.head&^machine.From(now)
	cell.before, cell.late = known, 0
	return known
}

func (w *wire) sides() pair { return w.pairs.of(*w.hold, *w.goal) }

func (w *wire) both() word { return w.leftHead.Flip(w.left.flip).And(w.rightHead.Flip(w.right.flip)) }
