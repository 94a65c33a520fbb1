package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// recalled returns once[b,b] of an operand that does not look ahead.
func (r *GraphState) recalled(n *node, now int64) kleene.Value {
	t := now - n.bounds.To
	return r.earlier(n, machine.WordOf(t)).Verdict(t)
}

// delay is once[b,b] of an operand that does.
func (r *GraphState) delay(n *node, c *cell, now int64) {
	by := n.bounds.To
	for _, ticks := range r.late(n.right.line) {
		r.shift(n, c, now, extent{From: ticks.From + by, To: min(ticks.To+by, now)})
	}
	r.shift(n, c, now, extent{From: now &^ (machine.PerWord - 1), To: now})
}

func (r *GraphState) shift(n *node, c *cell, now int64, ticks extent) {
	changed := none
	for t := max(ticks.From, now-n.horizon); t <= ticks.To; t = t | (machine.PerWord - 1) + 1 {
		k := machine.WordOf(t)
		start := k*machine.PerWord - n.bounds.To
		low, high := r.earlier(n, machine.WordOf(start)), r.earlier(n, machine.WordOf(start)+1)
		r.put(n, k, machine.Shifted(start, low, high)&machine.Between(k, t, ticks.To), &changed)
	}
	r.note(n, c, now, changed)
}

// earlier returns word k of the operand, which counts as False before tick 0.
func (r *GraphState) earlier(n *node, k int64) word {
	if k < 0 {
		return machine.Falses
	}
	return r.read(&n.right, k)
}
