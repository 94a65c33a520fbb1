// Package present judges the sub-formulas that do not look ahead. Each has its
// final verdict at its own tick, so they form a circuit of single values.
package present

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Circuit is a list of cells, operands first.
type Circuit struct {
	cells []cell
}

type cell interface {
	step(now int64)
	reset()
}

// Step takes tick now, whose terms must have been read.
func (c *Circuit) Step(now int64) {
	for _, cell := range c.cells {
		cell.step(now)
	}
}

// Reset prepares for tick 0.
func (c *Circuit) Reset() {
	for _, cell := range c.cells {
		cell.reset()
	}
}

// An output is a verdict and its negation, so that not costs nothing.
type output [2]kleene.Value

func outputOf(v kleene.Value) output { return output{v, v.Not()} }

// A Builder adds cells to a Circuit.
type Builder struct {
	circuit *Circuit
	budget  *memory.Budget
	outputs map[*plan.Node]*output
}

// NewBuilder returns a Builder of c.
func NewBuilder(c *Circuit, budget *memory.Budget) *Builder {
	return &Builder{c, budget, map[*plan.Node]*output{}}
}

// Add returns where each Step leaves the verdict of ref, whose horizon must be 0.
func (b *Builder) Add(ref plan.Ref) *kleene.Value {
	out := b.output(ref.Node)
	if ref.Negated {
		return &out[1]
	}
	return &out[0]
}

func (b *Builder) output(n *plan.Node) *output {
	if b.outputs[n] == nil {
		b.outputs[n] = b.build(n)
	}
	return b.outputs[n]
}

func (b *Builder) build(n *plan.Node) *output {
	switch n.Kind {
	case plan.True:
		return memory.New(b.budget, outputOf(kleene.True))
	case plan.Atom:
		return &add(b, newAtom(n)).out
	case plan.And:
		return &add(b, and{left: b.Add(n.Left), right: b.Add(n.Right)}).out
	case plan.Since:
		return &add(b, since{hold: b.Add(n.Left), trigger: b.Add(n.Right), window: n.B}).out
	case plan.Delay:
		d := add(b, delay{in: b.Add(n.Right)})
		memory.Reserve(b.budget, &d.line, n.B)
		return &d.out
	default: // plan.Until over [0,0], which is its right side
		return &add(b, and{left: b.Add(n.Right), right: b.Add(n.Right)}).out
	}
}

func add[T any, P interface {
	*T
	cell
}](b *Builder, value T) P {
	c := P(memory.New(b.budget, value))
	b.circuit.cells = append(b.circuit.cells, c)
	return c
}
