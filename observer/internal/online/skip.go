package online

import "github.com/tristl/tristl/observer/internal/machine"

// CatchUp has a sleeping watch take the ticks up to now. It cannot sleep on
// from there: it must take the next step, or else the run is only to be read.
func (r *GraphState) CatchUp(w *Watch, now int64) {
	for _, n := range w.cone {
		r.skip(n, now)
	}
	r.skip(w.root, now)
}

// skip takes the ticks up to the one given, by repeating the last step of a node.
func (r *GraphState) skip(n *node, to int64) {
	if !n.stamped || r.cells[n.id].ticks > to {
		return
	}
	c := &r.cells[n.id]
	switch n.kind {
	case search:
		r.cursors[n.state].missed += r.cursors[n.state].gained * (to + 1 - c.ticks)
	case until:
		r.frontiers[n.state], _, _ = r.frontiers[n.state].Step(to, n.bounds, c.read.left, c.read.right)
	}
	if n.kind >= lift {
		r.moveFronts(n, c, to)
	}
	c.ticks = to + 1
}

func (r *GraphState) moveFronts(n *node, c *cell, to int64) {
	// New words may take the place of the fronts, so their verdicts are read first.
	now, late, falses := c.ticks-1, r.changes[n.changes:][:c.late], uint64(0)
	for i := range late {
		falses |= uint64(r.verdict(n, late[i].From)>>1&1) << (i % mostChanges)
	}
	head := r.word(n, machine.WordOf(now))
	fresh, oldest := *head&^c.before, machine.WordOf(to)-int64(n.mask)

	// A front at the newest tick fills the new words. With none, they are empty.
	newest := machine.All(fresh.Verdict(now))
	*head |= newest & machine.From(now)
	for k := max(machine.WordOf(now)+1, oldest); k <= machine.WordOf(to); k++ {
		head = r.word(n, k)
		*head = newest
	}
	*head &= machine.UpTo(to)

	for i := range late {
		t := late[i].From
		r.paint(n, extent{From: max(t+1, oldest*machine.PerWord), To: t + to - now}, machine.Trues<<(falses>>(i%mostChanges)&1))
	}
	for rest := fresh &^ machine.From(now); rest != 0; rest &= rest - 1 {
		t := first(rest, machine.WordOf(now))
		r.paint(n, extent{From: max(t+1, oldest*machine.PerWord), To: t + to - now}, machine.All(fresh.Verdict(t)))
	}
}
