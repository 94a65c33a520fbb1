package offline

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A builder turns the nodes of a plan into comparisons and passes.
//
// Its methods have a parameter called unknown, which says what an Unknown tick is taken for. With none, a plane
// has the ticks at which a node is sure to hold. With all, it has those at which the node possibly holds.
type builder struct {
	plan  *plan.Plan
	terms *Terms

	comparisons []comparison
	passes      []pass
	planes      int // How many planes have been numbered.

	built    map[planeKey]operand
	compared map[*plan.Node]outcome
}

// A planeKey names the sure or the possible plane of a node.
type planeKey struct {
	node    *plan.Node
	unknown machine.Bits
}

// An outcome has the ticks at which an atom is True, and those at which it is False.
type outcome struct{ yes, no operand }

func (o outcome) not() outcome { return outcome{yes: o.no, no: o.yes} }

func newBuilder(p *plan.Plan, terms *Terms) *builder {
	return &builder{plan: p, terms: terms, built: map[planeKey]operand{}, compared: map[*plan.Node]outcome{}}
}

// plane returns the sure or the possible plane of ref. It builds each only once.
func (b *builder) plane(ref plan.Ref, unknown machine.Bits) operand {
	if ref.Negated {
		// A negation is sure where its operand is not possible, and possible where that is not sure.
		return b.plane(ref.Not(), ^unknown).not()
	}
	key := planeKey{node: ref.Node, unknown: unknown}
	result, ok := b.built[key]
	if !ok {
		result = b.node(ref.Node, unknown)
		b.built[key] = result
	}
	return result
}

func (b *builder) node(n *plan.Node, unknown machine.Bits) operand {
	switch n.Kind {
	case plan.True:
		return b.add(pass{op: opTrue})
	case plan.Atom:
		return b.atom(n, unknown)
	case plan.And:
		return b.add(pass{op: opAnd, x: b.plane(n.Left, unknown), y: b.plane(n.Right, unknown)})
	case plan.Delay:
		return b.addWindow(opDelay, b.plane(n.Right, unknown), n.B, none)
	case plan.Since:
		return b.windowAndChain(opOnce, opSince, n, unknown)
	case plan.Until:
		return b.until(n, unknown)
	default:
		panic("offline: plan.Add makes no node of the kind " + n.Kind.String())
	}
}

func (b *builder) until(n *plan.Node, unknown machine.Bits) operand {
	switch {
	case n.A == 0:
		return b.windowAndChain(opEventually, opUntil, n, unknown)
	case n.Left.IsTrue():
		// eventually[a,b] is eventually[0,b-a], read a ticks later.
		fromZero := b.plane(b.plan.Eventually(0, n.B-n.A, n.Right), unknown)
		return b.addWindow(opAdvance, fromZero, n.A, unknown)
	default:
		return b.plane(b.plan.FromZero(n), unknown)
	}
}

// windowAndChain builds an Until or a Since whose lower bound is 0. The chain is the same operator with no
// upper bound. If the left side holds up to any goal, it holds up to the nearest one. So it is enough that
// the chain holds, and that some goal is within the window.
func (b *builder) windowAndChain(window, chain op, n *plan.Node, unknown machine.Bits) operand {
	goal := b.plane(n.Right, unknown)
	if n.Left.IsTrue() {
		return b.addWindow(window, goal, n.B, unknown)
	}
	chainHolds := b.add(pass{op: chain, x: b.plane(n.Left, unknown), y: goal, beyond: unknown})
	if n.B == plan.Forever {
		return chainHolds
	}
	goalInTime := b.addWindow(window, goal, n.B, unknown)
	return b.add(pass{op: opAnd, x: chainHolds, y: goalInTime})
}

func (b *builder) atom(n *plan.Node, unknown machine.Bits) operand {
	result, ok := b.compared[n]
	if !ok {
		result = b.compareRanges(n)
		b.compared[n] = result
	}
	if unknown == none {
		return result.yes
	}
	return result.no.not()
}

// compareRanges is compare for sides that may have ranges.
func (b *builder) compareRanges(n *plan.Node) outcome {
	if n.OfNumbers() == n || n.Comparison == stl.OpEqual {
		return b.compare(n.OfNumbers())
	}
	// It is True if it holds where x - y is least, and False if it fails where x - y is most.
	xLow, xHigh := n.X.Range()
	yLow, yHigh := n.Y.Range()
	least := b.compare(&plan.Node{Comparison: n.Comparison, X: xLow, Y: yHigh})
	most := b.compare(&plan.Node{Comparison: n.Comparison, X: xHigh, Y: yLow})
	return outcome{yes: least.yes, no: most.no}
}

func (b *builder) compare(n *plan.Node) outcome {
	// The kernel is faster with a constant on the right.
	constantOnLeft := n.X.Op == stl.OpNumber
	switch n.Comparison {
	case stl.OpMissing:
		// Every sample equals itself, unless it is missing.
		present := b.addComparison(n.X, equal, n.X).yes
		return outcome{yes: present.not(), no: present}
	case stl.OpEqual:
		if constantOnLeft {
			return b.addComparison(n.Y, equal, n.X)
		}
		return b.addComparison(n.X, equal, n.Y)
	case stl.OpGreater:
		if constantOnLeft {
			return b.addComparison(n.Y, greaterOrEqual, n.X).not()
		}
		return b.addComparison(n.X, greater, n.Y)
	case stl.OpGreaterEqual:
		if constantOnLeft {
			return b.addComparison(n.Y, greater, n.X).not()
		}
		return b.addComparison(n.X, greaterOrEqual, n.Y)
	default:
		panic("offline: plan.Add makes no atom with the operator " + n.Comparison.String())
	}
}

func (b *builder) addComparison(x *plan.Term, r relation, y *plan.Term) outcome {
	c := comparison{
		x:    b.terms.Slot(x),
		y:    b.terms.Slot(y),
		test: test{relation: r, constant: y.Op == stl.OpNumber},
		yes:  b.newPlane(),
		no:   b.newPlane(),
	}
	b.comparisons = append(b.comparisons, c)
	return outcome{yes: operand{plane: c.yes}, no: operand{plane: c.no}}
}

// addWindow adds a pass that reads one plane, across a window or a shift of so many ticks.
func (b *builder) addWindow(op op, goal operand, ticks int64, beyond machine.Bits) operand {
	return b.add(pass{op: op, x: goal, y: goal, ticks: min(ticks, machine.Longest), beyond: beyond})
}

func (b *builder) add(p pass) operand {
	p.out = b.newPlane()
	b.passes = append(b.passes, p)
	return operand{plane: p.out}
}

func (b *builder) newPlane() int {
	b.planes++
	return b.planes - 1
}
