package robustness

// A stretch is what some adjacent ticks mean to an until that starts at the first.
type stretch struct {
	reached bound // goal at one of them, with hold before it
	held    bound // hold at all of them
}

var emptyStretch = stretch{reached: surelyNot, held: surely}

// reach returns the margin of the until, given that of one that starts after s.
func (s stretch) reach(later bound) bound { return s.reached.or(s.held.and(later)) }

// until takes the next input of hold until_excl goal over the last n ticks. Joining
// stretches is associative, so the laps of [head.window] serve here too.
func (h *head) until(cells []stretch, in stretch) {
	cells[h.next] = in
	h.prefix.reached, h.prefix.held = h.prefix.reach(in.reached), h.prefix.held.and(in.held)
	h.next++
}

func (h *head) untilBlock(cells []stretch, hold, goal, out column) {
	yes, no := out.halves(out.len())
	holdYes, holdNo := hold.halves(len(yes))
	goalYes, goalNo := goal.halves(len(yes))
	next, reached, held := h.next, h.prefix.reached, h.prefix.held
	for i := range yes {
		in := stretch{bound{goalYes[i], goalNo[i]}, bound{holdYes[i], holdNo[i]}}
		cells[next], reached, held = in, stretch{reached, held}.reach(in.reached), held.and(in.held)
		next++
		b := cells[next].reach(reached)
		if yes[i], no[i] = b.yes, b.no; next == len(cells)-1 {
			h.endUntilLap(cells)
			next, reached, held = 0, surelyNot, surely
		}
	}
	h.next, h.prefix = next, stretch{reached, held}
}

func (h *head) endUntilLap(cells []stretch) {
	reached, held := surelyNot, surely
	for i := len(cells) - 2; i > 0; i-- {
		reached, held = cells[i].reach(reached), cells[i].held.and(held)
		cells[i] = stretch{reached, held}
	}
	h.next, h.prefix = 0, emptyStretch
}

// untilBackward needs no laps, for an until whose window ends at one tick, wherever it starts.
// It is given the margin at the tick after the block, and returns that at the first.
func untilBackward(after bound, hold, goal, out column) bound {
	yes, no := out.halves(out.len())
	holdYes, holdNo := hold.halves(len(yes))
	goalYes, goalNo := goal.halves(len(yes))
	for i := len(yes) - 1; i >= 0; i-- {
		after = stretch{bound{goalYes[i], goalNo[i]}, bound{holdYes[i], holdNo[i]}}.reach(after)
		yes[i], no[i] = after.yes, after.no
	}
	return after
}
