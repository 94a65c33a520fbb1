package future

import (
	"math/bits"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
)

// A Builder adds nodes to an Engine.
type Builder struct {
	engine    *Engine
	plan      *plan.Plan
	present   *present.Builder
	budget    *memory.Budget
	timelines map[*plan.Node]timeline
	reach     map[*set]int64 // the age of the oldest tick that some node reads
}

// NewBuilder returns a Builder of e, which leaves to c what does not look ahead.
func NewBuilder(e *Engine, p *plan.Plan, c *present.Builder, budget *memory.Budget) *Builder {
	return &Builder{e, p, c, budget, map[*plan.Node]timeline{}, map[*set]int64{}}
}

// Finish reserves the rings, now that all their readers are known.
func (b *Builder) Finish() {
	for _, s := range b.engine.sets {
		memory.Reserve(b.budget, &s.ring, ringSize(b.reach[s]))
	}
}

// ringSize returns a power of two of words that holds a reach at any alignment,
// and the word before it, which a chain or a delay may read.
func ringSize(reach int64) int64 { return 1 << bits.Len64(uint64(reach/64+2)) }

// read returns the timeline of ref, kept for reach ticks.
func (b *Builder) read(ref plan.Ref, reach int64) timeline {
	t, ok := b.timelines[ref.Node]
	if !ok {
		t = b.build(ref.Node)
		b.timelines[ref.Node] = t
	}
	b.reach[t.yes], b.reach[t.no] = max(b.reach[t.yes], reach), max(b.reach[t.no], reach)
	if ref.Negated {
		return t.not()
	}
	return t
}

func (b *Builder) build(n *plan.Node) timeline {
	switch {
	case n.Horizon == 0:
		return add(b, lift{in: b.present.Add(plan.Ref{Node: n}), out: b.newTimeline(0)}).out
	case n.Kind == plan.And:
		return b.and(b.read(n.Left, n.Horizon), b.read(n.Right, n.Horizon), n.Horizon)
	case n.Kind == plan.Delay:
		in := b.read(n.Right, memory.Sum(n.Horizon, n.B))
		return add(b, delay{in: in, by: n.B, out: b.newTimeline(n.Horizon)}).out
	case n.Kind == plan.Until:
		return b.until(n)
	default:
		return b.since(n)
	}
}

func (b *Builder) until(n *plan.Node) timeline {
	switch {
	case n.Horizon == n.B: // neither operand looks ahead
		hold, goal := b.present.Add(n.Left), b.present.Add(n.Right)
		return add(b, until{hold: hold, goal: goal, a: n.A, b: n.B, out: b.newTimeline(n.Horizon)}).out
	case n.Left.IsTrue():
		return add(b, eventually{in: b.tap(n.Right, n.Horizon), a: n.A, b: n.B, out: b.newTimeline(n.Horizon)}).out
	case n.A > 0:
		return b.read(b.plan.FromZero(n), n.Horizon)
	default:
		// The nearest goal is the best one, so any goal in time will do for the bound.
		return b.and(b.read(b.plan.Eventually(0, n.B, n.Right), n.Horizon), b.chain(n), n.Horizon)
	}
}

func (b *Builder) since(n *plan.Node) timeline {
	p := b.plan
	switch {
	case n.B == plan.Forever:
		return b.chain(n)
	case n.B == 0:
		return b.read(n.Right, n.Horizon)
	case n.Left.IsTrue():
		// A window back from t is a window on from t-B, once there is such a tick.
		early := p.And(p.Delay(n.B, p.True()).Not(), p.Once(0, plan.Forever, n.Right))
		return b.read(p.Or(early, p.Delay(n.B, p.Eventually(0, n.B, n.Right))), n.Horizon)
	default:
		return b.and(b.read(p.Once(0, n.B, n.Right), n.Horizon), b.chain(n), n.Horizon)
	}
}

func (b *Builder) and(left, right timeline, horizon int64) timeline {
	return add(b, and{left: left, right: right, out: b.newTimeline(horizon)}).out
}

// chain returns an Until or a Since without its bounds.
func (b *Builder) chain(n *plan.Node) timeline {
	c := chain{hold: b.read(n.Left, n.Horizon), goal: b.read(n.Right, n.Horizon), horizon: n.Horizon}
	c.past, c.out = n.Kind == plan.Since, b.newTimeline(n.Horizon)
	return add(b, c).out
}

func (b *Builder) tap(ref plan.Ref, reach int64) tap {
	return tap{b.read(ref, reach), b.newSet(ref.Horizon)}
}

func (b *Builder) newTimeline(horizon int64) timeline {
	c := memory.New(b.budget, changes{})
	memory.Reserve(b.budget, &c.words, ringSize(horizon))
	memory.Reserve(b.budget, &c.place, ringSize(horizon))
	return timeline{b.newSet(horizon), b.newSet(horizon), c}
}

func (b *Builder) newSet(reach int64) *set {
	s := memory.New(b.budget, set{})
	b.reach[s], b.engine.sets = reach, append(b.engine.sets, s)
	return s
}

func add[T any, P interface {
	*T
	node
}](b *Builder, value T) P {
	n := P(memory.New(b.budget, value))
	b.engine.nodes = append(b.engine.nodes, n)
	return n
}
