package online

// The head of a timeline is its newest ticks. They are in one word, which moves on by a tick at
// each step: see [machine.Ages]. Most steps touch nothing else, so the ring may lag behind the head.
// It is brought up to date by a flush: at regular steps, and before anything reads its newest ticks.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

const (
	// flushPeriod is the number of steps between regular flushes.
	flushPeriod = 8
	// headTicks is the length of a head. A tick that has left the head stays in the word until the next regular flush.
	headTicks = machine.PerWord - flushPeriod
)

// These select ticks in the word of a head.
const (
	wholeHead    = machine.Every &^ (1<<(2*flushPeriod) - 1)
	oldestInHead = word(3) << (2 * flushPeriod)
	newestInHead = word(3) << (2 * machine.OldestAge)
)

// headStart returns the oldest tick of a head whose newest is now.
func headStart(now int64) int64 { return now - headTicks + 1 }

// headWithin selects the ticks of a head that are at most so old.
func headWithin(age int64) word { return machine.Ages(0, age) & wholeHead }

// headOrigin returns the tick in the lowest bits of the word of a head whose newest is now.
func headOrigin(now int64) int64 { return now - machine.OldestAge }

// flush copies the head of a timeline to its ring, unless that is up to date.
func (s *GraphState) flush(n *node) {
	last := s.lastStepOf(n)
	if !last.ringLags {
		return
	}
	last.ringLags = false
	origin := headOrigin(last.ticksTaken - 1)
	first, second := s.twoWords(n, machine.WordOf(origin))
	inFirst, inSecond := machine.Split(origin, last.head)
	if !n.needsFlushes {
		// Nothing reads the ticks before its head, so both words can be overwritten.
		*first = inFirst
		*second = inSecond
		return
	}
	// The ticks before the head may have had late changes. The others may still have verdicts of the ring's previous lap.
	_, beforeHead := machine.Split(origin, ^wholeHead)
	*first |= inFirst
	*second = *second&beforeHead | inSecond
}

// flushRegularly flushes those of some nodes that need it, at the end of a flush period.
// The ticks before the head are then all in one word of the ring, which makes this shorter than flush.
func (s *GraphState) flushRegularly(nodes []*boundNode, now int64) {
	origin := headOrigin(now)
	k := machine.WordOf(origin)
	for _, b := range nodes {
		n, last := b.node, b.last
		if n.needsFlushes {
			first, second := s.twoWords(n, k)
			inFirst, inSecond := machine.Split(origin, last.head)
			last.ringLags = false
			*first |= inFirst
			*second = inSecond // This also clears the previous lap.
		}
	}
}

// flushWithOperands flushes a node that has a timeline, and the timelines that it reads.
func (s *GraphState) flushWithOperands(n *node) {
	for _, timeline := range [...]*node{n, n.left.timeline, n.right.timeline} {
		if timeline != nil {
			s.flush(timeline)
		}
	}
}

// isSurelyFlushed reports whether tick t is so old at step now that every ring has all that is known of it.
func isSurelyFlushed(t, now int64) bool { return t < headOrigin(now) }

// loadHead is the reverse of flush. It is for a timeline whose ring has been given the ticks up to now.
func (s *GraphState) loadHead(n *node, now int64) {
	origin := headOrigin(now)
	first, second := s.twoWords(n, machine.WordOf(origin))
	last := s.lastStepOf(n)
	last.ringLags = false
	last.head = machine.Shifted(origin, *first, *second)
	if origin < 0 {
		last.head |= machine.Ages(now+1, machine.OldestAge) // These are the ticks before 0.
	}
}

// unflushedVerdictAt is verdictAt for a timeline whose ring may lag behind. The timeline must still keep tick t.
func (s *GraphState) unflushedVerdictAt(n *node, t int64) kleene.Value {
	last := s.lastStepOf(n)
	place := t - headOrigin(last.ticksTaken-1)
	var verdict kleene.Value
	if place >= 0 {
		verdict = last.head.Verdict(place)
	}
	// A tick before the head may have had a late change, which only the ring has.
	if place < flushPeriod && n.needsFlushes {
		verdict |= s.verdictAt(n, t)
	}
	return verdict
}

// firstAddedToHead returns the earliest tick of the head that step now has decided, or now if there is none.
func (s *GraphState) firstAddedToHead(n *node, now int64) int64 {
	return min(firstTick(s.lastStepOf(n).added, headOrigin(now)), now)
}
