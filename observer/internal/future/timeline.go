package future

// A timeline has the recent verdicts of a sub-formula, as a ring of words.
type timeline struct {
	head *slot // of the newest tick
	ring []slot

	// late lists the other words in which this step decided a tick. A reader
	// looks at the head at every step, so the commonest change needs no entry.
	late []change
}

type slot struct {
	word
	listed int // where in late it last was

	// If all its ticks have one verdict: how many words on either side are known
	// to be the same. These shortcuts keep the mean cost of a search constant.
	ahead, behind int64
}

// A change is the verdicts that one step added to word k.
type change struct {
	k     int64
	fresh word
}

// single is the change that gives one tick a verdict: trues or falses.
func single(t int64, verdict word) change { return change{wordOf(t), tick(t) & verdict} }

func (t *timeline) at(k int64) *slot { return &t.ring[int(k)&(len(t.ring)-1)] }

// turn empties the oldest word to make it word k, the head.
func (t *timeline) turn(k int64) {
	t.head = t.at(k)
	*t.head = slot{}
}

// begin starts a step.
func (t *timeline) begin() { t.late = t.late[:0] }

// put adds verdicts to a word, and reports whether any was new.
func (t *timeline) put(c change) bool {
	s := t.at(c.k)
	if c.fresh &^= s.word; c.fresh == 0 {
		return false
	}
	s.word |= c.fresh
	switch {
	case s == t.head:
	case s.listed < len(t.late) && t.late[s.listed].k == c.k:
		t.late[s.listed].fresh |= c.fresh
	default:
		s.listed = len(t.late)
		t.list(c)
	}
	return true
}

func (t *timeline) list(c change) {
	n := len(t.late)
	t.late = t.late[:n+1]
	t.late[n] = c
}

// fill gives a verdict to the ticks from lo to hi, if any, that are not before 0.
func (t *timeline) fill(lo, hi int64, verdict word) {
	if lo = max(lo, 0); lo > hi {
		return
	}
	k, last, ticks := wordOf(lo), wordOf(hi), from(lo)
	if t.at(k) == t.head {
		t.head.word |= ticks & upTo(hi) & verdict
		return
	}
	for ; k < last; k, ticks = t.skipAhead(k+1, last-1, verdict), every {
		t.put(change{k, ticks & verdict})
	}
	t.put(change{last, ticks & upTo(hi) & verdict})
}

// A tap reads a timeline, and gives each verdict of its head once.
type tap struct {
	*timeline
	seen word // emptied when the head turns
}

func (t *tap) take() word {
	fresh := t.head.word &^ t.seen
	t.seen |= fresh
	return fresh
}
