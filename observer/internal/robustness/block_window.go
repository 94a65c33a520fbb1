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

// appendHistories appends those of a window that remembers so many ticks.
func appendHistories(histories []history, cells *int64, remembers int64, blockSize int) []history {
	remembered := min(remembers, int64(blockSize-1))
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
func (w *workspace) window(histories []history, cells []float64, in operand, ticks int, out *column) {
	inputs, earlier, middle := &w.long[0], &w.long[1], &w.long[2]
	histories[0].prepend(cells, in, ticks, inputs)
	width := histories[0].length + 1
	out.exact = inputs.exact
	for e := range out.heldEnds() {
		floats.SlideMax(out.ends[e][:ticks], inputs.ends[e], width)
	}

	for i := 1; i < len(histories); i++ {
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

// middleOfWindow returns the middle for the next block, from a history of windows of some width.
func middleOfWindow(h *history, cells []float64, width int) margin {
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
