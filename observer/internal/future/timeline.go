package future

// A timeline has the recent verdicts of a sub-formula: the ticks known to be
// True, and those known to be False. Swapping the two negates it.
type timeline struct {
	yes, no *set
	*changes
}

func (t timeline) not() timeline { return timeline{t.no, t.yes, t.changes} }

// changes lists the words, other than the head, in which this step decided a tick.
// A reader looks at the head at every step, so the commonest change needs no entry.
type changes struct {
	words []int64
	place []int // a ring: where in words each was last listed
}

func (c *changes) clear() { c.words = c.words[:0] }

func (c *changes) note(k int64) {
	if place := &c.place[int(k)&(len(c.place)-1)]; *place >= len(c.words) || c.words[*place] != k {
		*place, c.words = len(c.words), append(c.words, k)
	}
}

// add puts ticks in word k of s, which is t.yes or t.no, and reports whether any was new.
func (t timeline) add(s *set, k int64, ticks uint64) bool {
	w := s.at(k)
	if ticks&^w.bits == 0 {
		return false
	}
	if w.bits |= ticks; w != s.head {
		t.note(k)
	}
	return true
}

// put adds ticks to word k of both sets, and reports whether any was new.
func (t timeline) put(k int64, yes, no uint64) bool {
	newYes, newNo := t.add(t.yes, k, yes), t.add(t.no, k, no)
	return newYes || newNo
}

// fill adds to s the ticks from lo to hi, if any, that are not before 0.
func (t timeline) fill(s *set, lo, hi int64) {
	if lo = max(lo, 0); lo > hi {
		return
	}
	for k := lo >> 6; k <= hi>>6; k = s.after(k, hi>>6) {
		t.add(s, k, between(k, lo, hi))
	}
}

// A tap reads a timeline and gives each decided tick once.
type tap struct {
	timeline
	seen *set
}

// take returns the ticks of word k that were decided since the last take.
func (t tap) take(k int64) (yes, no uint64) {
	seen := t.seen.at(k)
	yes, no = t.yes.at(k).bits&^seen.bits, t.no.at(k).bits&^seen.bits
	seen.bits |= yes | no
	return yes, no
}
