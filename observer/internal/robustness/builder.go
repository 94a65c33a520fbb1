package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
)

// Compile returns the Pipeline of ref, whose horizon must be bounded. It allocates nothing large.
func Compile(p *plan.Plan, in *terms.Evaluator, ref plan.Ref) *Pipeline {
	b := newBuilder(p, in.Slot, 1)
	b.program.root = b.root(ref)
	return b.program
}

type builder struct {
	program *Pipeline
	plan    *plan.Plan
	slot    func(*plan.Term) int
	roots   map[*plan.Node]root
	ops     map[operation]int
	terms   []*plan.Term // that the atoms read
	part    *part        // that is being built
}

func newBuilder(p *plan.Plan, slot func(*plan.Term) int, block int) *builder {
	b := &builder{program: &Pipeline{block: block}, plan: p, slot: slot, roots: map[*plan.Node]root{}, ops: map[operation]int{}}
	b.program.truth = b.newWire()
	return b
}

func (b *builder) root(ref plan.Ref) root {
	made, ok := b.roots[ref.Node]
	if !ok {
		made = b.node(ref.Node)
		b.roots[ref.Node] = made
	}
	if ref.Negated {
		made.wire = made.wire.not()
	}
	return made
}

func (b *builder) node(n *plan.Node) root {
	if n.Kind == plan.Until && n.A > 0 && !n.Left.IsTrue() {
		return b.root(b.plan.FromZero(n))
	}
	made := &part{}
	for i, operand := range []plan.Ref{n.Left, n.Right} {
		if operand.Node != nil {
			made.operands[i] = b.root(operand).part
		}
	}
	b.part = made
	b.program.parts++
	return root{n.Horizon, b.build(n), made}
}

func (b *builder) build(n *plan.Node) wire {
	switch n.Kind {
	case plan.True:
		return b.program.truth
	case plan.Atom:
		a := atom{n.Comparison, b.slot(n.X), b.slot(n.Y), b.newWire()}
		b.program.atoms, b.terms = append(b.program.atoms, a), append(b.terms, n.X, n.Y)
		return a.out
	case plan.And:
		return b.add(operation{kind: andOp, left: b.aligned(n.Left, n.Horizon), right: b.aligned(n.Right, n.Horizon)})
	case plan.Delay:
		return b.keep(delayOp, b.fromZero(n.Right, n.Horizon), n.Horizon, n.B)
	case plan.Until:
		return b.until(n)
	default:
		return b.since(n)
	}
}

func (b *builder) until(n *plan.Node) wire {
	if n.Left.IsTrue() {
		return b.keep(windowOp, b.root(n.Right).wire, n.Right.Horizon, n.B-n.A)
	}
	lag := max(n.Left.Horizon, n.Right.Horizon)
	return b.add(operation{untilOp, b.aligned(n.Left, lag), b.aligned(n.Right, lag), lag, n.B})
}

func (b *builder) since(n *plan.Node) wire {
	hold, trigger := b.aligned(n.Left, n.Horizon), b.fromZero(n.Right, n.Horizon)
	switch {
	case n.B == plan.Forever:
		return b.add(operation{sinceOp, hold, trigger, n.Horizon, 1})
	case n.Left.IsTrue():
		return b.keep(windowOp, trigger, n.Horizon, n.B)
	default:
		return b.add(operation{boundedSinceOp, hold, trigger, n.Horizon, n.B})
	}
}

// keep returns a delay or a window that looks so many ticks back.
func (b *builder) keep(k kind, in wire, lag, ticks int64) wire {
	if ticks == 0 {
		return in
	}
	return b.add(operation{kind: k, right: in, lag: lag, keeps: ticks})
}

// aligned holds ref back, to keep pace with a formula of the given horizon.
func (b *builder) aligned(ref plan.Ref, horizon int64) wire {
	if ref.Kind == plan.True {
		return b.root(ref).wire
	}
	return b.keep(delayOp, b.root(ref).wire, ref.Horizon, horizon-ref.Horizon)
}

// fromZero is aligned for a past operator, which must see False before tick 0.
func (b *builder) fromZero(ref plan.Ref, horizon int64) wire {
	if horizon == 0 {
		return b.root(ref).wire
	}
	return b.add(operation{kind: startOp, right: b.aligned(ref, horizon), lag: horizon})
}

func (b *builder) add(o operation) wire {
	p := b.program
	index, ok := b.ops[o]
	if !ok {
		made := op{operation: o, out: b.newWire()}
		switch o.kind {
		case delayOp:
			made.from, made.to = reserve(&p.cells, o.keeps)
		case windowOp, boundedSinceOp:
			made.from, made.to = reserve(&p.cells, memory.Sum(o.keeps, 2))
		case untilOp:
			made.from, made.to = reserve(&p.stretches, memory.Sum(o.keeps, 2))
		}
		index, p.ops = len(p.ops), append(p.ops, made)
		b.ops[o] = index
	}
	if o.keeps > 0 {
		b.part.ops = append(b.part.ops, index)
	}
	return p.ops[index].out
}

// reserve returns places that fit an int whenever the program fits in memory.
func reserve(total *int64, cells int64) (from, to int) {
	from, *total = int(*total), memory.Sum(*total, cells)
	return from, int(*total)
}

func (b *builder) newWire() wire {
	p := b.program
	p.scores += 2 * p.block
	return wire{p.scores - 2*p.block, p.scores - p.block}
}
