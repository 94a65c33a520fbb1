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
		switch {
		case !e.spend(1):
			return circuit.False
		case tick >= e.Ticks:
			return circuit.Of(lean.openHolds)
		case readsOneTick && e.Changes != nil:
			return verdicts.at(e.startOf(e.stretchOf(tick)))
		default:
			return verdicts.at(tick)
		}
	}
}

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

// A progress is what a scan makes of some ticks in a row.
type progress struct {
	found   circuit.Bit // The target holds at one of them, and the guard at all before it.
	guarded circuit.Bit // The guard holds at all of them.
}

func (e *Encoder) joinProgress(nearer, farther progress) progress {
	return progress{
		found:   e.Circuit.Or(nearer.found, e.Circuit.And(nearer.guarded, farther.found)),
		guarded: e.Circuit.And(nearer.guarded, farther.guarded),
	}
}

func (e *Encoder) scan(n *node, lean leaning) bits {
	target := e.formula(n.operands[0], lean)
	guard := func(int) circuit.Bit { return circuit.True }
	if len(n.operands) > 1 {
		guard = e.formula(n.operands[1], lean)
	}
	progressAt := func(tick int) progress {
		if tick < 0 {
			return progress{found: circuit.False, guarded: circuit.True}
		}
		return progress{found: target(tick), guarded: guard(tick)}
	}
	if n.window.Unbounded && n.direction == backward {
		return e.scanToStart(n, progressAt)
	}
	// The ticks after the run are all alike, as are those before it. So a window needs only the nearest of them.
	nearest := int(min(n.window.Lo, int64(e.Ticks)))
	farthest := e.Ticks
	if !n.window.Unbounded {
		farthest = int(min(n.window.Hi, int64(e.Ticks)))
	}
	// A position is a tick, or its negative if the scan goes backward.
	atPosition := func(position int) progress { return progressAt(n.direction * position) }
	window := slide(farthest-nearest+1, atPosition, e.joinProgress)
	return func(tick int) circuit.Bit { return window(n.direction*tick + nearest).found }
}

// scanToStart encodes a backward scan with no bound.
func (e *Encoder) scanToStart(n *node, progressAt func(tick int) progress) bits {
	nearest := int(n.window.Lo)
	firstSound := n.Back - nearest // With an unknown past, the operands are right from the tick before this one.
	var found *series[circuit.Bit]
	found = newSeries(func(tick int) circuit.Bit {
		switch {
		case tick < 0:
			return circuit.False
		case e.UnknownPast && tick < firstSound:
			return e.pastState(n)
		case tick > firstSound && progressAt(tick) == progressAt(tick-1):
			return found.at(tick - 1)
		default:
			return e.joinProgress(progressAt(tick), progress{found: found.at(tick - 1), guarded: circuit.True}).found
		}
	})
	return func(tick int) circuit.Bit { return found.at(tick - nearest) }
}

// pastState returns what a scan with no bound has found in an unknown past.
func (e *Encoder) pastState(n *node) circuit.Bit {
	if n.Ahead > 0 || n.mayBeUnknown || len(e.Watched) > 0 {
		return e.Circuit.NewBit() // It may be Unknown, and so differ between the leanings.
	}
	if _, ok := e.pastStates[n]; !ok {
		e.pastStates[n] = e.Circuit.NewBit()
	}
	return e.pastStates[n]
}
