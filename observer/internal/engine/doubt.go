package engine

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// Doubted returns the ticks, among those that a watch could still decide, at
// which it might be False by now had no sample been missing. A watch of tick 0
// has only that tick. It must not be asleep: see [Run.CatchUp].
func (r *Run) Doubted(w *Watch, now int64) ticks.Set {
	d := doubter{r, now, map[*node]hopes{}, map[int]hopes{}}
	for _, n := range w.cone {
		if n.kind >= lift {
			d.lines[n] = d.line(n)
		} else {
			d.values[n.slot] = d.value(n)
		}
	}
	if w.root == nil {
		return d.of(w.value).no
	}
	return d.line(w.root).no
}

// hopes are the ticks that could be True, and False, by now. A missing sample could be either.
type hopes struct{ yes, no ticks.Set }

func (h hopes) flipped(flip word) hopes {
	if flip != 0 {
		return hopes{h.no, h.yes}
	}
	return h
}

func (h hopes) and(g hopes) hopes { return hopes{h.yes.Intersect(g.yes), h.no.Union(g.no)} }

type doubter struct {
	*Run
	now    int64
	lines  map[*node]hopes
	values map[int]hopes // of the verdicts about tick 0
}

func (d doubter) of(o operand) hopes {
	if o.line != nil {
		return d.lines[o.line].flipped(o.flip)
	}
	return d.values[o.slot].flipped(o.flip)
}

func (d doubter) value(n *node) hopes {
	var yes, no bool
	switch verdict := d.verdicts[n.slot]; {
	case n.kind == and:
		return d.of(n.left).and(d.of(n.right))
	case !verdict.IsUnknown():
		yes, no = verdict.IsTrue(), verdict.IsFalse()
	case n.kind == quest:
		yes, no = !d.quests[n.state].Reached.IsFalse(), !d.quests[n.state].Held.IsTrue()
	case n.kind == search:
		// The ticks past their horizon are False, or else could be either.
		in, next, oldest := d.of(n.right), n.bounds.From+d.cursors[n.state].missed, d.now-n.horizon+1
		rest := ticks.Of(max(next, oldest), min(n.bounds.To, ticks.Forever))
		yes, no = next < oldest || len(rest.Intersect(in.yes)) > 0, n.bounds.To <= d.now && len(rest.Minus(in.no)) == 0
	}
	zero := map[bool]ticks.Set{true: ticks.Of(0, 0)}
	return hopes{zero[yes], zero[no]}
}

func (d doubter) line(n *node) (h hopes) {
	var open ticks.Set
	d.eachRun(n, extent{From: max(d.now-n.reach+1, 0), To: d.now}, func(s Span) {
		switch s.Verdict {
		case kleene.True:
			h.yes = h.yes.Append(s.From, s.To)
		case kleene.False:
			h.no = h.no.Append(s.From, s.To)
		default:
			open = open.Append(s.From, s.To)
		}
	})
	if len(open) == 0 {
		return h
	}
	forGood := open.Intersect(ticks.Of(0, d.now-n.horizon))
	derived := d.derive(n, hopes{h.yes.Union(forGood), h.no.Union(forGood)})
	return hopes{h.yes.Union(forGood).Union(derived.yes.Intersect(open)), h.no.Union(forGood).Union(derived.no.Intersect(open))}
}

// derive returns the hopes of the ticks within the horizon, given those that are final.
func (d doubter) derive(n *node, final hopes) hopes {
	left, right, a, b := d.of(n.left), d.of(n.right), n.bounds.From, n.bounds.To
	switch n.kind {
	case until:
		f := d.frontiers[n.state]
		return hopes{ticks.Of(0, f.Barren-1), ticks.Of(0, f.Hopeful-1)}
	case gate, root:
		return left.and(right).flipped(n.flip)
	case window:
		back := ticks.Range{From: -b, To: -a}
		return hopes{right.yes.Plus(back), right.no.Complement().Plus(back).Complement()}
	case delay:
		return hopes{right.yes.Plus(ticks.Range{From: b, To: b}), right.no.Plus(ticks.Range{From: b, To: b})}
	case untilChain:
		return chained(left.mirror(), right.mirror(), hopes{}).mirror()
	case sinceChain:
		return chained(left, right, hopes{final.yes, final.no.Union(ticks.Of(-1, -1))})
	default: // a lift, whose ticks are all final
		return hopes{}
	}
}

func (h hopes) mirror() hopes { return hopes{h.yes.Mirror(), h.no.Mirror()} }

// chained is machine.Chain on sets.
func chained(hold, goal, known hopes) hopes {
	ripple := func(seeds, path ticks.Set) (reached ticks.Set) {
		for _, run := range seeds.Union(path) {
			reached = reached.Append(seeds.Next(run.From).From, run.To)
		}
		return reached
	}
	return hopes{ripple(goal.yes.Union(known.yes), hold.yes), ripple(goal.no.Intersect(hold.no).Union(known.no), goal.no)}
}
