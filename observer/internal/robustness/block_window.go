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
// Each further history delays the window so far, by at most its width, and so widens it:
//
//	inputs             a b c d e f g      g has just come, and the window is 7 ticks wide
//	short window               e f g      The first history holds 2 inputs.
//	widened once         b c d e f g      The second holds 3 windows of 3 ticks.
//	widened twice      a b c d e f g      The third holds 1 window of 6 ticks.
//
// An until works in the same way on segments, with one such list for each of their two parts.

// appendHistories appends those of a window that remembers so many ticks. The first holds at most maxRecent.
func appendHistories(histories []history, cells *int64, remembers int64, maxRecent int) []history {
	remembered := min(remembers, int64(maxRecent))
	histories = append(histories, newHistory(cells, remembered))
	for remembered < remembers {
		ticks := min(remembered+1, remembers-remembered)
		histories = append(histories, newHistory(cells, ticks))
		remembered += ticks
	}
	return histories
}

// A workspace has the columns that operators work in. They hold nothing from one call to the next.
type workspace struct {
	reached, guarded               column
	earlierReached, earlierGuarded column
	memory                         []float64
}

// declare makes room for columns of so many ticks: a block, and the first history of a window.
func (w *workspace) declare(v *state.Visitor, ticks int) {
	var columns [4]column
	state.Scratch(v, &w.memory, len(columns)*columnLength(ticks))
	if v.Allocating() {
		placeColumns(columns[:], w.memory)
		w.reached, w.guarded = columns[0], columns[1]
		w.earlierReached, w.earlierGuarded = columns[2], columns[3]
	}
}

// window takes so many inputs, and writes for each the "or" of it and of those that the histories remember.
func (w *workspace) window(histories []history, cells []float64, in operand, ticks int, out *column) {
	recent, inputs := &histories[0], &w.reached
	recent.prepend(cells, in, ticks, inputs)
	out.exact = inputs.exact
	for e := range out.heldEnds() {
		slideOr(out.ends[e][:ticks], inputs.ends[e], recent.length+1)
	}

	earlier := &w.earlierReached
	for i := 1; i < len(histories); i++ {
		histories[i].delay(cells, operand{column: out}, ticks, earlier)
		matchEnds(out, earlier, ticks)
		for e := range out.heldEnds() {
			values := out.ends[e][:ticks]
			floats.Max(values, values, values, earlier.ends[e], earlier.ends[e])
		}
	}
}

// slideOr writes at each place the greatest of so many values from that place on. It overwrites the values.
//
// Each pass takes the greatest of four values that lie at most a stride apart, and leaves windows
// of that stride to the later passes. The longest stride comes first, so that those have less to cover.
func slideOr(out, values []float64, width int) {
	stride := 1
	for 4*stride < width {
		stride *= 4
	}
	for ; stride > 0; stride /= 4 {
		to := values[:len(out)+stride-1]
		if stride == 1 {
			to = out
		}
		last := width - stride
		floats.Max(to, values, values[min(stride, last):], values[min(2*stride, last):], values[last:])
		width = stride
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
		slideUntil(reached.ends[e][:recent+ticks], guarded.ends[e], recent+1)
	}

	earlierReached, earlierGuarded := &w.earlierReached, &w.earlierGuarded
	for i := 1; i < len(ofReached); i++ {
		// These two write the same ends, since their inputs have always had the same ends.
		ofReached[i].delay(cells, operand{column: reached}, ticks, earlierReached)
		ofGuarded[i].delay(cells, operand{column: guarded}, ticks, earlierGuarded)
		later, laterGuarded := operand{column: reached}, operand{column: guarded}
		for e := range earlierReached.heldEnds() {
			floats.Join(earlierReached.ends[e][:ticks], earlierGuarded.ends[e], later.values(e), laterGuarded.values(e))
		}
		reached, earlierReached = earlierReached, reached
		guarded, earlierGuarded = earlierGuarded, guarded
	}
	copyBlock(operand{column: reached}, ticks, out)
}

// slideUntil turns the segments of single ticks into those of so many ticks from each on, as far as there are that many.
func slideUntil(reached, guarded []float64, width int) {
	for covered := 1; covered < width; {
		stride := min(covered, width-covered)
		later := reached[stride:]
		reached = reached[:len(later)]
		floats.Join(reached, guarded, later, guarded[stride:])
		covered += stride
	}
}
