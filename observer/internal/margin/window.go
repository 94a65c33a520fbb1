package margin

// A head is where an operator stands in its cells, and what it has joined since their start.
type head struct {
	next   int
	prefix stretch
	last   bound // of a since: its margin at the last step
}

var freshHead = head{prefix: emptyStretch, last: surelyNot}

// window is the or of the last n inputs, by van Herk's method. The inputs are
// cut into laps of n, so the last n are a suffix of one lap and a prefix of the
// next. Prefixes are joined as they come, suffixes when a lap is whole.
//
// Its n+1 cells have the inputs before next, the last lap's suffixes from there on, and a blank.
func (h *head) window(cells []bound, in bound) bound {
	next, prefix := h.next+1, h.prefix.reached.or(in)
	out := cells[next].or(prefix)
	cells[next-1], h.next, h.prefix.reached = in, next, prefix
	return out
}

func (h *head) windowBlock(cells []bound, in, out column) {
	for done, lap := 0, len(cells)-1; done < len(out.yes); {
		end := min(len(out.yes), done+lap-h.next)
		h.prefix.reached = windowLap(h.prefix.reached, cells[h.next:], in.yes[done:end], in.no[done:end], out.yes[done:end], out.no[done:end])
		if h.next, done = h.next+end-done, end; h.next == lap {
			h.endWindowLap(cells)
		}
	}
}

// windowLap takes ticks that are all of one lap.
func windowLap(prefix bound, cells []bound, inYes, inNo, yes, no []score) bound {
	inYes, inNo, no = inYes[:len(yes)], inNo[:len(yes)], no[:len(yes)]
	inputs, suffixes := cells[:len(yes)], cells[1:][:len(yes)]
	for i := range yes {
		in := bound{inYes[i], inNo[i]}
		inputs[i], prefix = in, prefix.or(in)
		b := suffixes[i].or(prefix)
		yes[i], no[i] = b.yes, b.no
	}
	return prefix
}

func (h *head) endWindowLap(cells []bound) {
	suffix := surelyNot
	for i := len(cells) - 2; i > 0; i-- {
		suffix = cells[i].or(suffix)
		cells[i] = suffix
	}
	h.next, h.prefix.reached = 0, surelyNot
}
