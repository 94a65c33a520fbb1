package robustness

import "github.com/tristl/tristl/observer/internal/robustness/floats"

// Without vectors, a window has just one history, whose rings are the cells of a [floats.Chunk]. That takes the
// fewest passes over a block. But the block that completes a chunk also makes a pass over the whole window,
// so a program may limit how long a chunk is. Longer windows work as they do with vectors.

// chunkedWindow is workspace.window for a chunked history.
func chunkedWindow(h *history, cells []floats.Value, in operand, ticks int, out *column) {
	out.exact = in.exact && h.inexactFor == 0
	chunk := h.chunk(cells)
	if out.exact {
		h.upperHeld = 0
		chunk.ExactWindow(out.ends[lower][:ticks], in.values(lower), in.sign())
	} else {
		h.holdUpperEnds(&chunk)
		chunk.Window(&out.ends, in.bothEnds(), in.sign(), ticks)
	}
	h.keepChunk(&chunk, ticks, in.exact)
}

// chunkedSince is workspace.boundedSince for a chunked history.
func (w *workspace) chunkedSince(
	h *history, cells []floats.Value, guard, trigger operand, carried *Range, ticks int, out *column,
) {
	guard = withoutSign(guard, ticks, &w.long[0])
	trigger = withoutSign(trigger, ticks, &w.long[1])
	out.exact = guard.exact && trigger.exact && h.inexactFor == 0 && carried.Lo == carried.Hi
	last := [2]floats.Value{lower: floats.ToValue(carried.Lo), upper: floats.ToValue(carried.Hi)}
	chunk := h.chunk(cells)
	h.holdUpperEnds(&chunk)
	chunk.Since(&out.ends, guard.bothEnds(), trigger.bothEnds(), &last, ticks)
	h.keepChunk(&chunk, ticks, trigger.exact)
	*carried = Range{Lo: last[lower].Float(), Hi: last[upper].Float()}
}

// chunkedUntil is workspace.until for two chunked histories.
func (w *workspace) chunkedUntil(
	ofReached, ofGuarded *history, cells []floats.Value, guard, goal operand, ticks int, out *column,
) {
	guard = withoutSign(guard, ticks, &w.long[0])
	goal = withoutSign(goal, ticks, &w.long[1])
	inputsExact := guard.exact && goal.exact
	out.exact = inputsExact && ofReached.inexactFor == 0
	reached, guarded := ofReached.chunk(cells), ofGuarded.chunk(cells)
	ofReached.holdUpperEnds(&reached)
	ofGuarded.holdUpperEnds(&guarded)
	floats.UntilInWindow(&out.ends, guard.bothEnds(), goal.bothEnds(), &reached, &guarded, ticks)
	ofReached.keepChunk(&reached, ticks, inputsExact)
	ofGuarded.keepChunk(&guarded, ticks, inputsExact)
}

func (o operand) bothEnds() *floats.Ends {
	return &floats.Ends{lower: o.values(lower), upper: o.values(upper)}
}

// withoutSign returns the same margins as an operand that is not negated. It copies them to some room if need be.
func withoutSign(in operand, ticks int, room *column) operand {
	if !in.negated {
		return in
	}
	copyBlock(in, ticks, room)
	return operand{column: room}
}

func (h *history) chunk(cells []floats.Value) floats.Chunk {
	rings := floats.Ends{lower: h.ring(cells, lower), upper: h.ring(cells, upper)}
	return floats.Chunk{Cells: rings, Next: h.oldest, Prefixes: h.prefixes}
}

// holdUpperEnds gives the history's chunk its upper ends. It has either all of them or none.
func (h *history) holdUpperEnds(c *floats.Chunk) {
	if h.upperHeld == 0 {
		copy(c.Cells[upper], c.Cells[lower])
		c.Prefixes[upper] = c.Prefixes[lower]
		h.upperHeld = h.length
	}
}

// keepChunk stores the state of the history's chunk, after that has taken so many inputs.
func (h *history) keepChunk(c *floats.Chunk, ticks int, inputsExact bool) {
	h.oldest = c.Next
	h.prefixes = c.Prefixes
	h.countExact(ticks, inputsExact)
}
