package online

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// A timeline is a ring of words. Its readers look at the head, the word of the
// newest tick, at every step. What a step decides in older words is listed as
// late changes: stretches that start and end at a tick just decided.

// none has no tick, and widens to any.
var none = extent{From: machine.Never, To: -1}

// A ring of up to shortRing words is a power of two long, and so needs no division. A longer one wastes no word.
const shortRing = 64

// place returns where word k is in the ring of a node.
func (n *node) place(k int64) int {
	if n.mask < shortRing {
		return int(k) & n.mask
	}
	return int(uint64(k) % uint64(n.mask+1))
}

func (r *GraphState) word(n *node, k int64) *word { return &r.words[n.ring+n.place(k)] }

func (r *GraphState) read(o *operand, k int64) word { return r.word(o.line, k).Flip(o.flip) }

func (r *GraphState) verdict(n *node, t int64) kleene.Value {
	return r.word(n, machine.WordOf(t)).Verdict(t)
}

// fresh returns what step now added to the head.
func (r *GraphState) fresh(n *node, now int64) word {
	return *r.word(n, machine.WordOf(now)) &^ r.cells[n.id].before
}

func (r *GraphState) late(n *node) []extent { return r.changes[n.changes:][:r.cells[n.id].late] }

// put adds verdicts to word k. It returns those that are new, and widens changed to them.
func (r *GraphState) put(n *node, k int64, verdicts word, changed *extent) word {
	w := r.word(n, k)
	if verdicts &^= *w; verdicts != 0 {
		*w |= verdicts
		changed.From, changed.To = min(changed.From, first(verdicts, k)), max(changed.To, last(verdicts, k))
	}
	return verdicts
}

// paint gives some ticks the verdict that a word has throughout.
func (r *GraphState) paint(n *node, ticks extent, verdict word) {
	if ticks.From > ticks.To {
		return
	}
	k, part := machine.WordOf(ticks.From), machine.From(ticks.From)
	for ; k < machine.WordOf(ticks.To); k, part = k+1, machine.Every {
		*r.word(n, k) |= verdict & part
	}
	*r.word(n, k) |= verdict & part & machine.UpTo(ticks.To)
}

// decide gives some open ticks a verdict.
func (r *GraphState) decide(w *wire, now int64, ticks extent, verdict word) {
	if machine.WordOf(ticks.From) == machine.WordOf(now) {
		*w.head |= verdict & machine.From(ticks.From) & machine.UpTo(ticks.To)
		return
	}
	r.paint(w.node, ticks, verdict)
	r.note(w.node, w.cell, now, ticks)
}

// note lists the late part of what step now has changed.
func (r *GraphState) note(n *node, c *cell, now int64, changed extent) {
	changed.From, changed.To = max(changed.From, now-n.horizon), min(changed.To, now&^(machine.PerWord-1)-1)
	switch {
	case changed.From > changed.To:
	case int(c.late) < n.room:
		r.changes[n.changes+int(c.late)] = changed
		c.late++
		r.anyLate = true
	case c.late > 0:
		joined := &r.changes[n.changes+int(c.late)-1]
		joined.From, joined.To = min(joined.From, changed.From), max(joined.To, changed.To)
	}
}

// runEnd returns the last tick before the first, from t on, that has another
// verdict than the word has throughout. It looks no further than the limit.
func (r *GraphState) runEnd(n *node, t, limit int64, verdict word) int64 {
	k := machine.WordOf(t)
	others := (*r.word(n, k) ^ verdict) & machine.From(t)
	for others == 0 {
		if k++; k > machine.WordOf(limit) {
			return limit
		}
		others = *r.word(n, k) ^ verdict
	}
	return min(first(others, k)-1, limit)
}

// eachRun visits the longest stretches of one verdict among some ticks, in order.
func (r *GraphState) eachRun(n *node, ticks extent, visit func(Span)) {
	for t := ticks.From; t <= ticks.To; {
		verdict := r.verdict(n, t)
		end := r.runEnd(n, t, ticks.To, machine.All(verdict))
		visit(Span{t, end, verdict})
		t = end + 1
	}
}

// first returns the earliest tick at which w, as word k, has a bit set.
func first(w word, k int64) int64 {
	return k*machine.PerWord + int64(uint(bits.TrailingZeros64(uint64(w)))/2)
}

// last returns the latest tick at which w, as word k, has a bit set.
func last(w word, k int64) int64 { return k*machine.PerWord + int64(uint(bits.Len64(uint64(w))-1)/2) }

// fronts goes through the ticks that a step of a timeline decided, if each was alone.
type fronts struct {
	tick  int64
	late  []extent
	fresh word
	head  int64
}

func (r *GraphState) fronts(n *node, now int64) fronts {
	return fronts{late: r.late(n), fresh: r.fresh(n, now), head: machine.WordOf(now)}
}

func (f *fronts) next() bool {
	if len(f.late) > 0 {
		f.tick, f.late = f.late[0].From, f.late[1:]
		return true
	}
	fresh := f.fresh
	f.tick, f.fresh = first(fresh, f.head), fresh&(fresh-1)
	return fresh != 0
}
