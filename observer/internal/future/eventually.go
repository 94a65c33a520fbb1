package future

// eventually is eventually[a,b] of an operand that looks ahead.
type eventually struct {
	in   tap
	a, b int64
	out  timeline
}

func (n *eventually) step(now int64) {
	n.out.clear()
	for _, k := range n.in.words {
		n.update(k, now)
	}
	n.update(now>>6, now)
}

func (n *eventually) update(k, now int64) {
	yes, no := n.in.take(k)
	// A run of True makes True each window that meets it.
	for yes != 0 {
		run := firstRun(yes)
		n.out.fill(n.out.yes, first(k, run)-n.b, last(k, run)-n.a)
		yes &^= run
	}
	// A False tick joins its neighbours in a run, which makes False each window inside it.
	for width := n.b - n.a; no != 0; {
		t := first(k, no)
		start := n.in.no.runStart(t, max(t-width, 0))
		end := n.in.no.runEnd(t, min(last(k, no)+width, now))
		n.out.fill(n.out.no, start-n.a, end-n.b)
		no &^= upTo(min(end, k<<6+63))
	}
}
