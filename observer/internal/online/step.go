package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Judge is Step for a watch that has no horizon. It returns the verdict.
func (c *Circuit) Judge(now int64) kleene.Value {
	if !c.plain {
		c.Step(now)
		return c.Verdict()
	}
	// Most such watches have only and and since. With no call in it, their loop stays in registers.
	for i, wires := 0, c.wires; i < len(wires); i++ {
		w := &wires[i]
		sides := w.sides()
		if w.timers != nil {
			timers := w.timers.Step(now, w.bounds.To, sides.left, sides.right)
			*w.timers, sides.right = timers, timers.Verdict(now)
		}
		*w.out = sides.right
	}
	return c.Verdict()
}

// Step has the watch take tick now, whose comparisons must have been made. If it
// has slept, [GraphState.CatchUp] comes first. If it has a horizon, [Report] must follow.
func (c *Circuit) Step(now int64) {
	if machine.WordOf(now) != c.head {
		c.turn(machine.WordOf(now))
	}
	r, wires := c.run, c.wires
	r.anyLate = false
	for i := range wires {
		w := &wires[i]
		if cell := w.cell; cell != nil {
			if cell.ticks > now { // another watch has stepped it
				r.anyLate = r.anyLate || cell.late > 0
				continue
			}
			cell.ticks = now + 1
		}
		switch w.kind {
		case and:
			*w.out = w.sides().right
		case since:
			sides := w.sides()
			timers := w.timers.Step(now, w.bounds.To, sides.left, sides.right)
			*w.timers, *w.out = timers, timers.Verdict(now)
		case lift:
			*w.head = w.begin(now) | machine.At(now, *w.goal)
		case until:
			sides := w.sides()
			if *w.head, w.cell.read = w.begin(now), sides; !w.frontier.Idle(now, w.bounds, sides.left, sides.right) {
				r.until(w, now)
			}
		case gate:
			if *w.head = w.begin(now) | w.both(); r.anyLate {
				r.gateLate(w.node, w.cell, now)
			}
		case window:
			*w.head = w.begin(now)
			r.window(w, now)
		default:
			r.stepRare(w, now)
		}
	}
}

func (r *GraphState) stepRare(w *wire, now int64) {
	if w.head != nil {
		*w.head = w.begin(now)
	}
	switch w.kind {
	case recall:
		*w.out = r.recalled(w.node, now)
	case quest:
		r.quest(w.node, now)
	case search:
		r.search(w.node, now)
	case delay:
		r.delay(w.node, w.cell, now)
	default:
		r.chain(w.node, w.cell, now)
	}
}

// Verdict returns the newest of a watch that has no horizon.
func (c *Circuit) Verdict() kleene.Value { return c.root.sides().right }
