package margin

// since is hold since_excl trigger, with no bounds, given what it was a tick before.
func since(before, hold, trigger bound) bound { return trigger.or(hold.and(before)) }

func sinceBlock(before bound, hold, trigger, out column) bound {
	n := out.len()
	hold, trigger, out = hold.first(n), trigger.first(n), out.first(n)
	for i := range n {
		before = since(before, hold.at(i), trigger.at(i))
		out.set(i, before)
	}
	return before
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
	n, local := out.len(), head{next: h.next} // which can stay in a register
	in, out = in.first(n), out.first(n)
	for i := range n {
		out.set(i, local.delay(line, in.at(i)))
	}
	h.next = local.next
}
