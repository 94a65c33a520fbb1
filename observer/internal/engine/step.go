package engine

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Step has a watch take tick now, whose comparisons must have been made. If it
// has slept, [Run.CatchUp] comes first. If it has a horizon, [Report] must follow.
func (r *Run) Step(w *Watch, now int64) {
	if len(w.values) > 0 {
		r.stepValues(w.values, now)
	}
	if len(w.lifts) > 0 {
		r.stepLifts(w.lifts, now)
	}
	r.anyLate = false
	for i, n := range w.others {
		c := &r.cells[n.id]
		if c.ticks > now { // another watch has stepped it
			r.anyLate = r.anyLate || c.late > 0
			continue
		}
		c.ticks = now + 1
		switch n.kind {
		case until:
			r.begin(n, c, now)
			if c.read = n.sides(r.verdicts); !r.frontiers[n.state].Idle(now, n.bounds, c.read.left, c.read.right) {
				r.until(n, c, now)
			}
		case gate:
			k := machine.WordOf(now)
			if *r.begin(n, c, now) |= r.read(&n.left, k).And(r.read(&n.right, k)); r.anyLate {
				r.gateLate(n, c, now)
			}
		case window:
			r.window(n, c, now)
		case and, since:
			r.stepValues(w.others[i:i+1], now)
		case lift:
			r.stepLifts(w.others[i:i+1], now)
		case recall:
			r.verdicts[n.slot] = r.recalled(n, now)
		case quest:
			r.quest(n, now)
		case search:
			r.search(n, now)
		case delay:
			r.delay(n, c, now)
		default:
			r.chain(n, c, now)
		}
	}
}

// stepValues takes nodes that are and or since. Like stepLifts, it makes no
// call, so its loop stays in registers.
func (r *Run) stepValues(nodes []*node, now int64) {
	verdicts := r.verdicts
	for _, n := range nodes {
		sides := n.sides(verdicts)
		if n.kind == since {
			timers := &r.timers[n.state]
			*timers = timers.Step(now, n.bounds.To, sides.left, sides.right)
			sides.right = timers.Verdict(now)
		}
		verdicts[n.slot] = sides.right
	}
}

func (r *Run) stepLifts(nodes []*node, now int64) {
	for _, n := range nodes {
		c := &r.cells[n.id]
		c.ticks = now + 1
		*r.begin(n, c, now) |= machine.At(now, r.verdicts[n.right.slot])
	}
}

// Verdict returns the newest of a watch that has no horizon.
func (r *Run) Verdict(w *Watch) kleene.Value { return w.verdict(r.verdicts) }

func (w *Watch) verdict(verdicts []kleene.Value) kleene.Value {
	return kleene.Value(word(verdicts[w.value.slot]).Flip(w.value.flip))
}

// sides returns the operands of a node that reads one verdict of each.
func (n *node) sides(verdicts []kleene.Value) pair {
	return n.pairs[(verdicts[n.left.slot]*4+verdicts[n.right.slot])%16]
}
