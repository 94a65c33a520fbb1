package online

import (
	"math/bits"

	"github.com/tristl/tristl/observer/internal/machine"
)

// A chain is until_excl or since_excl with no bounds: goal holds now, or else
// hold does and the chain holds at the neighbouring tick.
func (r *GraphState) chain(n *node, c *cell, now int64) {
	r.spread(n, c, now, extent{From: now, To: now})
	for _, ticks := range r.late(n.left.line) {
		r.spread(n, c, now, ticks)
	}
	for _, ticks := range r.late(n.right.line) {
		r.spread(n, c, now, ticks)
	}
}

// spread updates the words of some ticks, and those that depend on them for as long as they change.
func (r *GraphState) spread(n *node, c *cell, now int64, ticks extent) {
	oldest, changed := machine.WordOf(max(now-n.horizon, 0)), none
	from, to, head := max(machine.WordOf(ticks.From), oldest), machine.WordOf(ticks.To), machine.WordOf(now)
	if n.kind == sinceChain {
		for k := from; k <= head && (r.put(n, k, r.sinceWord(n, k), &changed) != 0 || k < to); {
			k++
		}
	} else {
		for k := to; k >= oldest && (r.put(n, k, r.untilWord(n, k, head), &changed) != 0 || k > from); {
			k--
		}
	}
	r.note(n, c, now, changed)
}

func (r *GraphState) sinceWord(n *node, k int64) word {
	before := machine.Falses // tick 0
	if k > 0 {
		before = *r.word(n, k-1)
	}
	return machine.Chain(r.read(&n.left, k), r.read(&n.right, k), before, *r.word(n, k))
}

// untilWord is sinceWord in a mirror.
func (r *GraphState) untilWord(n *node, k, head int64) word {
	var after word // a tick to come is Unknown
	if k < head {
		after = *r.word(n, k+1)
	}
	return mirror(machine.Chain(mirror(r.read(&n.left, k)), mirror(r.read(&n.right, k)), mirror(after), 0))
}

// mirror reverses the order of the ticks.
func mirror(w word) word { return word(bits.Reverse64(uint64(w))).Flip(machine.Trues) }
