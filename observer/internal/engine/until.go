package engine

import "github.com/tristl/tristl/observer/internal/machine"

func (r *Run) until(n *node, c *cell, now int64) {
	r.begin(n, c, now)
	c.hold, c.goal = r.sides(n)
	var yes, no extent
	r.frontiers[n.state], yes, no = r.frontiers[n.state].Step(now, n.bounds, c.hold, c.goal)
	changed := none
	if yes.From <= yes.To {
		r.paint(n, yes, machine.Trues)
		changed = yes
	}
	if no.From <= no.To { // right after those, if there are both
		r.paint(n, no, machine.Falses)
		changed = extent{From: min(changed.From, no.From), To: no.To}
	}
	r.note(n, c, now, changed)
}
