package margin

// A stretch is what some adjacent ticks mean to an until that starts at the first.
type stretch struct {
	reached bound // goal at one of them, with hold before it
	held    bound // hold at all of them
}

var emptyStretch = stretch{reached: surelyNot, held: surely}

// reach returns the margin of the until, given that of one that starts after s.
func (s stretch) reach(later bound) bound { return since(later, s.held, s.reached) }

// until is hold until_excl goal over the last n inputs. Joining stretches is
// associative, so the laps of [head.window] serve here too.
func (h *head) until(cells []stretch, hold, goal bound) bound {
	reached := h.prefix.reach(goal)
	cells[h.next], h.prefix = stretch{goal, hold}, stretch{reached, h.prefix.held.and(hold)}
	h.next++
	out := cells[h.next].reach(reached)
	if h.next == len(cells)-1 {
		joinStretches(cells)
		*h = freshHead
	}
	return out
}

func (h *head) untilBlock(cells []stretch, hold, goal, out column) {
	n := out.len()
	hold, goal, out = hold.first(n), goal.first(n), out.first(n)
	for i := range n {
		out.set(i, h.until(cells, hold.at(i), goal.at(i)))
	}
}

func joinStretches(cells []stretch) {
	reached, held := surelyNot, surely
	for i := len(cells) - 2; i > 0; i-- {
		reached, held = cells[i].reach(reached), cells[i].held.and(held)
		cells[i] = stretch{reached, held}
	}
}

// untilBackward needs no laps, for an until whose window ends at one tick, wherever it starts.
// It is given the margin at the tick after the block, and returns that at the first.
func untilBackward(after bound, hold, goal, out column) bound {
	n := out.len()
	hold, goal, out = hold.first(n), goal.first(n), out.first(n)
	for i := n - 1; i >= 0; i-- {
		after = since(after, hold.at(i), goal.at(i))
		out.set(i, after)
	}
	return after
}
