package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// PossiblyFalse returns the ticks, among those that a watch could still decide, at
// which it might be False by now had no sample been missing. A watch of tick 0
// has only that tick. It must not be asleep: see [GraphState.CatchUp].
func (r *GraphState) PossiblyFalse(w *Watch, now int64) ticks.Set {
	d := doubter{r, now, map[*node]ticks.Truth{}, map[int]ticks.Truth{}}
	for _, n := range w.cone {
		if n.kind >= lift {
			d.lines[n] = d.line(n)
		} else {
			d.values[n.slot] = d.value(n)
		}
	}
	if w.Horizon == 0 {
		return flipped(d.value(w.root), w.root.flip).Fails
	}
	return d.line(w.root).Fails
}

// A doubter finds the truth of each node where a missing sample both holds and fails.
type doubter struct {
	*GraphState
	now    int64
	lines  map[*node]ticks.Truth
	values map[int]ticks.Truth // of the verdicts about tick 0
}

func flipped(t ticks.Truth, flip word) ticks.Truth {
	if flip != 0 {
		return t.Not()
	}
	return t
}

func (d doubter) of(o operand) ticks.Truth {
	if o.line != nil {
		return flipped(d.lines[o.line], o.flip)
	}
	return flipped(d.values[o.slot], o.flip)
}

func (d doubter) value(n *node) ticks.Truth {
	var holds, fails bool
	switch verdict := d.verdicts[n.slot]; {
	case n.kind == and:
		return d.of(n.left).And(d.of(n.right))
	case !verdict.IsUnknown():
		holds, fails = verdict.IsTrue(), verdict.IsFalse()
	case n.kind == quest:
		holds, fails = !d.quests[n.state].Reached.IsFalse(), !d.quests[n.state].Held.IsTrue()
	case n.kind == search:
		// A tick that is past its horizon is False, or else could be either.
		in, next, oldest := d.of(n.right), n.bounds.From+d.cursors[n.state].missed, d.now-n.horizon+1
		rest := ticks.Of(max(next, oldest), min(n.bounds.To, ticks.Forever))
		holds, fails = next < oldest || len(rest.Intersect(in.Holds)) > 0, n.bounds.To <= d.now && len(rest.Minus(in.Fails)) == 0
	}
	zero := map[bool]ticks.Set{true: ticks.Of(0, 0)}
	return ticks.Truth{Holds: zero[holds], Fails: zero[fails]}
}

func (d doubter) line(n *node) ticks.Truth {
	var sets [4]ticks.Set
	d.eachRun(n, extent{From: max(d.now-n.reach+1, 0), To: d.now}, func(s Span) {
		sets[s.Verdict] = sets[s.Verdict].Append(s.From, s.To)
	})
	open := sets[kleene.Unknown]
	forGood := open.Intersect(ticks.Of(0, d.now-n.horizon))
	final := ticks.Truth{Holds: sets[kleene.True].Union(forGood), Fails: sets[kleene.False].Union(forGood)}
	if len(open) == 0 {
		return final
	}
	return final.Plus(d.derive(n, final).Within(open))
}

// derive returns the truth of the ticks within the horizon, given those that are final.
func (d doubter) derive(n *node, final ticks.Truth) ticks.Truth {
	left, right, bounds := d.of(n.left), d.of(n.right), ticks.Window(n.bounds.From, n.bounds.To)
	always := ticks.Truth{Holds: ticks.All}
	switch n.kind {
	case until:
		f := d.frontiers[n.state]
		return ticks.Truth{Holds: ticks.Of(0, f.Barren-1), Fails: ticks.Of(0, f.Hopeful-1)}
	case gate, root:
		return flipped(left.And(right), n.flip)
	case window:
		return always.Until(bounds, right)
	case delay:
		return always.Since(ticks.Range{From: bounds.To, To: bounds.To}, right)
	case untilChain:
		return left.Until(bounds, right)
	case sinceChain: // what is final stands in for the operands that are forgotten
		return left.Plus(ticks.Truth{Fails: final.Fails}).Since(bounds, right.Plus(final))
	default: // a lift, whose ticks are all final
		return ticks.Truth{}
	}
}
