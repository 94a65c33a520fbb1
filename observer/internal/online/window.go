package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// window is eventually[a,b] of a timeline. One True tick, a hit, decides every
// window that has it. False ticks, misses, must fill a window.
func (r *GraphState) window(w *wire, now int64) {
	if r.anyLate {
		for _, ticks := range r.late(w.right.line) {
			r.slide(w.node, w.cell, now, ticks)
		}
	}
	fresh, k := *w.rightHead&^r.cells[w.right.line.id].before, machine.WordOf(now)
	if fresh == 0 {
		return
	}
	// Most often the newest ticks prolong a run of misses, and each decides one more window.
	from, b := first(fresh, k), w.bounds.To
	if fresh.Flip(w.right.flip) == machine.Falses&machine.From(from)&machine.UpTo(now) &&
		from-b >= max(now-w.horizon, 1) && r.verdict(w.node, from-b-1) == kleene.False {
		r.decide(w, now, extent{From: from - b, To: now - b}, machine.Falses)
		return
	}
	r.slide(w.node, w.cell, now, extent{From: from, To: last(fresh, k)})
}

// slide decides what follows from the operand at some ticks.
func (r *GraphState) slide(n *node, c *cell, now int64, ticks extent) {
	in, a, b := n.right.line, n.bounds.From, n.bounds.To
	oldest, changed := max(now-n.horizon, 0), none
	for t := max(ticks.From, oldest); t <= ticks.To; t++ {
		start, verdicts := max(t-(b-a), oldest), machine.All(r.verdict(in, t))
		switch verdicts.Flip(n.right.flip) {
		case machine.Trues:
			start = r.afterLast(in, t-1, start, verdicts) // that hit has decided the windows before
			t = r.runEnd(in, t, ticks.To, verdicts)
			r.fill(n, max(start-a, oldest), t-a, machine.Trues, &changed)
		case machine.Falses:
			start = r.runStart(n, t, start, verdicts)
			t = r.runEnd(in, t, min(ticks.To+(b-a), now), verdicts)
			r.fill(n, max(start-a, oldest), t-b, machine.Falses, &changed)
		default:
			t = r.runEnd(in, t, ticks.To, verdicts)
		}
	}
	r.note(n, c, now, changed)
}

func (r *GraphState) fill(n *node, from, to int64, verdict word, changed *extent) {
	for t := from; t <= to; t = t | (machine.PerWord - 1) + 1 {
		k := machine.WordOf(t)
		r.put(n, k, verdict&machine.Between(k, t, to), changed)
	}
}

// afterLast returns the tick after the last that has a verdict, from t back to the limit, or else the limit.
func (r *GraphState) afterLast(n *node, t, limit int64, verdict word) int64 {
	for ; t >= limit; t = t&^(machine.PerWord-1) - 1 {
		k := machine.WordOf(t)
		if found := *r.word(n, k) & verdict & machine.UpTo(t); found != 0 {
			return max(last(found, k)+1, limit)
		}
	}
	return limit
}

// runStart is runEnd in a mirror, on the operand of window n. A run of misses
// is searched again each time it grows, so the search leaves a shortcut: from a
// word that is all misses, to the nearest before it that may not be.
func (r *GraphState) runStart(n *node, t, limit int64, verdict word) int64 {
	k, lowest := machine.WordOf(t), machine.WordOf(limit)
	others := (*r.word(n.right.line, k) ^ verdict) & machine.UpTo(t)
	if others == 0 {
		// A shortcut has the size of the ring added, so that one from an earlier turn leads nowhere.
		top, size := k-1, int64(n.mask)+1
		for k = top; k >= lowest && *r.word(n.right.line, k) == verdict; {
			if to := r.shortcuts[n.state+n.place(k)]; to > k {
				k = to - size
			} else {
				k--
			}
		}
		if k < top {
			r.shortcuts[n.state+n.place(top)] = max(k, lowest-1) + size
		}
		if k < lowest {
			return limit
		}
		others = *r.word(n.right.line, k) ^ verdict
	}
	return max(last(others, k)+1, limit)
}
