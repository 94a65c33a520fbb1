package future

// delay is once[by,by] of an operand that looks ahead.
type delay struct {
	in  *timeline
	by  int64
	out timeline
}

func (n *delay) step(now int64) {
	n.out.begin()
	for _, c := range n.in.late {
		n.update(wordOf(c.fresh.first(c.k)+n.by), now)
		n.update(wordOf(c.fresh.last(c.k)+n.by), now)
	}
	n.update(wordOf(now), now)
}

func (n *delay) update(k, now int64) {
	if k > wordOf(now) {
		return
	}
	start := k*perWord - n.by
	low, high := n.input(wordOf(start)), n.input(wordOf(start)+1)
	n.out.put(change{k, (low>>placeOf(start) | high<<(64-placeOf(start))) & between(k, 0, now)})
}

// input returns word k of the operand, which counts as False before tick 0.
func (n *delay) input(k int64) word {
	if k < 0 {
		return falses
	}
	return n.in.at(k).word
}

func (n *delay) reset() {}
