package engine

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// window is eventually[a,b] of a timeline. One True tick, a hit, decides every
// window that has it. False ticks, misses, must fill a window.
func (r *Run) window(w *wire, now int64) {
	n, c := w.node, w.cell
	if r.anyLate {
		for _, ticks := range r.late(n.right.line) {
			r.slide(n, c, now, ticks)
		}
	}
	if k, fresh := machine.WordOf(now), *w.rightHead&^r.cells[n.right.line.id].before; fresh != 0 {
		r.slide(n, c, now, extent{From: first(fresh, k), To: last(fresh, k)})
	}
}

// slide decides what follows from the operand at some ticks.
func (r *Run) slide(n *node, c *cell, now int64, ticks extent) {
	in, a, b := n.right.line, n.bounds.From, n.bounds.To
	oldest, changed := max(now-n.horizon, 0), none
	// Most changes carry on the last by one tick, which decides at most one.
	if t := ticks.From; t == ticks.To && t > b && t-b >= oldest {
		verdict := r.read(&n.right, machine.WordOf(t)).Verdict(t)
		switch {
		case verdict == kleene.False && t == now && r.verdict(n, t-b-1) == kleene.False:
			r.settle(n, c, now, t-b, verdict)
			return
		case verdict == kleene.True && r.verdict(in, t-1) == r.verdict(in, t):
			r.settle(n, c, now, t-a, verdict)
			return
		}
	}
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

func (r *Run) settle(n *node, c *cell, now, t int64, verdict kleene.Value) {
	if w := r.word(n, machine.WordOf(t)); w.Verdict(t).IsUnknown() {
		*w |= machine.At(t, verdict)
		r.note(n, c, now, extent{From: t, To: t})
	}
}

func (r *Run) fill(n *node, from, to int64, verdict word, changed *extent) {
	for t := from; t <= to; t = t | (machine.PerWord - 1) + 1 {
		k := machine.WordOf(t)
		r.put(n, k, verdict&machine.Between(k, t, to), changed)
	}
}

// afterLast returns the tick after the last that has a verdict, from t back to the limit, or else the limit.
func (r *Run) afterLast(n *node, t, limit int64, verdict word) int64 {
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
func (r *Run) runStart(n *node, t, limit int64, verdict word) int64 {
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
