package encode

import "github.com/tristl/tristl/observer/speccheck/internal/circuit"

// A leaning says which kinds of Unknown are taken for True.
type leaning struct {
	openHolds bool // A formula at a tick after the end of the run holds.
	gapHolds  bool // A comparison with a missing value holds.
}

// opposite returns the leaning for the operand of a negation.
func (l leaning) opposite() leaning { return leaning{openHolds: !l.openHolds, gapHolds: !l.gapHolds} }

// A reading is a node under a leaning, which makes it Boolean.
type reading struct {
	node *node
	lean leaning
}

// bits gives a Bit for each tick from 0 on.
type bits func(tick int) circuit.Bit

// formula says at which ticks a formula holds under a leaning.
func (e *Encoder) formula(f edge, lean leaning) bits {
	if f.negated {
		holds := e.formula(f.not(), lean.opposite())
		return func(tick int) circuit.Bit { return holds(tick).Not() }
	}
	verdicts := e.verdictsOf(reading{node: f.node, lean: lean})
	readsOneTick := f.node.Span() == 0
	return func(tick int) circuit.Bit {
		e.spend(1)
		switch {
		case e.err != nil:
			return circuit.False
		case tick >= e.Ticks:
			return circuit.Of(lean.openHolds)
		case readsOneTick && e.Changes != nil: // It is the same throughout a stretch.
			return verdicts.at(e.startOf(e.stretchOf(tick)))
		default:
			return verdicts.at(tick)
		}
	}
}

// verdictsOf returns the one series of a reading, so that a part which formulas share is encoded once.
func (e *Encoder) verdictsOf(r reading) *series[circuit.Bit] {
	if known, ok := e.verdicts[r]; ok {
		return known
	}
	var holds bits
	switch r.node.kind {
	case atom:
		holds = e.atom(r.node, r.lean)
	case conjunction:
		holds = e.conjunction(r.node, r.lean)
	case scan:
		holds = e.scan(r.node, r.lean)
	}
	e.verdicts[r] = newSeries(holds)
	return e.verdicts[r]
}

func (e *Encoder) conjunction(n *node, lean leaning) bits {
	var operands []bits
	for _, operand := range n.operands {
		operands = append(operands, e.formula(operand, lean))
	}
	return func(tick int) circuit.Bit {
		all := circuit.True
		for _, operand := range operands {
			all = e.Circuit.And(all, operand(tick))
		}
		return all
	}
}
