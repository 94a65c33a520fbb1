package online

import "github.com/tristl/tristl/observer/internal/machine"

// gateLate follows the late changes of the operands of an and.
func (r *GraphState) gateLate(n *node, c *cell, now int64) {
	for _, ticks := range r.late(n.left.line) {
		r.join(n, c, now, ticks)
	}
	for _, ticks := range r.late(n.right.line) {
		r.join(n, c, now, ticks)
	}
}

func (r *GraphState) both(n *node, k int64) word { return r.read(&n.left, k).And(r.read(&n.right, k)) }

func (r *GraphState) join(n *node, c *cell, now int64, ticks extent) {
	changed := none
	for k := machine.WordOf(ticks.From); k <= machine.WordOf(ticks.To); k++ {
		r.put(n, k, r.both(n, k)&machine.Between(k, ticks.From, ticks.To), &changed)
	}
	r.note(n, c, now, changed)
}
