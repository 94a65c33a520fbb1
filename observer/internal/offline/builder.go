package offline

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// An operand names a plane, or its negation.
type operand struct {
	plane int
	flip  machine.Bits
}

func (o operand) not() operand { return operand{o.plane, ^o.flip} }

// A reading is a node in Boolean logic, with Unknown taken for 0 or for all:
// what is sure, or what is possible. Only negation mixes the two.
type reading struct {
	node    *plan.Node
	unknown machine.Bits
}

// A builder turns the nodes of a plan into the steps of a Judge.
type builder struct {
	*Judge
	plan     *plan.Plan
	readings map[reading]operand
	compared map[*plan.Node]outcome
	planes   int
}

func (b *builder) read(ref plan.Ref, unknown machine.Bits) operand {
	if ref.Negated {
		return b.read(ref.Not(), ^unknown).not()
	}
	key := reading{ref.Node, unknown}
	if _, ok := b.readings[key]; !ok {
		b.readings[key] = b.node(ref.Node, unknown)
	}
	return b.readings[key]
}

func (b *builder) node(n *plan.Node, unknown machine.Bits) operand {
	switch {
	case n.Kind == plan.True:
		return b.add(step{op: opTrue})
	case n.Kind == plan.Atom:
		return b.atom(n, unknown)
	case n.Kind == plan.And:
		return b.add(step{op: opAnd, x: b.read(n.Left, unknown), y: b.read(n.Right, unknown)})
	case n.Kind == plan.Delay:
		return b.over(opDelay, b.read(n.Right, unknown), n.B, 0)
	case n.Kind == plan.Since:
		return b.bounded(opOnce, opSince, n, unknown)
	case n.A == 0:
		return b.bounded(opEventually, opUntil, n, unknown)
	case n.Left.IsTrue():
		return b.over(opAdvance, b.read(b.plan.Eventually(0, n.B-n.A, n.Right), unknown), n.A, unknown)
	default:
		return b.read(b.plan.FromZero(n), unknown)
	}
}

// bounded makes an Until or a Since from tick 0 of a window and a chain. The
// nearest goal is the best one, so any goal in time will do for the bound.
func (b *builder) bounded(window, chain op, n *plan.Node, unknown machine.Bits) operand {
	goal := b.read(n.Right, unknown)
	if n.Left.IsTrue() {
		return b.over(window, goal, n.B, unknown)
	}
	held := b.add(step{op: chain, x: b.read(n.Left, unknown), y: goal, beyond: unknown})
	if n.B == plan.Forever {
		return held
	}
	return b.add(step{op: opAnd, x: held, y: b.over(window, goal, n.B, unknown)})
}

func (b *builder) over(op op, goal operand, ticks int64, beyond machine.Bits) operand {
	return b.add(step{op: op, x: goal, y: goal, ticks: min(ticks, machine.Longest), beyond: beyond})
}

func (b *builder) atom(n *plan.Node, unknown machine.Bits) operand {
	if _, ok := b.compared[n]; !ok {
		b.compared[n] = b.compare(n)
	}
	if unknown == 0 {
		return b.compared[n].yes
	}
	return b.compared[n].no.not()
}

// An outcome has the ticks at which an atom is True, and those at which it is False.
type outcome struct{ yes, no operand }

func (b *builder) compare(n *plan.Node) outcome {
	x, y, r := n.X, n.Y, relations[n.Comparison]
	o := outcome{operand{plane: b.newPlane()}, operand{plane: b.newPlane()}}
	c := comparison{yes: o.yes.plane, no: o.no.plane}
	if x.Op == stl.OpNumber { // the kernel wants a constant on the right
		x, y = y, x
		switch r {
		case greater: // c > x is not x >= c
			r, o = greaterOrEqual, outcome{o.no, o.yes}
		case greaterOrEqual:
			r, o = greater, outcome{o.no, o.yes}
		}
	}
	c.x, c.y, c.test = b.terms.Slot(x), b.terms.Slot(y), test{r, y.Op == stl.OpNumber}
	b.comparisons = append(b.comparisons, c)
	if n.Comparison == stl.OpMissing { // any other sample equals itself
		return outcome{o.yes.not(), o.yes}
	}
	return o
}

var relations = map[stl.Op]relation{stl.OpGreater: greater, stl.OpGreaterEqual: greaterOrEqual, stl.OpEqual: equal, stl.OpMissing: equal}

func (b *builder) add(s step) operand {
	s.out = b.newPlane()
	b.steps = append(b.steps, s)
	return operand{plane: s.out}
}

func (b *builder) newPlane() int {
	b.planes++
	return b.planes - 1
}

// share gives each plane a buffer, which a later plane takes over once it is read no more.
func (b *builder) share() {
	b.bufferOf = make([]int, b.planes)
	lastRead := map[int]int{}
	for i, s := range b.steps {
		if s.op != opTrue {
			lastRead[s.x.plane], lastRead[s.y.plane] = i, i
		}
	}
	delete(lastRead, b.sure.plane)
	delete(lastRead, b.possible.plane)
	for _, c := range b.comparisons {
		b.bufferOf[c.yes], b.bufferOf[c.no], b.buffers = b.buffers, b.buffers+1, b.buffers+2
	}
	var free []int
	for i, s := range b.steps {
		if len(free) == 0 {
			free, b.buffers = append(free, b.buffers), b.buffers+1
		}
		b.bufferOf[s.out], free = free[len(free)-1], free[:len(free)-1]
		for _, plane := range []int{s.x.plane, s.y.plane} {
			if last, ok := lastRead[plane]; ok && last == i {
				free = append(free, b.bufferOf[plane])
				delete(lastRead, plane)
			}
		}
	}
}
