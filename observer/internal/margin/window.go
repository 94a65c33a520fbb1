package margin

// A head is where an operator stands in its cells, and what it has joined since their start.
type head struct {
	next   int
	prefix stretch
}

var freshHead = head{prefix: emptyStretch}

// window is the or of the last n inputs, by van Herk's method. The inputs are
// cut into laps of n, so the last n are a suffix of one lap and a prefix of the
// next. Prefixes are joined as they come, suffixes when a lap is whole.
//
// The n+1 cells have the inputs before next, the last lap's suffixes from there on, and a blank.
func (h *head) window(cells []bound, in bound) bound {
	prefix := h.prefix.reached.or(in)
	cells[h.next], h.prefix.reached = in, prefix
	h.next++
	out := cells[h.next].or(prefix)
	if h.next == len(cells)-1 {
		joinSuffixes(cells)
		h.next, h.prefix.reached = 0, surelyNot
	}
	return out
}

func (h *head) windowBlock(cells []bound, in, out column) {
	n, next, prefix := out.len(), h.next, h.prefix.reached
	in, out = in.first(n), out.first(n)
	for i := range n {
		cells[next], prefix = in.at(i), prefix.or(in.at(i))
		next++
		out.set(i, cells[next].or(prefix))
		if next == len(cells)-1 {
			joinSuffixes(cells)
			next, prefix = 0, surelyNot
		}
	}
	h.next, h.prefix.reached = next, prefix
}

func joinSuffixes(cells []bound) {
	suffix := surelyNot
	for i := len(cells) - 2; i > 0; i-- {
		suffix = cells[i].or(suffix)
		cells[i] = suffix
	}
}
