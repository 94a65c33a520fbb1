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
	timelines map[plan.Ref]*timeline
	reach     map[*timeline]int64 // the age of the oldest tick that some node reads
}

// NewBuilder returns a Builder of e, which leaves to c what does not look ahead.
func NewBuilder(e *Engine, p *plan.Plan, c *present.Builder, budget *memory.Budget) *Builder {
	return &Builder{e, p, c, budget, map[plan.Ref]*timeline{}, map[*timeline]int64{}}
}

// Finish reserves the rings, now that all their readers are known.
func (b *Builder) Finish() {
	for _, t := range b.engine.timelines {
		// A reach may start anywhere in a word, and a chain reads the word before.
		words := b.reach[t]/perWord + 3
		memory.Reserve(b.budget, &t.ring, 1<<bits.Len64(uint64(words-1)))
	}
}

// read returns the timeline of ref, kept for reach ticks.
func (b *Builder) read(ref plan.Ref, reach int64) *timeline {
	t := b.timelines[ref]
	if t == nil {
		t = b.build(ref)
		b.timelines[ref] = t
	}
	b.reach[t] = max(b.reach[t], reach)
	return t
}

// build makes a negation part of the node where it can, by De Morgan's laws.
func (b *Builder) build(ref plan.Ref) *timeline {
	switch h := ref.Horizon; {
	case b.plan.Room < 0: // the formula will be refused
		return new(timeline)
	case h == 0:
		l := memory.New(b.budget, lift{in: b.present.Add(ref)})
		b.engine.lifts = append(b.engine.lifts, l)
		return b.register(&l.out, 0)
	case b.timelines[ref.Not()] != nil || ref.Negated && (ref.Kind == plan.Delay || ref.Kind == plan.Since):
		return b.not(ref)
	case ref.Kind == plan.And:
		return b.gate(b.read(like(ref, ref.Left), h), b.read(like(ref, ref.Right), h), ^yes(ref), h)
	case ref.Kind == plan.Delay:
		return b.register(&add(b, delay{in: b.read(ref.Right, memory.Sum(h, ref.B)), by: ref.B}).out, h)
	case ref.Kind == plan.Until:
		return b.until(ref)
	default:
		return b.since(ref)
	}
}

// like returns part, negated if whole is.
func like(whole, part plan.Ref) plan.Ref {
	if whole.Negated {
		return part.Not()
	}
	return part
}

// yes returns what ref's timeline shows where its node is True.
func yes(ref plan.Ref) word {
	if ref.Negated {
		return falses
	}
	return trues
}

func (b *Builder) until(ref plan.Ref) *timeline {
	switch h := ref.Horizon; {
	case ref.Left.Horizon == 0 && ref.Right.Horizon == 0:
		goal, inclusive := ref.Goal()
		n := memory.New(b.budget, until{inclusive: inclusive, a: ref.A, b: ref.B, yes: yes(ref)})
		n.hold, n.goal = b.present.Add(ref.Left), b.present.Add(goal)
		b.engine.untils = append(b.engine.untils, n)
		return b.register(&n.out, h)
	case ref.Left.IsTrue():
		n := add(b, window{in: tap{timeline: b.read(like(ref, ref.Right), h)}, a: ref.A, b: ref.B, dominant: yes(ref)})
		b.engine.taps = append(b.engine.taps, &n.in)
		return b.register(&n.out, h)
	case ref.A > 0:
		return b.read(like(ref, b.plan.FromZero(ref.Node)), h)
	case ref.Negated:
		return b.not(ref)
	default:
		// The nearest goal is the best one, so any goal in time will do for the bound.
		return b.gate(b.read(b.plan.Eventually(0, ref.B, ref.Right), h), b.chain(ref), falses, h)
	}
}

func (b *Builder) since(ref plan.Ref) *timeline {
	switch p, h := b.plan, ref.Horizon; {
	case ref.B == plan.Forever:
		return b.chain(ref)
	case ref.Left.IsTrue():
		// A window back from t is a window on from t-B, once there is such a tick.
		early := p.And(p.Delay(ref.B, p.True()).Not(), p.Once(0, plan.Forever, ref.Right))
		return b.read(p.Or(early, p.Delay(ref.B, p.Eventually(0, ref.B, ref.Right))), h)
	default:
		return b.gate(b.read(p.Once(0, ref.B, ref.Right), h), b.chain(ref), falses, h)
	}
}

func (b *Builder) gate(left, right *timeline, dominant word, horizon int64) *timeline {
	return b.register(&add(b, gate{left: left, right: right, dominant: dominant}).out, horizon)
}

func (b *Builder) not(ref plan.Ref) *timeline {
	return b.register(&add(b, not{in: b.read(ref.Not(), ref.Horizon)}).out, ref.Horizon)
}

// chain returns an Until or a Since without its bounds.
func (b *Builder) chain(ref plan.Ref) *timeline {
	h := ref.Horizon
	n := chain{hold: b.read(ref.Left, h), goal: b.read(ref.Right, h), past: ref.Kind == plan.Since, horizon: h}
	return b.register(&add(b, n).out, h)
}

// register makes room for a timeline whose ticks stay open for up to a horizon.
func (b *Builder) register(t *timeline, horizon int64) *timeline {
	b.engine.timelines, b.reach[t] = append(b.engine.timelines, t), horizon
	if horizon > 0 {
		memory.Reserve(b.budget, &t.late, horizon/perWord+2) // with room for the head
	}
	return t
}

func add[T any, P interface {
	*T
	node
}](b *Builder, value T) P {
	n := P(memory.New(b.budget, value))
	b.engine.nodes = append(b.engine.nodes, n)
	return n
}
