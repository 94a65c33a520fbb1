package online

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Wanted says which verdicts a [Report] lists, apart from Unknown.
type Wanted word

// A caller that can count the True ticks in another way need not have them listed.
const (
	AllVerdicts = Wanted(machine.Every)
	OnlyFalses  = Wanted(machine.Falses)
)

// Report ends step now of a watch that has a horizon. It fills the buffer with the ticks that the step settled, in order.
// Those are the ticks that it decided, and any tick that has reached
// its horizon and is still Unknown for missing samples.
func Report[S ~Span](root Root, now int64, wanted Wanted, buffer *SpanBuffer[S]) {
	buffer.Spans = buffer.Spans[:0]
	s, b := root.state, root.node
	added := b.last.added & word(wanted)
	if s.sawUnknown {
		oldest := now - b.horizon
		if s.hasGapAt(b.node, oldest) {
			buffer.Spans = append(buffer.Spans, S{From: oldest, To: oldest, Verdict: kleene.Unknown})
		}
		// No tick may be reported twice, which a forged state that contradicts itself could cause.
		added &^= (b.last.head ^ b.last.added).Decided()
	}
	if b.hasLateOperand() {
		reportLateChanges(s, b, now, wanted, buffer)
	}
	if added != 0 {
		buffer.addWord(headOrigin(now), added)
	}
}

// hasGapAt reports whether a root stays Unknown at tick t, which has just reached its horizon.
func (s *GraphState) hasGapAt(n *node, t int64) bool {
	if t < 0 || !s.unflushedVerdictAt(n, t).IsUnknown() {
		return false
	}
	// The operands may have just decided it, in a late change.
	left := negateIf(s.unflushedVerdictAt(n.left.timeline, t), n.left.negation)
	right := negateIf(s.unflushedVerdictAt(n.right.timeline, t), n.right.negation)
	return machine.Both(left, right).IsUnknown()
}

// reportLateChanges recomputes a root wherever an operand has a late change, and reports the ticks that this decides.
func reportLateChanges[S ~Span](s *GraphState, b *boundNode, now int64, wanted Wanted, buffer *SpanBuffer[S]) {
	n := b.node
	for _, ticks := range s.sortedLateChanges(b, now) {
		if !isSurelyFlushed(ticks.To, now) {
			s.flushWithOperands(n)
		}
		changed := noTicks
		for t := max(ticks.From, now-n.horizon); t <= ticks.To; t = startOfNextWord(t) {
			// This is joinedWord and addVerdicts written out, since noisy input comes here at most steps.
			k := machine.WordOf(t)
			left, right := s.word(n.left.timeline, k), s.word(n.right.timeline, k)
			known := s.word(n, k)
			open := machine.From(t) & machine.UpTo(min(ticks.To, t|(machine.PerWord-1))) &^ known.Decided()
			added := n.join.of(*left, *right) & open
			if added != 0 {
				*known |= added
				changed.From = min(changed.From, firstTick(added, startOfWord(t)))
				changed.To = lastTick(added, startOfWord(t))
				buffer.addWord(startOfWord(t), added&word(wanted))
			}
		}
		if changed.To >= 0 {
			s.appendLateChange(n, b.last, changed)
		}
	}
}

// sortedLateChanges returns the late changes of both operands of a root, sorted by their first ticks.
func (s *GraphState) sortedLateChanges(b *boundNode, now int64) []tickRange {
	switch {
	case b.leftStep.lateCount == 0 && b.rightStep.lateCount == 1:
		return s.lateChanges[b.right.timeline.lateStart:][:1]
	case b.leftStep.lateCount == 1 && (b.rightStep.lateCount == 0 || b.leftStep == b.rightStep):
		return s.lateChanges[b.left.timeline.lateStart:][:1]
	}
	return s.mergeLateChanges(b.node, b.last, now)
}

// mergeLateChanges is sortedLateChanges for several changes.
func (s *GraphState) mergeLateChanges(n *node, last *lastStep, now int64) []tickRange {
	left := s.lateChangesOf(n.left.timeline)
	right := s.lateChangesOf(n.right.timeline)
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
func (s *GraphState) Settled(w *Watch, tick int64) kleene.Value {
	return s.unflushedVerdictAt(w.root, tick)
}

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

// PendingFrom counts the ticks from one on that [GraphState.Pending] would visit.
func (s *GraphState) PendingFrom(w *Watch, from int64) int64 {
	if w.Horizon == 0 {
		return 0
	}
	s.flush(w.root)
	now := s.lastStepOf(w.root).ticksTaken - 1
	from = max(from, now-w.Horizon+1, 0)
	var bitCount int64
	for t := from; t <= now; t = startOfNextWord(t) {
		k := machine.WordOf(t)
		bitCount += int64(bits.OnesCount64(uint64(machine.Between(k, t, now) &^ s.word(w.root, k).Decided())))
	}
	return bitCount / 2 // A mask has two bits for each tick.
}
