package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// An atom compares two values.
type atom struct {
	slot, x, y int
	verdicts   [4]kleene.Value // by the order of the two

	constant  bool // y is a number,
	threshold float64
}

// order is 1 if x > y, 2 if x < y, 3 if they are equal, and 0 if one is missing.
// It takes no branch, which noisy input would have mispredicted.
func order(x, y float64) (o uint8) {
	var atMost uint8
	if x >= y {
		o = 1
	}
	if x <= y {
		atMost = 1
	}
	return o | atMost<<1
}

var verdictsByOrder = map[stl.Op][4]kleene.Value{
	stl.OpGreater:      {kleene.Unknown, kleene.True, kleene.False, kleene.False},
	stl.OpGreaterEqual: {kleene.Unknown, kleene.True, kleene.False, kleene.True},
	stl.OpEqual:        {kleene.Unknown, kleene.False, kleene.False, kleene.True},
	stl.OpMissing:      {kleene.True, kleene.False, kleene.False, kleene.False},
}

func (p *Graph) addAtom(slot int, n *plan.Node, slotOf func(*plan.Term) int) {
	x, y, verdicts := n.X, n.Y, verdictsByOrder[n.Comparison]
	if x.Op == stl.OpNumber {
		x, y, verdicts[1], verdicts[2] = y, x, verdicts[2], verdicts[1]
	}
	p.atoms = append(p.atoms, atom{slot, slotOf(x), slotOf(y), verdicts, y.Op == stl.OpNumber, y.Number})
	p.shared += 4 * memory.Of[atom](1) // with its place in a band
}

func (a *atom) judge(values []float64) kleene.Value {
	return a.verdicts[order(values[a.x], values[a.y])&3]
}

// Atom returns the newest verdict of the comparison in a slot.
func (r *GraphState) Atom(slot int) kleene.Value { return r.verdicts[slot] }

// A SlotVerdicts has the verdicts that some values would give, apart from any run. It has [Graph.Slots] of them.
type SlotVerdicts []kleene.Value

// Compare judges every comparison.
func (t SlotVerdicts) Compare(p *Graph, values []float64) {
	t[trueSlot] = kleene.True
	for i := range p.atoms {
		t[p.atoms[i].slot] = p.atoms[i].judge(values)
	}
}

// Verdict returns that of a watch that has no temporal operator.
func (t SlotVerdicts) Verdict(w *Watch) kleene.Value {
	for _, n := range w.cone {
		t[n.slot] = n.sides(t).right
	}
	return w.root.sides(t).right
}
