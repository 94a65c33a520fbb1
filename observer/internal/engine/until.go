package engine

import "github.com/tristl/tristl/observer/internal/machine"

// until takes a step that may decide something, given the operands in its cell.
func (r *Run) until(w *wire, now int64) {
	var yes, no extent
	*w.frontier, yes, no = w.frontier.Step(now, w.bounds, w.cell.read.left, w.cell.read.right)
	if yes.From <= yes.To {
		r.decide(w, now, yes, machine.Trues)
	}
	if no.From <= no.To {
		r.decide(w, now, no, machine.Falses)
	}
}

// decide gives some open ticks a verdict. Those of one step touch, and so are one change.
func (r *Run) decide(w *wire, now int64, ticks extent, verdict word) {
	if machine.WordOf(ticks.From) == machine.WordOf(now) {
		*w.head |= verdict & machine.From(ticks.From) & machine.UpTo(ticks.To)
		return
	}
	r.paint(w.node, ticks, verdict)
	r.note(w.node, w.cell, now, ticks)
}
