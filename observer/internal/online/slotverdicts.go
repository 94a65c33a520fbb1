package online

import "github.com/tristl/tristl/kleene"

// SlotVerdicts has a verdict for each of the [Graph.Slots] slots of a graph.
// It belongs to no run, so a caller can see what some values would give without taking a step.
type SlotVerdicts []kleene.Value

// Compare makes every comparison of the graph, given the values of all terms.
func (v SlotVerdicts) Compare(g *Graph, values []float64) {
	v[trueSlot] = kleene.True
	for i := range g.atoms {
		a := &g.atoms[i]
		v[a.slot] = a.verdict(values)
	}
}

// Verdict returns the verdict that the comparisons give to a watch with no temporal operator.
func (v SlotVerdicts) Verdict(w *Watch) kleene.Value {
	for _, n := range w.nodes { // Each of them is a flatAnd.
		v[n.slot] = n.operandsIn(v).right
	}
	return w.root.operandsIn(v).right
}
