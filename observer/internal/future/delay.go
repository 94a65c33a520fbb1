package future

// delay is once[by,by] of an operand that looks ahead.
type delay struct {
	in  timeline
	by  int64
	out timeline
}

func (n *delay) step(now int64) {
	n.out.clear()
	for _, k := range n.in.words {
		n.update((k<<6+n.by)>>6, now)
		n.update((k<<6+63+n.by)>>6, now)
	}
	n.update(now>>6, now)
}

func (n *delay) update(k, now int64) {
	if k > now>>6 {
		return
	}
	start, come := k<<6-n.by, between(k, 0, now)
	n.out.put(k, come&n.in.yes.slice(start, 0), come&n.in.no.slice(start, full))
}

// slice returns the 64 ticks from start on, with the given word for those before 0.
func (s *set) slice(start int64, beforeZero uint64) uint64 {
	low, high := beforeZero, beforeZero
	if k := start >> 6; k >= 0 {
		low, high = s.at(k).bits, s.at(k+1).bits
	} else if k == -1 {
		high = s.at(0).bits
	}
	return low>>(start&63) | high<<(64-start&63)
}
