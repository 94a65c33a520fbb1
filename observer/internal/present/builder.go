package present

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Builder adds cells to a Circuit.
type Builder struct {
	tail    **cell // where the next cell is linked in
	plan    *plan.Plan
	budget  *memory.Budget
	outputs map[*plan.Node]*plan.Output
}

// NewBuilder returns a Builder of c.
func NewBuilder(c *Circuit, p *plan.Plan, budget *memory.Budget) *Builder {
	return &Builder{&c.first, p, budget, map[*plan.Node]*plan.Output{}}
}

// Add returns where to find the newest verdict of ref, whose horizon must be 0.
func (b *Builder) Add(ref plan.Ref) *kleene.Value {
	if b.outputs[ref.Node] == nil {
		b.outputs[ref.Node] = b.build(ref.Node)
	}
	if ref.Negated {
		return &b.outputs[ref.Node][1]
	}
	return &b.outputs[ref.Node][0]
}

func (b *Builder) build(n *plan.Node) *plan.Output {
	switch n.Kind {
	case plan.True:
		return memory.New(b.budget, plan.OutputOf(kleene.True))
	case plan.Atom:
		return b.plan.Compare(n)
	case plan.And:
		return &b.link(plan.And, n.Left, n.Right).out
	case plan.Since:
		trigger, isInclusive := n.Goal()
		c := b.link(plan.Since, n.Left, trigger)
		c.since.rules, c.since.window = &exclusiveRules, min(n.B, longestRun)
		if isInclusive {
			c.since.rules = &inclusiveRules
		}
		return &c.out
	case plan.Delay:
		c := b.link(plan.Delay, n.Right, n.Right)
		memory.Reserve(b.budget, &c.delay.line, n.B)
		return &c.out
	default: // plan.Until over [0,0], which is its right side
		return &b.link(plan.And, n.Right, n.Right).out
	}
}

func (b *Builder) link(kind plan.Kind, left, right plan.Ref) *cell {
	c := memory.New(b.budget, cell{kind: kind, left: b.Add(left), right: b.Add(right)})
	*b.tail, b.tail = c, &c.next
	return c
}
