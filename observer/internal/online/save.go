package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/saved"
)

// Save writes the state of some watches after so many ticks, as package saved
// defines it: by the sub-formulas, and not by what holds them here.
func (r *GraphState) Save(to *saved.Writer, watches []*Watch, ticks int64) {
	awake := r.Clone()
	r.eachNode(watches, func(n *node) {
		awake.skip(n, ticks-1)
		awake.save(to, n, ticks)
	})
}

// Load reads what Save wrote, into a new GraphState. Each of the watches must take the next tick.
func (r *GraphState) Load(from *saved.Reader, watches []*Watch, ticks int64) {
	r.eachNode(watches, func(n *node) {
		if n.stamped {
			r.cells[n.id].ticks = ticks
		}
		r.load(from, n, ticks)
	})
	r.wary = ticks > 0
}

func (r *GraphState) eachNode(watches []*Watch, visit func(*node)) {
	seen := make([]bool, len(r.program.nodes))
	for _, w := range watches {
		for _, n := range w.cone {
			if !seen[n.index] {
				seen[n.index] = true
				visit(n)
			}
		}
		if w.Horizon > 0 {
			visit(w.root)
		}
	}
}

func (r *GraphState) save(to *saved.Writer, n *node, ticks int64) {
	switch b := n.bounds.To; n.kind {
	case since:
		to.Int(ageOf(r.timers[n.state].Sure, ticks, b))
		to.Int(ageOf(r.timers[n.state].Possible, ticks, b))
	case quest:
		to.Verdict(r.quests[n.state].Held)
		to.Verdict(r.quests[n.state].Reached)
	case search:
		if to.Verdict(r.verdicts[n.slot]); r.verdicts[n.slot].IsUnknown() {
			to.Int(r.cursors[n.state].missed)
		}
	case until:
		to.Int(min(ticks-r.frontiers[n.state].Hopeful, b))
		to.Int(min(ticks-r.frontiers[n.state].Barren, b))
	}
	if n.kind >= lift {
		r.eachRun(n, extent{From: max(ticks-n.reach, 0), To: ticks - 1}, func(s Span) {
			to.Verdict(s.Verdict % 3) // both bits can be set only after a state that no run could have
			to.Int(s.To - s.From + 1)
		})
	}
}

func (r *GraphState) load(from *saved.Reader, n *node, ticks int64) {
	switch most := min(ticks, n.bounds.To); n.kind {
	case and:
		r.verdicts[n.slot] = n.sides(r.verdicts).right
	case since:
		sure, possible := from.Int(0, most), from.Int(0, most)
		from.Require(sure == 0 || 0 < possible && possible <= sure)
		r.timers[n.state] = machine.Timers{Sure: timerOf(sure, ticks, n.bounds.To), Possible: timerOf(possible, ticks, n.bounds.To)}
	case quest:
		r.quests[n.state] = machine.Quest{Held: from.Verdict(), Reached: from.Verdict()}
		r.verdicts[n.slot] = r.quests[n.state].Verdict()
	case search:
		if r.verdicts[n.slot] = from.Verdict(); r.verdicts[n.slot] == kleene.Unknown {
			r.cursors[n.state].missed = from.Int(0, max(most-n.bounds.From, 0))
		}
	case until:
		r.frontiers[n.state] = machine.Frontier{Hopeful: ticks - from.Int(0, most), Barren: ticks - from.Int(0, most)}
	}
	for t := max(ticks-n.reach, 0); n.kind >= lift && t < ticks && from.Require(true); {
		verdict, length := from.Verdict(), from.Int(1, ticks-t)
		r.paint(n, extent{From: t, To: t + length - 1}, machine.All(verdict))
		t += length
	}
}

// ageOf returns how far the last trigger lies before the next tick, or 0 if it is out of that tick's window.
func ageOf(timer, ticks, window int64) int64 {
	if timer = min(timer, ticks+window); timer <= ticks {
		return 0
	}
	return ticks + window + 1 - timer
}

func timerOf(age, ticks, window int64) int64 {
	if age == 0 {
		return 0
	}
	return ticks + window + 1 - age
}
