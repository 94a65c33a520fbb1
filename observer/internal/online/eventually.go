package online

// This file steps eventually[a,b] of an operand that has a timeline. The window of tick t
// is the ticks from t+a to t+b. One True tick of the operand makes every window that has
// it True. A window is False only once a span of False ticks of the operand covers it.

import "github.com/tristl/tristl/observer/internal/machine"

// A window has what a nestedEventually needs to step its head.
type window struct {
	machine.HeadWindow
	negation word // This is that of the operand.
	// reachesBack selects the ticks of the operand's head that lie in the window of some tick before the head.
	reachesBack word
	// startsLate is machine.Every if the lower bound is above 0, and otherwise 0.
	// With such a bound, any new verdict of the operand may decide an older tick.
	startsLate word
}

func newWindow(n *node) window {
	w := window{HeadWindow: machine.NewHeadWindow(n.bounds), negation: n.right.negation}
	w.Decidable &= headWithin(n.horizon)
	if n.decidesLate() {
		w.reachesBack = machine.Ages(max(headTicks-n.bounds.To, 0), headTicks-1)
	}
	if n.bounds.From > 0 {
		w.startsLate = machine.Every
	}
	return w
}

// mayDecideOlder takes the head of the operand, with its negation applied, and what
// the last step added to that head. It returns those verdicts that may decide a tick before the head.
func (w *window) mayDecideOlder(operand, added word) word {
	// If the lower bound is 0, the window of such a tick begins before the head.
	decisive := operand.Decisive(wholeHead) | w.startsLate
	return operand & added.Decided() & decisive & w.reachesBack
}

// stepOlderEventually decides the ticks before the head that follow from what the operand has decided at step now.
func (s *GraphState) stepOlderEventually(b *boundNode, now int64) {
	n := b.node
	if b.rightStep.lateCount > 0 {
		s.flushWithOperands(n)
		for _, ticks := range s.lateChangesOf(n.right.timeline) {
			s.updateEventually(n, b.last, now, ticks)
		}
	}
	operand := b.rightStep.head.Flip(n.window.negation)
	added := n.window.mayDecideOlder(operand, b.rightStep.added)
	if added == 0 || headStart(now) <= 0 {
		return
	}

	// Most often the operand has turned False at some adjacent ticks, and the window that
	// ends just before those is False. Then each of them completes one more False window.
	origin := headOrigin(now)
	from := firstTick(added, origin)
	falses := (operand & machine.Falses).Decided()
	adjacent := (falses & machine.From(from-origin)).FirstRun()
	before := from - n.bounds.To - 1 // The window of this tick ends just before them.
	onlyAdjacent := added&^adjacent == 0
	if onlyAdjacent && before >= max(now-n.horizon-1, 0) && s.unflushedVerdictAt(n, before).IsFalse() {
		completed := tickRange{From: before + 1, To: min(lastTick(adjacent, origin)-n.bounds.To, headStart(now)-1)}
		s.appendLateChange(n, b.last, completed)
		s.setRange(n, completed, machine.Falses)
		return
	}
	s.flushWithOperands(n)
	s.updateEventually(n, b.last, now, tickRange{From: from, To: lastTick(added, origin)})
}

// updateEventually decides the ticks that follow from the operand at some ticks, and lists what changed.
// It goes through the operand a span at a time.
func (s *GraphState) updateEventually(n *node, last *lastStep, now int64, ticks tickRange) {
	operand := n.right.timeline
	a, b := n.bounds.From, n.bounds.To
	oldest := max(now-n.horizon, 0)
	changed := noTicks
	for t := max(ticks.From, oldest); t <= ticks.To; t++ {
		// No window that has tick t and is still of interest starts before this.
		earliestStart := max(t-(b-a), oldest)
		verdict := machine.All(s.verdictAt(operand, t))
		switch verdict.Flip(n.right.negation) {
		case machine.Trues:
			// The windows that start at or before the previous True tick are True already.
			start := s.tickAfterLast(operand, t-1, earliestStart, verdict)
			t = s.spanEnd(operand, t, ticks.To, verdict)
			s.addRange(n, max(start-a, oldest), t-a, machine.Trues, &changed)
		case machine.Falses:
			// The span may join older False ticks on both sides. Each window inside the whole is False.
			start := s.operandSpanStart(n, t, earliestStart, verdict)
			t = s.spanEnd(operand, t, min(ticks.To+(b-a), now), verdict)
			s.addRange(n, max(start-a, oldest), t-b, machine.Falses, &changed)
		default:
			// Open ticks decide nothing.
			t = s.spanEnd(operand, t, ticks.To, verdict)
		}
	}
	s.listLateChange(n, last, now, changed)
}

// operandSpanStart returns the first tick of the span that has tick t, in the operand of a nestedEventually.
// It looks no further back than the limit. The verdict is the one that the node sees as False.
//
// A span is searched again each time that it grows, which would take time in proportion to the window.
// So a search leaves a shortcut, from the first whole word that it passed to the word at which it stopped.
func (s *GraphState) operandSpanStart(n *node, t, limit int64, verdict word) int64 {
	operand := n.right.timeline
	k := machine.WordOf(t)
	others := (*s.word(operand, k) ^ verdict) & machine.UpTo(t)
	if others != 0 {
		return max(lastTick(others, k*machine.PerWord)+1, limit)
	}

	// A shortcut is stored with the length of the ring added. That puts it above the index of its own
	// word, while one that is left from an earlier lap of the ring is not above it, and is ignored.
	ringLength := int64(n.ringLast) + 1
	firstWord := k - 1
	lowestWord := machine.WordOf(limit)
	k = firstWord
	for k >= lowestWord && *s.word(operand, k) == verdict {
		shortcut := s.shortcuts[n.stateIndex+n.ringIndex(k)]
		if shortcut > k {
			k = shortcut - ringLength
		} else {
			k--
		}
	}
	if k < firstWord {
		s.shortcuts[n.stateIndex+n.ringIndex(firstWord)] = max(k, lowestWord-1) + ringLength
	}
	if k < lowestWord {
		return limit
	}
	others = *s.word(operand, k) ^ verdict
	return max(lastTick(others, k*machine.PerWord)+1, limit)
}
