package robustness

import "github.com/tristl/tristl/observer/internal/robustness/floats"

// segments has a [segment] for each tick of a block.
type segments struct{ reached, guarded *column }

// join extends so many segments by later ones, which must be exact if these are.
func (s segments) join(later segments, ticks int) {
	laterReached, laterGuarded := operand{column: later.reached}, operand{column: later.guarded}
	for e := range s.reached.heldEnds() {
		floats.Join(s.reached.ends[e][:ticks], s.guarded.ends[e], laterReached.values(e), laterGuarded.values(e))
	}
}

// until takes so many ticks, and writes for each the margin of the until over it and those that the histories remember.
//
// It works as a window does, on segments. Those may overlap too, since a tick that is joined twice changes nothing.
// The first half of the histories is for the part reached of the segments, and the second half for the part guarded.
func (w *workspace) until(histories []history, cells []floats.Value, guard, goal operand, ticks int, out *column) {
	ofReached, ofGuarded := histories[:len(histories)/2], histories[len(histories)/2:]
	if ofReached[0].chunked {
		w.chunkedUntil(&ofReached[0], &ofGuarded[0], cells, guard, goal, ticks, out)
		return
	}
	goals, guards, unbounded := &w.long[0], &w.long[1], &w.long[2]
	ofReached[0].prepend(cells, goal, ticks, goals)
	ofGuarded[0].prepend(cells, guard, ticks, guards)
	width := ofReached[0].length + 1
	inputs := width - 1 + ticks

	// An until holds within a window if it holds with a later end, and its goal holds in the window.
	// That is exact, because a goal after the window needs the guard for longer than any in it.
	matchEnds(goals, guards, inputs)
	out.exact = goals.exact
	for e := range out.heldEnds() {
		reached := out.ends[e][:ticks]
		floats.Until(unbounded.ends[e][:inputs], guards.ends[e], goals.ends[e], 1, 1, falseValue)
		floats.SlideMax(reached, goals.ends[e], width)
		floats.Min(reached, reached, unbounded.ends[e], 1, 1)
	}
	if len(ofReached) == 1 {
		return
	}

	// The least guard is the negation of the greatest negated guard.
	guarded := &w.short[0]
	guarded.exact = guards.exact
	for e := range guarded.heldEnds() {
		floats.Copy(guards.ends[e][:inputs], guards.ends[e], -1)
		floats.SlideMax(guarded.ends[e][:ticks], guards.ends[e], width)
		floats.Copy(guarded.ends[e][:ticks], guarded.ends[e], -1)
	}
	widened := w.widenUntil(ofReached, ofGuarded, cells, segments{reached: out, guarded: guarded}, ticks)
	if widened.reached != out {
		copyBlock(operand{column: widened.reached}, ticks, out)
	}
}

// widenUntil takes the segments that the first histories give through the other histories.
func (w *workspace) widenUntil(ofReached, ofGuarded []history, cells []floats.Value, soFar segments, ticks int) segments {
	earlier := segments{reached: &w.long[0], guarded: &w.long[1]}
	middle := segments{reached: &w.long[2], guarded: &w.short[1]}
	width := ofReached[0].length + 1
	for i := 1; i < len(ofReached); i++ {
		needsMiddle := ofReached[i].length > width
		if needsMiddle {
			joined := middleOfUntil(&ofReached[i], &ofGuarded[i], cells, width)
			middle.reached.fill(joined.reached, ticks)
			middle.guarded.fill(joined.guarded, ticks)
		}
		// These two write the same ends, since their inputs have always had the same ends.
		ofReached[i].delay(cells, operand{column: soFar.reached}, ticks, earlier.reached)
		ofGuarded[i].delay(cells, operand{column: soFar.guarded}, ticks, earlier.guarded)
		if needsMiddle {
			earlier.join(middle, ticks)
		}
		earlier.join(soFar, ticks)
		soFar, earlier = earlier, soFar
		width += ofReached[i].length
	}
	return soFar
}

// middleOfUntil is middleOfWindow for the two histories of segments.
func middleOfUntil(reached, guarded *history, cells []floats.Value, width int) segment {
	middle := emptySegment
	for age := reached.length; age > 0; {
		age = max(age-width, 0)
		middle = middle.join(segment{reached: reached.at(cells, age), guarded: guarded.at(cells, age)})
	}
	return middle
}
