package robustness

import (
	"iter"

	"github.com/tristl/tristl/observer/internal/offline"
)

// compute fills a stage from its operands, in a trace of so many ticks.
func (t *Trace) compute(s *stage, ticks int) {
	wanted := s.margins.len()
	switch s.kind {
	case both:
		for from, size := range blocks(wanted) {
			andBlock(t.operands(s, from, size))
			s.put(from, t.out.first(size))
		}
	case ahead:
		t.shift(s, min(s.ticks, int64(s.right.length())))
	case behind:
		t.shift(s, -s.ticks)
	case within:
		// Past the last tick that the operands hold, none is a better goal than that one.
		if last := int64(max(s.left.length(), s.right.length()) - 1); wanted == 1 || s.ticks >= last {
			t.sweepBack(s, int(min(s.ticks, last))+1, surelyNot)
		} else {
			t.slide(s, int(s.ticks), int(s.ticks))
		}
	case endless:
		s.margins.slice(wanted-1, wanted).fill(anything) // which stays if that is the tick past the end
		t.sweepBack(s, ticks, anything)
	case lately:
		t.slide(s, int(min(s.ticks, int64(wanted))), 0)
	case ever:
		h := freshHead
		for from, size := range blocks(wanted) {
			hold, trigger, out := t.operands(s, from, size)
			out.fill(surely)
			h.sinceBlock(hold, trigger, out, out)
			s.put(from, out)
		}
	}
}

func (t *Trace) shift(s *stage, ticks int64) {
	for from, size := range blocks(s.margins.len()) {
		s.put(from, s.right.read(int64(from)+ticks, t.right.first(size)))
	}
}

// sweepBack is an until whose every window ends before one tick, at which its margin is given.
func (t *Trace) sweepBack(s *stage, end int, after bound) {
	if wanted := s.margins.len(); s.left == (tap{}) && wanted < end {
		for from, size := range blocks(end - wanted) {
			after = after.or(greatest(s.right.read(int64(wanted+from), t.right.first(size))))
		}
		end = wanted
	}
	for done, size := range blocks(end) {
		from := end - done - size
		hold, goal, out := t.operands(s, from, size)
		after = untilBackward(after, hold, goal, out)
		s.put(from, out)
	}
}

// slide is a window or an until over a tick and so many before it, which gives each margin lag ticks late.
func (t *Trace) slide(s *stage, before, lag int) {
	h, isWindow := freshHead, s.left == tap{}
	if isWindow {
		t.cells = offline.Resize(t.cells, before+2)
		fill(t.cells, surelyNot)
	} else {
		t.stretches = offline.Resize(t.stretches, before+2)
		fill(t.stretches, emptyStretch)
	}
	for from, size := range blocks(s.margins.len() + lag) {
		if isWindow {
			h.windowBlock(t.cells, s.right.read(int64(from), t.right.first(size)), t.out.first(size))
		} else {
			hold, goal, out := t.operands(s, from, size)
			h.untilBlock(t.stretches, hold, goal, out)
		}
		s.put(from-lag, t.out.first(size))
	}
}

// operands returns those of a stage at so many ticks, and room for the result.
func (t *Trace) operands(s *stage, from, size int) (left, right, out column) {
	return s.left.read(int64(from), t.left.first(size)), s.right.read(int64(from), t.right.first(size)), t.out.first(size)
}

// blocks yields the start and the size of each block of so many ticks.
func blocks(ticks int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for at := 0; at < ticks && yield(at, min(traceBlock, ticks-at)); {
			at += traceBlock
		}
	}
}
