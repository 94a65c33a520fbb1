package robustness

import (
	"iter"

	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

// compute fills a stage from its operands, which must have been filled.
func (d *division) compute(s *stage, traceTicks int) {
	needed := s.len()
	switch s.kind {
	case pipelineStage, eventuallyAtZeroStage: // The pipeline has filled these.
	case andStage:
		for from, size := range blocks(needed) {
			left, right := d.operands(s, from, size)
			andBlock(left, right, size, &d.out)
			d.storeOut(s, from, size)
		}
	case laterStage:
		d.shift(s, min(s.bound, int64(s.right.len())))
	case earlierStage:
		d.shift(s, -s.bound)
	case untilStage:
		d.until(s)
	case unboundedUntilStage:
		// If the last tick is the one past the end of the trace, it stays unknown. Otherwise it is overwritten.
		s.set(needed-1, unknown)
		d.untilWithFixedEnd(s, traceTicks, unknown)
	case onceStage:
		d.slidingOr(s, int(min(s.bound, int64(needed))), 0)
	case unboundedSinceStage:
		d.unboundedSince(s)
	default:
		panic(s.kind.unhandled())
	}
}

// shift gives each tick the margin that the operand has so many ticks later.
func (d *division) shift(s *stage, ticks int64) {
	for from, size := range blocks(s.len()) {
		s.store(part{margins: d.right.read(s.right, int64(from)+ticks, size), firstTick: from, to: size})
	}
}

// until computes an untilStage in the cheapest way that its window allows.
func (d *division) until(s *stage) {
	// The operands stay the same after the last tick that they hold, so no later tick is a better goal.
	lastHeld := int64(max(s.left.len(), s.right.len()) - 1)
	switch {
	case s.len() == 1 || s.bound >= lastHeld:
		d.untilWithFixedEnd(s, int(min(s.bound, lastHeld))+1, surelyFalse)
	case s.left == trueStage:
		d.slidingOr(s, int(s.bound), int(s.bound))
	default:
		d.slidingUntil(s, int(s.bound))
	}
}

// untilWithFixedEnd computes an until whose windows all stop before the tick end, given its margin at that tick.
func (d *division) untilWithFixedEnd(s *stage, end int, atEnd margin) {
	after := atEnd
	needed := s.len()
	if s.left == trueStage && needed < end {
		// With no guard, the ticks that are not needed only count with their "or", which is faster to find.
		for from, size := range blocks(end - needed) {
			goal := d.right.read(s.right, int64(needed+from), size)
			after = after.or(goal.orAll(0, size))
		}
		end = needed
	}
	carried := after.toRange()
	for done, size := range blocks(end) {
		from := end - done - size
		guard, goal := d.operands(s, from, size)
		scanBlock(floats.Until, guard, goal, &carried, size, &d.out)
		d.storeOut(s, from, size)
	}
}

// slidingOr computes the "or" of the operand over windows of width+1 ticks.
// Each window ends ahead ticks after the tick that it is for.
func (d *division) slidingOr(s *stage, width, ahead int) {
	d.startHistories(width, 1)
	for from, size := range blocks(s.len() + ahead) {
		d.blocks.workspace.window(d.histories, d.cells, d.right.read(s.right, int64(from), size), size, &d.out)
		d.storeOut(s, from-ahead, size)
	}
}

// slidingUntil computes "left until_excl[0,bound] right".
func (d *division) slidingUntil(s *stage, bound int) {
	d.startHistories(bound, 2)
	for from, size := range blocks(s.len() + bound) {
		guard, goal := d.operands(s, from, size)
		d.blocks.workspace.until(d.histories, d.cells, guard, goal, size, &d.out)
		d.storeOut(s, from-bound, size)
	}
}

// startHistories prepares the histories of a window that remembers so many ticks, of so many inputs.
func (d *division) startHistories(remembers, inputs int) {
	var cells int64
	d.histories = d.histories[:0]
	for range inputs {
		d.histories = d.program.appendHistories(d.histories, &cells, int64(remembers))
	}
	d.cells = offline.Resize(d.cells, int(cells))
	for i := range d.histories {
		d.histories[i].reset(d.cells)
	}
}

func (d *division) unboundedSince(s *stage) {
	carried := surelyFalse.toRange()
	for from, size := range blocks(s.len()) {
		guard, trigger := d.operands(s, from, size)
		scanBlock(floats.Since, guard, trigger, &carried, size, &d.out)
		d.storeOut(s, from, size)
	}
}

// operands returns those of a stage at size ticks from a tick on.
func (d *division) operands(s *stage, from, size int) (left, right operand) {
	return d.left.read(s.left, int64(from), size), d.right.read(s.right, int64(from), size)
}

// storeOut stores the margins in d.out, which are those of size ticks from a tick on.
func (d *division) storeOut(s *stage, from, size int) {
	s.store(part{margins: operand{column: &d.out}, firstTick: from, to: size})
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
