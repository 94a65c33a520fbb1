package online

// This file searches timelines, a word at a time. A span is a range of ticks that share a verdict.
// Each function that takes a verdict takes it as a word that has it at every tick.

import "github.com/tristl/tristl/observer/internal/machine"

// spanEnd returns the last tick up to which all ticks from t on have a verdict,
// which is t-1 if tick t has another. It looks no further than the limit.
func (s *GraphState) spanEnd(n *node, t, limit int64, verdict word) int64 {
	k := machine.WordOf(t)
	others := (*s.word(n, k) ^ verdict) & machine.From(t)
	for others == 0 {
		k++
		if k > machine.WordOf(limit) {
			return limit
		}
		others = *s.word(n, k) ^ verdict
	}
	return min(firstTick(others, k*machine.PerWord)-1, limit)
}

// tickAfterLast searches from tick t back to the limit for a tick that is True, or for one that is False.
// It returns the tick after the first that it meets, or the limit if it meets none.
func (s *GraphState) tickAfterLast(n *node, t, limit int64, verdict word) int64 {
	for ; t >= limit; t = startOfWord(t) - 1 {
		k := machine.WordOf(t)
		found := *s.word(n, k) & verdict & machine.UpTo(t)
		if found != 0 {
			return max(lastTick(found, k*machine.PerWord)+1, limit)
		}
	}
	return limit
}

// eachSpan visits the longest spans among some ticks of a timeline, in order.
func (s *GraphState) eachSpan(n *node, ticks tickRange, visit func(Span)) {
	s.flush(n)
	for t := ticks.From; t <= ticks.To; {
		verdict := s.verdictAt(n, t)
		end := s.spanEnd(n, t, ticks.To, machine.All(verdict))
		visit(Span{From: t, To: end, Verdict: verdict})
		t = end + 1
	}
}

// An edgeScanner goes through the edges of a timeline: the ticks that its last step decided.
// It is for steps that decide only single ticks, as wake.go describes, so it takes a late change for one tick.
type edgeScanner struct {
	tick int64 // This is the edge that next has found.

	lateChanges []tickRange
	addedToHead word
	origin      int64
}

// edges returns a scanner of the edges of a node whose last step was step now.
func (s *GraphState) edges(n *node, now int64) edgeScanner {
	return edgeScanner{
		lateChanges: s.lateChangesOf(n),
		addedToHead: s.lastStepOf(n).added,
		origin:      headOrigin(now),
	}
}

// next moves to the next edge, and reports whether there is one.
func (e *edgeScanner) next() bool {
	if len(e.lateChanges) > 0 {
		e.tick = e.lateChanges[0].From
		e.lateChanges = e.lateChanges[1:]
		return true
	}
	rest := e.addedToHead
	e.tick = firstTick(rest, e.origin)
	e.addedToHead = rest & (rest - 1) // This clears the lowest bit.
	return rest != 0
}
