package robustness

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
	yes, no := out.halves(out.len())
	inYes, inNo := in.halves(len(yes))
	next, prefix := h.next, h.prefix.reached
	for i := range yes {
		b := bound{inYes[i], inNo[i]}
		cells[next], prefix = b, prefix.or(b)
		next++
		b = cells[next].or(prefix)
		if yes[i], no[i] = b.yes, b.no; next == len(cells)-1 {
			h.endWindowLap(cells)
			next, prefix = 0, surelyNot
		}
	}
	h.next, h.prefix.reached = next, prefix
}

func (h *head) endWindowLap(cells []bound) {
	suffix := surelyNot
	for i := len(cells) - 2; i > 0; i-- {
		suffix = cells[i].or(suffix)
		cells[i] = suffix
	}
	h.next, h.prefix.reached = 0, surelyNot
}
