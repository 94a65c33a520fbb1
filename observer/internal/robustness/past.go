package robustness

// since is hold since_excl trigger, with no bounds.
func (h *head) since(hold, trigger bound) bound {
	h.last = trigger.or(hold.and(h.last))
	return h.last
}

// sinceBlock gives the and of the since and of a window, which may be out itself.
func (h *head) sinceBlock(hold, trigger, window, out column) {
	yes, no := out.halves(out.len())
	holdYes, holdNo := hold.halves(len(yes))
	triggerYes, triggerNo := trigger.halves(len(yes))
	windowYes, windowNo := window.halves(len(yes))
	last := h.last
	for i := range yes {
		last = bound{triggerYes[i], triggerNo[i]}.or(bound{holdYes[i], holdNo[i]}.and(last))
		b := last.and(bound{windowYes[i], windowNo[i]})
		yes[i], no[i] = b.yes, b.no
	}
	h.last = last
}

// delay gives its input as many steps later as the line is long.
func (h *head) delay(line []bound, in bound) (out bound) {
	out, line[h.next] = line[h.next], in
	if h.next++; h.next == len(line) {
		h.next = 0
	}
	return out
}

func (h *head) delayBlock(line []bound, in, out column) {
	yes, no := out.halves(out.len())
	inYes, inNo := in.halves(len(yes))
	next := h.next
	for i := range yes {
		cell := &line[next]
		yes[i], no[i], *cell = cell.yes, cell.no, bound{inYes[i], inNo[i]}
		if next++; next == len(line) {
			next = 0
		}
	}
	h.next = next
}
