package robustness

import (
	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/observer/internal/state"
)

// On a block of ticks, a window is computed by doubling: the "or" of two windows that touch or overlap
// is a wider window. That takes more "or"s than van Herk's method in window.go. But none of a pass
// waits for another, so they can be done a vector at a time, and every block takes the same work.
//
// A window has a list of histories. The first has the most recent inputs, and gives a short window.
// Each further history delays the window so far, and so widens it by its own length:
//
//	inputs             a b c d e f g h i j k      k has just come
//	short window                       i j k      The first history holds 2 inputs.
//	delayed            a b c                      The second holds 8 short windows.
//	middle                 c d e f g h i j
//
// The middle is needed if the delay is longer than the window so far. If that window is at least
// as wide as a block, all ticks of a block can have the same middle. It is the "or" of a few windows in the history.
//
// An until works in the same way on segments, with one list of histories for each of their two parts.

// maxMiddleWindows limits how many windows make up a middle. Each is one read, which may miss the cache.
const maxMiddleWindows = 32

// appendHistories appends those of a window that remembers so many ticks.
// The first holds less than a block, so the short window is at most as wide as one.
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

// middleOfUntil is middleOfWindow for the two histories of segments.
func middleOfUntil(reached, guarded *history, cells []float64, width int) segment {
	middle := emptySegment
	for age := reached.length; age > 0; {
		age = max(age-width, 0)
		middle = middle.join(segment{reached: reached.at(cells, age), guarded: guarded.at(cells, age)})
	}
	return middle
}

// A workspace has the columns that operators work in. They hold nothing from one call to the next.
type workspace struct {
	reached, guarded               column
	earlierReached, earlierGuarded column
	middleReached, middleGuarded   column
	memory                         []float64
}

// declare makes room in each column for a block, and the first history of a window.
func (w *workspace) declare(v *state.Visitor, blockSize int) {
	var columns [6]column
	state.Scratch(v, &w.memory, len(columns)*columnLength(2*blockSize))
	if v.Allocating() {
		placeColumns(columns[:], w.memory)
		w.reached, w.guarded = columns[0], columns[1]
		w.earlierReached, w.earlierGuarded = columns[2], columns[3]
		w.middleReached, w.middleGuarded = columns[4], columns[5]
	}
}

// window takes so many inputs, and writes for each the "or" of it and of those that the histories remember.
func (w *workspace) window(histories []history, cells []float64, in operand, ticks int, out *column) {
	recent, inputs := &histories[0], &w.reached
	recent.prepend(cells, in, ticks, inputs)
	out.exact = inputs.exact
	for e := range out.heldEnds() {
		floats.SlideMax(out.ends[e][:ticks], inputs.ends[e], recent.length+1)
	}

	earlier, middle := &w.earlierReached, &w.middleReached
	width := recent.length + 1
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

// until takes so many ticks, and writes for each the margin of the until over it and those that the histories remember.
// The first half of the histories is for the part reached of the segments, and the second half for the part guarded.
func (w *workspace) until(histories []history, cells []float64, guard, goal operand, ticks int, out *column) {
	ofReached, ofGuarded := histories[:len(histories)/2], histories[len(histories)/2:]
	reached, guarded := &w.reached, &w.guarded
	ofReached[0].prepend(cells, goal, ticks, reached)
	ofGuarded[0].prepend(cells, guard, ticks, guarded)
	recent := ofReached[0].length
	matchEnds(reached, guarded, recent+ticks)
	for e := range reached.heldEnds() {
		floats.SlideJoin(reached.ends[e][:recent+ticks], guarded.ends[e], recent+1)
	}

	earlierReached, earlierGuarded := &w.earlierReached, &w.earlierGuarded
	width := recent + 1
	for i := 1; i < len(ofReached); i++ {
		needsMiddle := ofReached[i].length > width
		if needsMiddle {
			middle := middleOfUntil(&ofReached[i], &ofGuarded[i], cells, width)
			w.middleReached.fill(middle.reached, ticks)
			w.middleGuarded.fill(middle.guarded, ticks)
		}
		// These two write the same ends, since their inputs have always had the same ends.
		ofReached[i].delay(cells, operand{column: reached}, ticks, earlierReached)
		ofGuarded[i].delay(cells, operand{column: guarded}, ticks, earlierGuarded)
		if needsMiddle {
			joinBlock(earlierReached, earlierGuarded, &w.middleReached, &w.middleGuarded, ticks)
		}
		joinBlock(earlierReached, earlierGuarded, reached, guarded, ticks)
		width += ofReached[i].length
		reached, earlierReached = earlierReached, reached
		guarded, earlierGuarded = earlierGuarded, guarded
	}
	copyBlock(operand{column: reached}, ticks, out)
}

// joinBlock extends so many segments by later ones, which must be exact if the first are.
func joinBlock(reached, guarded, laterReached, laterGuarded *column, ticks int) {
	for e := range reached.heldEnds() {
		floats.Join(reached.ends[e][:ticks], guarded.ends[e],
			operand{column: laterReached}.values(e), operand{column: laterGuarded}.values(e))
	}
}
