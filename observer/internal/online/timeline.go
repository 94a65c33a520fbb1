package online

// A timeline has the verdicts of a node at its recent ticks. An open tick is Unknown, which is 0,
// so deciding it only sets a bit. A timeline has two parts:
//
//   - The head has the newest ticks, as head.go describes.
//   - The ring has all the ticks. Its word k has the 32 ticks from 32k on.
//
// The readers of a timeline look at its head at every step. What a step decides before
// the head is listed for them as late changes: ranges that start and end at a tick just decided.

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

const (
	// A ring of up to shortRing words has a length that is a power of two, so that
	// finding a word takes no division. A longer ring is not rounded up, to save memory.
	shortRing = 64
	// mostLateChanges is how many late changes a timeline tells apart in one step.
	// It merges any more, which only makes its readers look at ticks that have not changed.
	mostLateChanges = 64
)

// noTicks is an empty range. Widened to include some ticks, it has just those.
var noTicks = tickRange{From: machine.Never, To: -1}

// startOfWord returns the first tick of the word that has tick t.
func startOfWord(t int64) int64 { return t &^ (machine.PerWord - 1) }

// startOfNextWord returns the first tick of the word after the one that has tick t.
func startOfNextWord(t int64) int64 { return t | (machine.PerWord - 1) + 1 }

// firstTick returns the earliest tick at which w has a bit set, if w has the ticks from start on.
func firstTick(w word, start int64) int64 {
	return start + int64(uint(bits.TrailingZeros64(uint64(w)))/2)
}

// lastTick returns the latest tick at which w has a bit set, if w has the ticks from start on.
func lastTick(w word, start int64) int64 { return start + int64(uint(bits.Len64(uint64(w))-1)/2) }

// ringIndex returns where word k is in the ring of the node.
func (n *node) ringIndex(k int64) int {
	if n.ringLast < shortRing {
		return int(k) & n.ringLast
	}
	// The heads of the first steps begin in word -1, so adding 1 keeps the number from being negative.
	return int(uint64(k+1) % uint64(n.ringLast+1))
}

// word returns word k of a timeline, which must be recent enough to be in the ring.
func (s *GraphState) word(n *node, k int64) *word { return &s.words[n.ringStart+n.ringIndex(k)] }

// twoWords returns word k of a timeline, and the next.
func (s *GraphState) twoWords(n *node, k int64) (first, second *word) {
	i := n.ringIndex(k)
	next := i + 1
	if i == n.ringLast {
		next = 0
	}
	return &s.words[n.ringStart+i], &s.words[n.ringStart+next]
}

// operandWord returns word k of an operand, with its negation applied.
func (s *GraphState) operandWord(o *operand, k int64) word {
	return s.word(o.timeline, k).Flip(o.negation)
}

// verdictAt returns the verdict of tick t in a timeline.
func (s *GraphState) verdictAt(n *node, t int64) kleene.Value {
	return s.word(n, machine.WordOf(t)).Verdict(t)
}

// lateChangesOf returns the late changes that the last step of a node listed.
func (s *GraphState) lateChangesOf(n *node) []tickRange {
	return s.lateChanges[n.lateStart:][:s.lastSteps[n.lastStepIndex].lateCount]
}

// addVerdicts adds verdicts to word k. It returns those that are new, and widens changed to include their ticks.
func (s *GraphState) addVerdicts(n *node, k int64, verdicts word, changed *tickRange) word {
	w := s.word(n, k)
	added := verdicts &^ *w
	if added != 0 {
		*w |= added
		changed.From = min(changed.From, firstTick(added, k*machine.PerWord))
		changed.To = max(changed.To, lastTick(added, k*machine.PerWord))
	}
	return added
}

// addRange gives the ticks from from to to one verdict, and widens changed to include those that lacked it.
// Here and below, the verdict comes as a word that has it at every tick.
func (s *GraphState) addRange(n *node, from, to int64, verdict word, changed *tickRange) {
	for t := from; t <= to; t = startOfNextWord(t) {
		k := machine.WordOf(t)
		s.addVerdicts(n, k, verdict&machine.Between(k, t, to), changed)
	}
}

// setRange gives some ticks one verdict. It is quicker than addRange, since it does not find out what changed.
func (s *GraphState) setRange(n *node, ticks tickRange, verdict word) {
	if ticks.From > ticks.To {
		return
	}
	k := machine.WordOf(ticks.From)
	mask := machine.From(ticks.From)
	for ; k < machine.WordOf(ticks.To); k++ {
		*s.word(n, k) |= verdict & mask
		mask = machine.Every
	}
	*s.word(n, k) |= verdict & mask & machine.UpTo(ticks.To)
}

// decideOlder gives one verdict to those of some open ticks that have left the head at step now, and lists that change.
func (s *GraphState) decideOlder(n *node, last *lastStep, now int64, ticks tickRange, verdict word) {
	ticks.From = max(ticks.From, now-n.horizon)
	ticks.To = min(ticks.To, headStart(now)-1)
	if ticks.From <= ticks.To {
		s.appendLateChange(n, last, ticks)
		s.setRange(n, ticks, verdict)
	}
}

// listLateChange lists the part of a change at step now that is within the horizon and older than the head.
func (s *GraphState) listLateChange(n *node, last *lastStep, now int64, changed tickRange) {
	changed.From = max(changed.From, now-n.horizon)
	changed.To = min(changed.To, headStart(now)-1)
	if changed.From <= changed.To {
		s.appendLateChange(n, last, changed)
	}
}

// appendLateChange lists a late change. If the list is full, its last entry grows to cover this change too.
func (s *GraphState) appendLateChange(n *node, last *lastStep, changed tickRange) {
	if int(last.lateCount) < n.lateCapacity {
		s.lateChanges[n.lateStart+int(last.lateCount)] = changed
		last.lateCount++
	} else if last.lateCount > 0 {
		merged := &s.lateChanges[n.lateStart+int(last.lateCount)-1]
		*merged = tickRange{From: min(merged.From, changed.From), To: max(merged.To, changed.To)}
	}
}
