package robustness

import "github.com/tristl/tristl/observer/internal/robustness/floats"

// On a block of ticks, a wide window is the "or" of narrower ones that touch or overlap. Unlike van Herk's
// method in window.go, that can be done a vector at a time, and it takes the same work for every block.
//
// A window has a list of histories. The first has the most recent inputs, and gives a short window.
// Each further history delays the window so far, and so widens it by its own length:
//
//	inputs             a b c d e f g h i j k      k has just come
//	short window                       i j k      The first history holds 2 inputs.
//	delayed            a b c                      The second holds 8 short windows.
//	middle                 c d e f g h i j
//
// The middle is needed if the delay is longer than the window so far. That window is at least as wide
// as a block, so all ticks of a block can have the same middle. It is the "or" of a few windows in the history.

// maxMiddleWindows limits how many windows make up a middle. Each is one read, which may miss the cache.
const maxMiddleWindows = 16

// blockLimits decide which histories a window has.
type blockLimits struct {
	blockSize int   // how many ticks a block has at most
	chunkSize int64 // how many a chunked history has at most
}

// appendHistories appends those of a window that remembers so many ticks.
func (l blockLimits) appendHistories(histories []history, cells *int64, remembers int64) []history {
	if !floats.UsesVectors() && 0 < remembers && remembers <= l.chunkSize {
		h := newHistory(cells, remembers)
		h.chunked = true
		return append(histories, h)
	}
	remembered := min(remembers, int64(l.blockSize-1))
	histories = append(histories, newHistory(cells, remembered))
	for remembered < remembers {
		ticks := remembers - remembered
		if width := remembered + 1; ticks/maxMiddleWindows >= width {
			ticks = maxMiddleWindows * width
		}
		histories = append(histories, newHistory(cells, ticks))
		remembered += ticks
	}
	return histories
}

// window takes so many inputs, and writes for each the "or" of it and of those that the histories remember.
func (w *workspace) window(histories []history, cells []floats.Value, in operand, ticks int, out *column) {
	if histories[0].chunked {
		chunkedWindow(&histories[0], cells, in, ticks, out)
		return
	}
	inputs := &w.long[0]
	histories[0].prepend(cells, in, ticks, inputs)
	width := histories[0].length + 1
	out.exact = inputs.exact
	for e := range out.heldEnds() {
		floats.SlideMax(out.ends[e][:ticks], inputs.ends[e], width)
	}
	w.widenWindow(histories[1:], cells, width, ticks, out)
}

// steadyWindow is window for an input that has been the same for so many ticks, and stays so in this block.
// The histories that reach back no further have only that margin, so they would change nothing and are skipped.
func (w *workspace) steadyWindow(
	histories []history, cells []floats.Value, in operand, steadyFor int64, ticks int, out *column,
) {
	width := 1
	for len(histories) > 0 && int64(width+histories[0].length) <= steadyFor {
		width += histories[0].length
		histories = histories[1:]
	}
	if width == 1 {
		w.window(histories, cells, in, ticks, out)
		return
	}
	copyBlock(in, ticks, out)
	w.widenWindow(histories, cells, width, ticks, out)
}

// widenWindow takes the windows in out, which have some width, through further histories.
func (w *workspace) widenWindow(histories []history, cells []floats.Value, width, ticks int, out *column) {
	earlier, middle := &w.long[1], &w.long[2]
	for i := range histories {
		h := &histories[i]
		middle.fill(middleOfWindow(h, cells, width), ticks)
		h.delay(cells, operand{column: out}, ticks, earlier)
		matchEnds(out, earlier, ticks)
		for e := range out.heldEnds() {
			later := out.ends[e][:ticks]
			floats.Max(later, later, earlier.ends[e], operand{column: middle}.values(e))
		}
		width += h.length
	}
}

// boundedSince computes so many ticks of a boundedSinceOperator. It carries the margin of the since with no bounds.
func (w *workspace) boundedSince(
	histories []history, cells []floats.Value, guard, trigger operand, carried *Range, ticks int, out *column,
) {
	if histories[0].chunked {
		w.chunkedSince(&histories[0], cells, guard, trigger, carried, ticks, out)
		return
	}
	window, since := &w.short[0], &w.short[1]
	w.window(histories, cells, trigger, ticks, window)
	scanBlock(floats.Since, guard, trigger, carried, ticks, since)
	andBlock(operand{column: window}, operand{column: since}, ticks, out)
}

// middleOfWindow returns the middle for the next block, from a history of windows of some width.
func middleOfWindow(h *history, cells []floats.Value, width int) margin {
	middle := surelyFalse
	if h.length <= width {
		return middle
	}
	for age := h.length; age > 0; {
		age = max(age-width, 0)
		middle = middle.or(h.at(cells, age))
	}
	return middle
}
