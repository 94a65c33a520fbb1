package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

func (r *GraphState) quest(n *node, now int64) {
	sides := n.sides(r.verdicts)
	q := r.quests[n.state].Step(now, n.bounds, sides.left, sides.right)
	r.quests[n.state], r.verdicts[n.slot] = q, q.Verdict()
}

// A cursor is the state of a search.
type cursor struct {
	missed int64 // so many ticks from the start of the window are False
	gained int64 // how many of them the last step found
}

// search is eventually[a,b] of a timeline at tick 0 alone, which needs no memory for its window.
func (r *GraphState) search(n *node, now int64) {
	c := &r.cursors[n.state]
	if c.gained = 0; !r.verdicts[n.slot].IsUnknown() {
		return
	}
	found := r.finds(n, extent{From: now &^ (machine.PerWord - 1), To: now})
	for _, ticks := range r.late(n.right.line) {
		found = found || r.finds(n, ticks)
	}
	// A tick that is open past its horizon is open for good, and the cursor stays there.
	if next := n.bounds.From + c.missed; now-n.horizon <= next && next <= now {
		c.gained = r.runEnd(n.right.line, next, min(now, n.bounds.To), machine.Falses.Flip(n.right.flip)) + 1 - next
		c.missed += c.gained
	}
	switch {
	case found:
		r.verdicts[n.slot] = kleene.True
	case c.missed > n.bounds.To-n.bounds.From:
		r.verdicts[n.slot] = kleene.False
	}
}

func (r *GraphState) finds(n *node, ticks extent) bool {
	from, to := max(ticks.From, n.bounds.From), min(ticks.To, n.bounds.To)
	return r.afterLast(n.right.line, to, from, machine.Trues.Flip(n.right.flip)) > from
}
