package online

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
func (r *GraphState) Alarm(w *Watch, now, sight int64) int64 {
	s := scout{GraphState: r, now: now, sight: sight, steps: machine.Never - now - 1}
	for _, n := range w.cone {
		if s.visit(n); s.steps <= 0 {
			return now + 1
		}
	}
	s.visit(w.root)
	return now + 1 + max(s.steps, 0)
}

// A scout finds for how many steps the last is sure to repeat.
type scout struct {
	*GraphState
	now, sight int64
	steps      int64
}

func (s *scout) until(step int64) { s.steps = min(s.steps, step-s.now-1) }

func (s *scout) visit(n *node) {
	left, right, a, b := n.left.line, n.right.line, n.bounds.From, n.bounds.To
	switch n.kind {
	case and, lift: // they repeat if their operands do
		return
	case since:
		s.until(s.timers[n.state].Alarm(s.now))
	case recall:
		s.steps = min(s.steps, s.lasts(right, s.now-b-1)-1) // its readers need it the same as at the last step
	case quest:
		s.until(s.quests[n.state].Alarm(s.now, n.bounds))
	case search:
		s.visitSearch(n)
	case until:
		if c := &s.cells[n.id]; c.late == 0 && s.fresh(n, s.now) == 0 {
			s.until(s.frontiers[n.state].Alarm(n.bounds, c.read.left, c.read.right))
		}
		return // and a front of its own lasts as long as the operands do
	case gate, root:
		if n.kind == root && s.wary {
			s.probe(n, s.now-n.horizon)
		}
		s.probeAtFronts(left, right)
		s.probeAtFronts(right, left)
	case window:
		for f := s.fronts(right, s.now); f.next(); {
			if s.read(&n.right, machine.WordOf(f.tick)).Verdict(f.tick) == kleene.True {
				s.probe(n, f.tick-a)
			} else if s.probe(right, f.tick-(b-a)); f.tick < b {
				s.probe(n, f.tick-b)
			}
		}
	case delay:
		s.probe(right, s.now-b)
	default:
		s.visitChain(n)
	}
	if n.kind > lift && s.lags(n) {
		s.followFronts(n)
	}
}

func (s *scout) probeAtFronts(of, probed *node) {
	if of == probed || !s.lags(of) {
		return
	}
	for f := s.fronts(of, s.now); f.next(); {
		s.probe(probed, f.tick)
	}
}

func (s *scout) visitChain(n *node) {
	for _, operand := range []*node{n.left.line, n.right.line} {
		for f := s.fronts(operand, s.now); f.next(); {
			for _, line := range []*node{n.left.line, n.right.line, n} {
				s.probe(line, f.tick-1)
				s.probe(line, f.tick)
				s.probe(line, f.tick+1)
			}
		}
	}
}

func (s *scout) visitSearch(n *node) {
	if !s.verdicts[n.slot].IsUnknown() {
		return
	}
	if s.cursors[n.state].gained > 1 {
		s.steps = 0
	}
	for f := s.fronts(n.right.line, s.now); f.next(); {
		for _, bound := range []int64{n.bounds.From, n.bounds.To} {
			if f.tick < bound {
				s.steps = min(s.steps, bound-f.tick-1)
			}
		}
	}
}

// followFronts checks that the last step of a timeline had only fronts. Each lasts while it has an open tick ahead.
func (s *scout) followFronts(n *node) {
	for _, ticks := range s.late(n) {
		if ticks.From != ticks.To {
			s.steps = 0
		}
	}
	for f := s.fronts(n, s.now); f.next() && f.tick < s.now; {
		if !s.verdict(n, f.tick+1).IsUnknown() {
			s.steps = 0
		}
		s.probe(n, f.tick+1)
	}
}

// lags reports whether the last step of a timeline decided any tick but the newest. A
// reader at that one finds what it found at the last step, and needs no probe.
func (s *scout) lags(n *node) bool {
	return n.kind != lift && (s.cells[n.id].late > 0 || s.fresh(n, s.now)&^machine.From(s.now) != 0)
}

func (s *scout) probe(n *node, t int64) {
	if t < s.now && s.steps > 0 {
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
