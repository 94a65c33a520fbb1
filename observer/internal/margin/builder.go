package margin

import (
	"github.com/tristl/tristl/observer/internal/legacy"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// Build makes e the Engine of ref, whose horizon must be bounded.
func (e *Engine) Build(ref legacy.Ref, p *legacy.Plan, budget *memory.Budget) {
	e.root = builder{e, p, budget, map[*legacy.Node]wire{}}.wire(ref)
}

type builder struct {
	engine *Engine
	plan   *legacy.Plan
	budget *memory.Budget
	wires  map[*legacy.Node]wire
}

func (b builder) wire(ref legacy.Ref) wire {
	w, ok := b.wires[ref.Node]
	if !ok {
		w = b.build(ref.Node)
		b.wires[ref.Node] = w
	}
	if ref.Negated {
		return w.not()
	}
	return w
}

func (b builder) build(n *legacy.Node) wire {
	switch n.Kind {
	case legacy.True:
		return memory.New(b.budget, surely).wire()
	case legacy.Atom:
		a := memory.New(b.budget, atom{x: n.X, y: n.Y})
		b.engine.atoms = append(b.engine.atoms, a)
		if n.Comparison == stl.OpEqual {
			return add(b, equal{in: a.out.wire()}).out.wire()
		}
		return a.out.wire()
	case legacy.And:
		return b.and(b.aligned(n.Left, n.Horizon), b.aligned(n.Right, n.Horizon))
	case legacy.Delay:
		return b.delay(b.fromZero(n.Right, n.Horizon), n.B)
	case legacy.Until:
		return b.until(n)
	default:
		return b.since(n)
	}
}

func (b builder) until(n *legacy.Node) wire {
	switch {
	case n.Left.IsTrue():
		return b.window(b.wire(n.Right), n.B-n.A)
	case n.A > 0:
		return b.wire(b.plan.FromZero(n))
	default:
		horizon := max(n.Left.Horizon, n.Right.Horizon)
		u := add(b, until{hold: b.aligned(n.Left, horizon), goal: b.aligned(n.Right, horizon)})
		u.block.reserve(b.budget, memory.Sum(n.B, 2))
		return u.out.wire()
	}
}

func (b builder) since(n *legacy.Node) wire {
	trigger := b.fromZero(n.Right, n.Horizon)
	if n.Left.IsTrue() && n.B != legacy.Forever {
		return b.window(trigger, n.B)
	}
	unbounded := add(b, since{hold: b.aligned(n.Left, n.Horizon), trigger: trigger}).out.wire()
	if n.B == legacy.Forever {
		return unbounded
	}
	// An older trigger needs hold for longer, so it cannot beat the bound.
	return b.and(b.window(trigger, n.B), unbounded)
}

func (b builder) and(left, right wire) wire { return add(b, and{left: left, right: right}).out.wire() }

// window returns the or of the newest input and so many before it.
func (b builder) window(in wire, before int64) wire {
	if before == 0 {
		return in
	}
	w := add(b, window{in: in})
	w.block.reserve(b.budget, memory.Sum(before, 2))
	return w.out.wire()
}

func (b builder) delay(in wire, steps int64) wire {
	if steps == 0 {
		return in
	}
	d := add(b, delay{in: in})
	d.line.reserve(b.budget, steps)
	return d.out.wire()
}

// aligned holds ref back, to keep pace with a formula of the given horizon.
func (b builder) aligned(ref legacy.Ref, horizon int64) wire {
	if ref.Kind == legacy.True {
		return b.wire(ref)
	}
	return b.delay(b.wire(ref), horizon-ref.Horizon)
}

// fromZero is aligned for a past operator, which must see False before tick 0.
func (b builder) fromZero(ref legacy.Ref, horizon int64) wire {
	if horizon == 0 {
		return b.wire(ref)
	}
	return add(b, start{in: b.aligned(ref, horizon), at: horizon}).out.wire()
}

func add[T any, P interface {
	*T
	node
}](b builder, value T) P {
	n := P(memory.New(b.budget, value))
	b.engine.nodes = append(b.engine.nodes, n)
	return n
}
