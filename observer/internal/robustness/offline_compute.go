package robustness

import (
	"iter"

	"github.com/tristl/tristl/observer/internal/offline"
)

// compute fills a stage from its operands, which must have been filled.
func (o *Offline) compute(s *stage, traceTicks int) {
	needed := s.margins.len()
	switch s.kind {
	case pipelineStage, eventuallyAtZeroStage: // The pipeline has filled these.
	case andStage:
		for from, size := range blocks(needed) {
			left, right, out := o.block(s, from, size)
			andBlock(left, right, out)
			s.store(from, out)
		}
	case laterStage:
		o.shift(s, min(s.bound, int64(s.right.len())))
	case earlierStage:
		o.shift(s, -s.bound)
	case untilStage:
		o.until(s)
	case unboundedUntilStage:
		// If the last tick is the one past the end of the trace, it stays unknown. Otherwise it is overwritten.
		s.margins.slice(needed-1, needed).fill(unknown)
		o.untilWithFixedEnd(s, traceTicks, unknown)
	case onceStage:
		o.slidingOr(s, int(min(s.bound, int64(needed))), 0)
	case unboundedSinceStage:
		o.unboundedSince(s)
	default:
		panic(s.kind.unhandled())
	}
}

// shift gives each tick the margin that the operand has so many ticks later.
func (o *Offline) shift(s *stage, ticks int64) {
	for from, size := range blocks(s.margins.len()) {
		s.store(from, s.right.read(int64(from)+ticks, o.right.first(size)))
	}
}

// until computes an untilStage in the cheapest way that its window allows.
func (o *Offline) until(s *stage) {
	// The operands stay the same after the last tick that they hold, so no later tick is a better goal.
	lastHeld := int64(max(s.left.len(), s.right.len()) - 1)
	switch {
	case s.margins.len() == 1 || s.bound >= lastHeld:
		o.untilWithFixedEnd(s, int(min(s.bound, lastHeld))+1, surelyFalse)
	case s.left == trueStage:
		o.slidingOr(s, int(s.bound), int(s.bound))
	default:
		o.slidingUntil(s, int(s.bound))
	}
}

// untilWithFixedEnd computes an until whose windows all stop before the tick end, given its margin at that tick.
func (o *Offline) untilWithFixedEnd(s *stage, end int, atEnd margin) {
	after := atEnd
	needed := s.margins.len()
	if s.left == trueStage && needed < end {
		// With no guard, the ticks that are not needed only count with their "or", which is faster to find.
		for from, size := range blocks(end - needed) {
			goal := s.right.read(int64(needed+from), o.right.first(size))
			after = after.or(orAll(goal))
		}
		end = needed
	}
	for done, size := range blocks(end) {
		from := end - done - size
		guard, goal, out := o.block(s, from, size)
		after = untilBackward(after, guard, goal, out)
		s.store(from, out)
	}
}

// slidingOr computes the "or" of the operand over windows of width+1 ticks.
// Each window ends ahead ticks after the tick that it is for.
func (o *Offline) slidingOr(s *stage, width, ahead int) {
	o.cells = offline.Resize(o.cells, width+2)
	fill(o.cells, surelyFalse)
	window := initialOperatorState
	for from, size := range blocks(s.margins.len() + ahead) {
		out := o.out.first(size)
		window.windowBlock(o.cells, s.right.read(int64(from), o.right.first(size)), out)
		s.store(from-ahead, out)
	}
}

// slidingUntil computes "left until_excl[0,bound] right".
func (o *Offline) slidingUntil(s *stage, bound int) {
	o.segments = offline.Resize(o.segments, bound+2)
	fill(o.segments, emptySegment)
	until := initialOperatorState
	for from, size := range blocks(s.margins.len() + bound) {
		guard, goal, out := o.block(s, from, size)
		until.untilBlock(o.segments, guard, goal, out)
		s.store(from-bound, out)
	}
}

func (o *Offline) unboundedSince(s *stage) {
	since := initialOperatorState
	for from, size := range blocks(s.margins.len()) {
		guard, trigger, out := o.block(s, from, size)
		out.fill(surelyTrue) // This is the limit that sinceBlock takes, and True is no limit.
		since.sinceBlock(guard, trigger, out, out)
		s.store(from, out)
	}
}

// block returns the operands of a stage at size ticks from a tick on, and room for as many margins.
func (o *Offline) block(s *stage, from, size int) (left, right, out column) {
	left = s.left.read(int64(from), o.left.first(size))
	right = s.right.read(int64(from), o.right.first(size))
	return left, right, o.out.first(size)
}

// blocks cuts so many ticks into blocks, and yields the first tick and the size of each.
func blocks(ticks int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for from := 0; from < ticks; from += offlineBlockSize {
			if !yield(from, min(offlineBlockSize, ticks-from)) {
				return
			}
		}
	}
}
