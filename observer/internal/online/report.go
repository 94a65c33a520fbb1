package online

import (
	"cmp"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Report ends step now of a watch that has a horizon, by stepping its root. It fills the buffer
// with the ticks that the step settled, in order. Those are the ticks that it decided,
// and any tick that has reached its horizon and is still Unknown for missing samples.
func Report[S ~Span](c *Circuit, now int64, buffer *SpanBuffer[S]) {
	root := &c.root
	root.last.ticksTaken = now + 1
	buffer.Spans = buffer.Spans[:0]
	known := root.beginStep(now)
	added := root.andOfHeads().Flip(root.negation) &^ known
	*root.head = known
	if c.state.sawUnknown || c.state.anyLate {
		added &= reportOlderTicks(c.state, root, now, buffer)
	} else if added != 0 && added&^machine.From(now) == 0 {
		// This is the commonest case: the step has decided its own tick and no other.
		*root.head = known | added
		buffer.Spans = buffer.Spans[:1]
		buffer.Spans[0] = S{From: now, To: now, Verdict: added.Verdict(now)}
		return
	}
	if added != 0 {
		*root.head |= added
		buffer.addWord(machine.WordOf(now), added)
	}
}

// reportOlderTicks reports the ticks that come before those decided in the head.
// It returns a mask of the ticks of the head that may be reported after them.
func reportOlderTicks[S ~Span](s *GraphState, root *boundNode, now int64, buffer *SpanBuffer[S]) word {
	n := root.node
	allowed := machine.Every
	if s.sawUnknown {
		oldest := now - n.horizon
		wasOpen := oldest >= 0 && s.verdictAt(n, oldest).IsUnknown()
		if wasOpen && s.andOfOperands(n, machine.WordOf(oldest)).Verdict(oldest).IsUnknown() {
			buffer.Spans = append(buffer.Spans, S{From: oldest, To: oldest, Verdict: kleene.Unknown})
		}
		// No tick may be reported twice. A loaded state could cause that, since it lacks
		// the verdicts of ticks past the horizon, and a forged one may contradict itself.
		allowed = machine.From(max(oldest, startOfWord(now))) &^ root.head.Decided()
	}
	if s.anyLate {
		reportLateChanges(s, n, root.last, now, buffer)
	}
	return allowed
}

// reportLateChanges recomputes a root wherever an operand has a late change, and reports the ticks that this decides.
func reportLateChanges[S ~Span](s *GraphState, n *node, last *lastStep, now int64, buffer *SpanBuffer[S]) {
	for _, ticks := range s.sortedLateChanges(n, last, now) {
		ticks.From = max(ticks.From, now-n.horizon)
		if ticks.From > ticks.To {
			continue
		}
		changed := noTicks
		for k := machine.WordOf(ticks.From); k <= machine.WordOf(ticks.To); k++ {
			open := machine.Between(k, ticks.From, ticks.To) &^ s.word(n, k).Decided()
			verdicts := s.andOfOperands(n, k).Flip(n.negation) & open
			buffer.addWord(k, s.addVerdicts(n, k, verdicts, &changed))
		}
		s.listLateChange(n, last, now, changed)
	}
}

// sortedLateChanges returns the late changes of both operands of a root, sorted by their first ticks.
func (s *GraphState) sortedLateChanges(n *node, last *lastStep, now int64) []tickRange {
	left := s.lateChangesOf(n.left.timeline)
	right := s.lateChangesOf(n.right.timeline)
	switch {
	case len(left) == 0 && len(right) <= 1:
		return right
	case len(left) == 1 && (len(right) == 0 || n.left.timeline == n.right.timeline):
		return left
	}
	// The root's own list is borrowed for the sorting, and handed back empty. The caller
	// lists at most one change for each that it has read, so it overwrites none that it still needs.
	for _, ticks := range left {
		s.listLateChange(n, last, now, ticks)
	}
	for _, ticks := range right {
		s.listLateChange(n, last, now, ticks)
	}
	both := s.lateChangesOf(n)
	slices.SortFunc(both, func(x, y tickRange) int { return cmp.Compare(x.From, y.From) })
	last.lateCount = 0
	return both
}

// Replay emits what [Report] would have reported in some steps that a watch sleeps through: so many
// steps, from step from on. The spans are in no order, and each has one tick from each of the steps.
func (s *GraphState) Replay(w *Watch, from, steps int64, emit func(Span)) {
	root := w.root
	now := s.lastStepOf(root).ticksTaken - 1
	// Each step of a sleep reports what step now did, moved on by as many ticks as it is later.
	repeat := func(t int64) {
		first := t + from - now
		emit(Span{From: first, To: first + steps - 1, Verdict: s.verdictAt(root, t)})
	}
	oldest := now - root.horizon
	if oldest >= 0 && s.verdictAt(root, oldest).IsUnknown() {
		repeat(oldest)
	}
	for edge := s.edges(root, now); edge.next(); {
		repeat(edge.tick)
	}
}

// Settled returns the verdict of a tick of a watch that has a horizon.
// The tick may be at most one older than those that the last step could decide.
func (s *GraphState) Settled(w *Watch, tick int64) kleene.Value { return s.verdictAt(w.root, tick) }

// Pending visits the ticks that a watch has taken and not yet reported, in order.
// The watch must not be asleep: see [GraphState.CatchUp].
func (s *GraphState) Pending(w *Watch, visit func(Span)) {
	if w.Horizon == 0 {
		return
	}
	now := s.lastStepOf(w.root).ticksTaken - 1
	s.eachSpan(w.root, tickRange{From: max(now-w.Horizon+1, 0), To: now}, func(span Span) {
		if span.Verdict.IsUnknown() {
			visit(span)
		}
	})
}
