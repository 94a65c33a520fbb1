package online

import "github.com/tristl/tristl/observer/internal/machine"

// until takes a step that may decide something, given the operands in its cell.
func (r *GraphState) until(w *wire, now int64) {
	var yes, no extent
	*w.frontier, yes, no = w.frontier.Step(now, w.bounds, w.cell.read.left, w.cell.read.right)
	if yes.From <= yes.To {
		r.decide(w, now, yes, machine.Trues)
	}
	if no.From <= no.To { // these follow those, so that they join into one change
		r.decide(w, now, no, machine.Falses)
	}
}
