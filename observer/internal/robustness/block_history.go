package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

// A history keeps the last inputs of an operator from one block to the next. It has
// a ring of cells for each end. They start as False, the margin of the ticks before the first.
type history struct {
	start, length int // The ring of the lower ends starts at this cell, and that of the upper ends follows it.
	oldest        int // the place in the rings of the oldest input

	// Once every input in a history is exact, the upper ends are neither read nor written.
	inexactFor int // After so many more exact inputs, that will be so.
	upperHeld  int // So many of the newest inputs have their upper end in the ring. The others are exact.

	chunked  bool            // Its rings are the cells of a floats.Chunk, as block_chunk.go describes.
	prefixes [2]floats.Value // of that chunk
}

// newHistory reserves the cells for a history of so many ticks.
func newHistory(cells *int64, ticks int64) history {
	start, _ := reserve(cells, memory.Sum(ticks, ticks))
	return history{start: start, length: int(ticks)}
}

func (h *history) ring(cells []floats.Value, e end) []floats.Value {
	return cells[h.start+int(e)*h.length:][:h.length]
}

// reset forgets all inputs.
func (h *history) reset(cells []floats.Value) {
	*h = history{start: h.start, length: h.length, chunked: h.chunked}
	floats.Fill(h.ring(cells, lower), falseValue)
}

// at returns the input of some age. The newest has the age 0.
func (h *history) at(cells []floats.Value, age int) margin {
	return fromRange(Range{Lo: h.endAt(cells, lower, age), Hi: h.endAt(cells, upper, age)})
}

// endAt returns one end of the input of some age.
func (h *history) endAt(cells []floats.Value, e end, age int) float64 {
	if age >= h.upperHeld {
		e = lower
	}
	return h.ring(cells, e)[h.wrap(h.oldest+h.length-1-age)].Float()
}

// delay takes so many inputs, and writes for each the input that came one length of the history earlier.
func (h *history) delay(cells []floats.Value, in operand, ticks int, out *column) {
	h.recall(cells, in, ticks, out)
	h.record(cells, in, ticks, out.exact)
}

// prepend takes so many inputs, and writes the whole history followed by those.
func (h *history) prepend(cells []floats.Value, in operand, ticks int, out *column) {
	h.recall(cells, in, h.length+ticks, out)
	h.record(cells, in, ticks, out.exact)
}

// recall writes so many ticks: those of the history from its oldest on, and then those of in.
func (h *history) recall(cells []floats.Value, in operand, ticks int, out *column) {
	out.exact = in.exact && h.inexactFor == 0
	old := min(h.length, ticks)
	h.readRing(cells, lower, 0, out.ends[lower][:old])
	if !out.exact {
		lowerOnly := min(h.length-h.upperHeld, old)
		copy(out.ends[upper][:lowerOnly], out.ends[lower])
		h.readRing(cells, upper, lowerOnly, out.ends[upper][lowerOnly:old])
	}
	if old < ticks {
		for e := range out.heldEnds() {
			floats.Copy(out.ends[e][old:ticks], in.values(e), in.sign())
		}
	}
}

// readRing fills out with one end of the inputs, after it has skipped so many of the oldest.
func (h *history) readRing(cells []floats.Value, e end, skipped int, out []floats.Value) {
	ring := h.ring(cells, e)
	copied := copy(out, ring[h.wrap(h.oldest+skipped):])
	if copied < len(out) {
		copy(out[copied:], ring)
	}
}

// record stores so many inputs in place of the oldest. With allExact, they and the whole history are exact.
func (h *history) record(cells []floats.Value, in operand, ticks int, allExact bool) {
	if ticks >= h.length {
		h.oldest = 0 // All cells are overwritten, and this way it takes one copy.
	}
	kept := min(ticks, h.length)
	h.writeRing(cells, lower, in.values(lower)[ticks-kept:ticks], in.sign())
	if allExact {
		h.upperHeld = 0
	} else {
		h.writeRing(cells, upper, in.values(upper)[ticks-kept:ticks], in.sign())
		h.upperHeld = min(h.upperHeld+kept, h.length)
	}
	h.oldest = h.wrap(h.oldest + kept)
	h.countExact(ticks, in.exact)
}

// countExact keeps up inexactFor, after so many inputs.
func (h *history) countExact(ticks int, inputsExact bool) {
	if inputsExact {
		h.inexactFor = max(h.inexactFor-ticks, 0)
	} else {
		h.inexactFor = h.length
	}
}

// writeRing overwrites one end of the oldest inputs.
func (h *history) writeRing(cells []floats.Value, e end, values []floats.Value, sign floats.Sign) {
	ring := h.ring(cells, e)
	beforeWrap := min(len(values), h.length-h.oldest)
	floats.Copy(ring[h.oldest:][:beforeWrap], values, sign)
	if beforeWrap < len(values) {
		floats.Copy(ring[:len(values)-beforeWrap], values[beforeWrap:], sign)
	}
}

// wrap returns the place in a ring of an index that is at most one length too large.
func (h *history) wrap(index int) int {
	if index >= h.length {
		return index - h.length
	}
	return index
}
