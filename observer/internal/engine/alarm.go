package engine

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// While no comparison changes, a step decides only single ticks, and the next
// step the ticks after those. They are fronts, which move along the timelines.
// Each node reads at fixed distances from the fronts of its operands. It does
// the same at each step for as long as it reads the same there.

// Alarm returns the first step after now that may not repeat step now, one tick
// later. The watch may sleep until then, or until a comparison that it reads
// changes. It must have taken tick now, at which none changed.
//
// Timelines are searched at most sight ticks ahead.
func (r *Run) Alarm(w *Watch, now, sight int64) int64 {
	s := scout{Run: r, now: now, sight: sight, steps: machine.Never - now - 1}
	for _, n := range w.cone {
		if s.visit(n); s.steps <= 0 {
			return now + 1
		}
	}
	if w.root != nil {
		s.visit(w.root)
	}
	return now + 1 + max(s.steps, 0)
}

// A scout finds for how many steps the last is sure to repeat.
type scout struct {
	*Run
	now, sight int64
	steps      int64
}

func (s *scout) until(step int64) { s.steps = min(s.steps, step-s.now-1) }

func (s *scout) visit(n *node) {
	moving := n.kind >= lift && s.followFronts(n)
	left, right, a, b := n.left.line, n.right.line, n.bounds.From, n.bounds.To
	switch n.kind {
	case since:
		s.until(s.timers[n.state].Alarm(s.now))
	case recall:
		s.steps = min(s.steps, s.lasts(right, s.now-b-1)-1) // its readers need it the same as at the last step
	case quest:
		s.until(s.quests[n.state].Alarm(s.now, n.bounds))
	case search:
		s.visitSearch(n)
	case until:
		if c := &s.cells[n.id]; !moving {
			s.until(s.frontiers[n.state].Alarm(n.bounds, c.read.left, c.read.right))
		}
	case root:
		if s.wary {
			s.probe(n, s.now-n.horizon)
		}
		fallthrough
	case gate:
		s.eachFront(left, s.now, func(t int64) { s.probe(right, t) })
		s.eachFront(right, s.now, func(t int64) { s.probe(left, t) })
	case window:
		s.eachFront(right, s.now, func(t int64) {
			if s.read(&n.right, machine.WordOf(t)).Verdict(t) == kleene.True {
				s.probe(n, t-a)
			} else if s.probe(right, t-(b-a)); t < b {
				s.probe(n, t-b)
			}
		})
	case delay:
		s.probe(right, s.now-b)
	case untilChain, sinceChain:
		around := func(t int64) {
			for _, line := range []*node{left, right, n} {
				s.probe(line, t-1)
				s.probe(line, t)
				s.probe(line, t+1)
			}
		}
		s.eachFront(left, s.now, around)
		s.eachFront(right, s.now, around)
	}
}

func (s *scout) visitSearch(n *node) {
	if !s.verdicts[n.slot].IsUnknown() {
		return
	}
	if s.cursors[n.state].gained > 1 {
		s.steps = 0
	}
	s.eachFront(n.right.line, s.now, func(t int64) {
		for _, bound := range []int64{n.bounds.From, n.bounds.To} {
			if t < bound {
				s.steps = min(s.steps, bound-t-1)
			}
		}
	})
}

// followFronts checks that the last step of a timeline had only fronts, and reports whether it had any.
// A front comes from a tick like its own, and lasts while it has an open tick ahead.
func (s *scout) followFronts(n *node) (moving bool) {
	for _, ticks := range s.late(n) {
		if ticks.From != ticks.To {
			s.steps = 0
		}
	}
	s.eachFront(n, s.now, func(t int64) {
		moving = true
		if t == 0 || s.verdict(n, t-1) != s.verdict(n, t) || t < s.now && !s.verdict(n, t+1).IsUnknown() {
			s.steps = 0
		}
		s.probe(n, t+1)
	})
	return moving
}

func (s *scout) probe(n *node, t int64) {
	if s.steps > 0 {
		s.steps = min(s.steps, s.lasts(n, t))
	}
}

// lasts returns for how many steps a reader that moves on from tick t finds what it found there.
func (s *scout) lasts(n *node, t int64) int64 {
	switch {
	case t < 0:
		return -t - 1
	case t >= s.now:
		return machine.Never
	}
	end := s.runEnd(n, t, min(t+min(s.sight, s.steps)+1, s.now), machine.All(s.verdict(n, t)))
	if end == s.now || s.isFront(n, end) { // the run grows as fast as the reader moves
		return machine.Never
	}
	return end - t
}

func (s *scout) isFront(n *node, t int64) bool {
	if machine.WordOf(t) == machine.WordOf(s.now) {
		return !s.fresh(n, s.now).Verdict(t).IsUnknown()
	}
	for _, ticks := range s.late(n) {
		if ticks.From == t {
			return true
		}
	}
	return false
}

// eachFront visits the ticks that step now decided, if they were all fronts.
func (r *Run) eachFront(n *node, now int64, visit func(t int64)) {
	for _, ticks := range r.late(n) {
		visit(ticks.From)
	}
	for fresh := r.fresh(n, now); fresh != 0; fresh &= fresh - 1 {
		visit(first(fresh, machine.WordOf(now)))
	}
}
