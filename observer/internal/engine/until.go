package engine

import "github.com/tristl/tristl/observer/internal/machine"

// until takes a step that may decide something, given the operands in its cell.
func (r *Run) until(n *node, c *cell, now int64) {
	f := &r.frontiers[n.state]
	var yes, no extent
	*f, yes, no = f.Step(now, n.bounds, c.read.left, c.read.right)
	if yes.From <= yes.To {
		r.decide(n, c, now, yes, machine.Trues)
	}
	if no.From <= no.To {
		r.decide(n, c, now, no, machine.Falses)
	}
}

// decide gives some open ticks a verdict. Those of one step touch, and so are one change.
func (r *Run) decide(n *node, c *cell, now int64, ticks extent, verdict word) {
	if k := machine.WordOf(now); machine.WordOf(ticks.From) == k {
		*r.word(n, k) |= verdict & machine.From(ticks.From) & machine.UpTo(ticks.To)
		return
	}
	r.paint(n, ticks, verdict)
	r.note(n, c, now, ticks)
}
