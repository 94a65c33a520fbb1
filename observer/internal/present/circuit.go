// Package present judges the sub-formulas that do not look ahead. Each has its
// final verdict at its own tick, so they form a circuit of single values.
package present

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Circuit is a list of cells, operands first.
type Circuit struct {
	first *cell
	rest
}

// A cell is one operator. They share a type, since a call through an interface
// would cost more than they do.
type cell struct {
	kind        plan.Kind
	left, right *kleene.Value
	out         plan.Output
	since       since
	delay       delay
	next        *cell
}

// Step takes tick now, whose inputs must have been read. It may be left out
// if no comparison changed and the circuit is [Circuit.Idle].
func (c *Circuit) Step(now int64) {
	for n := c.first; n != nil; n = n.next {
		switch operands := pairOf(*n.left, *n.right); n.kind {
		case plan.And:
			n.out = andTable[operands]
		case plan.Since:
			n.out.Set(n.since.step(now, operands))
		default:
			n.out = n.delay.step(andTable[operands]) // a delay has its input on both sides
		}
	}
	if now >= c.awakeUntil {
		c.sleep(now)
	}
}

// Reset prepares for tick 0.
func (c *Circuit) Reset() {
	c.rest = rest{}
	for n := c.first; n != nil; n = n.next {
		n.since.reset()
		n.delay.reset()
	}
}

// Empty reports whether Step has nothing to do.
func (c *Circuit) Empty() bool { return c.first == nil }
