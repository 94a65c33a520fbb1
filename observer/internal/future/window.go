package future

// A window is eventually[a,b] or always[a,b] of an operand that looks ahead.
// One tick with the dominant verdict, trues for eventually, gives that to every
// window that has it. The other verdict must fill a window.
type window struct {
	in       tap
	a, b     int64
	dominant word
	run      struct{ start, end int64 } // the last that was found of the other verdict
	hit      int64                      // the last tick found with the dominant verdict
	out      timeline
}

func (n *window) step(now int64) {
	n.out.begin()
	// Most changes carry on the last by one tick, which decides at most one.
	for _, c := range n.in.late {
		if t := n.hit + 1; c == single(t, n.dominant) && t >= n.a {
			n.hit = t
			n.out.put(single(t-n.a, n.dominant))
		} else {
			n.update(c, now)
		}
	}
	switch fresh := n.in.take(); {
	case fresh == 0:
	case fresh == tick(now)&^n.dominant && n.run.end == now-1:
		if n.run.end = now; now-n.b >= max(n.run.start-n.a, 0) {
			n.out.put(single(now-n.b, ^n.dominant))
		}
	default:
		n.update(change{wordOf(now), fresh}, now)
	}
}

func (n *window) update(c change, now int64) {
	if hits := c.fresh & n.dominant; hits != 0 {
		n.spread(c.k, hits.decided())
	}
	if misses := c.fresh &^ n.dominant; misses != 0 {
		n.gather(c.k, misses, now)
	}
}

// spread decides the windows that meet the given ticks of word k.
func (n *window) spread(k int64, ticks word) {
	for ticks != 0 {
		run := ticks.firstRun()
		n.hit = run.last(k)
		n.out.fill(run.first(k)-n.b, n.hit-n.a, n.dominant)
		ticks &^= run
	}
}

// gather joins the given ticks of word k to their neighbours, and decides the windows inside those runs.
func (n *window) gather(k int64, ticks word, now int64) {
	for width := n.b - n.a; ticks != 0; {
		t := ticks.first(k)
		start := max(t-width, 0)
		if t != n.run.end+1 {
			n.run.start = n.in.runStart(t, start, ^n.dominant)
		}
		n.run.end = n.in.runEnd(t, min(ticks.last(k)+width, now), ^n.dominant)
		n.out.fill(max(n.run.start, start)-n.a, n.run.end-n.b, ^n.dominant)
		ticks &^= between(k, t, n.run.end)
	}
}

func (n *window) reset() { n.run.start, n.run.end, n.hit = 0, -1, -1 }
