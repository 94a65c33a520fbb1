package online

import (
	"math"
	"math/bits"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// A ThresholdIndex makes the comparisons of a run that has many, and lists those whose verdicts changed.
//
// Most comparisons are of a value with a constant, and are in a [thresholdGroup]. The index remembers
// the range that each value was last in, so it usually tests a value once, however many thresholds it has.
type ThresholdIndex struct {
	graph   *Graph
	current []valueRange // For each group, this has the range that its value was last in.
	packed  []word       // These have the verdicts of the grouped atoms, as Graph.packedWords says.
	changed []int32      // Compare returns a part of this.
}

// NewThresholdIndex returns an index for one run of the graph. It has allocated nothing yet.
func NewThresholdIndex(g *Graph) ThresholdIndex { return ThresholdIndex{graph: g} }

// Declare lists the fields of the index. None is saved, since [ThresholdIndex.SetVerdicts] restores them.
func (x *ThresholdIndex) Declare(v *state.Visitor) {
	state.Filled(v, &x.current, len(x.graph.thresholdGroups), noValues)
	state.Slice(v, &x.packed, len(x.graph.packedWords))
	state.Scratch(v, &x.changed, len(x.graph.atoms))
}

// Compare gives the comparisons of a run their verdicts, given the values of all terms at the next tick.
// It returns the slots of those that changed. The slice is valid until the next call.
func (x *ThresholdIndex) Compare(s *GraphState, values []float64) []int32 {
	first := firstOutside(x.current, x.graph.groupValues, values, 0)
	if first == len(x.current) && len(x.graph.ungroupedAtoms) == 0 {
		return nil
	}
	return x.compareFrom(s, values, first)
}

// compareFrom is the rest of Compare, given the first group whose value has left its range.
func (x *ThresholdIndex) compareFrom(s *GraphState, values []float64, first int) []int32 {
	changed := x.changed[:0]
	places := x.graph.groupValues
	for i := first; i < len(places); i = firstOutside(x.current, places, values, i+1) {
		group := &x.graph.thresholdGroups[i]
		value := values[places[i]]
		found := &group.ranges[rank(group.starts, value)]
		x.current[i] = found.valueRange
		s.sawUnknown = s.sawUnknown || math.IsNaN(value)
		changed = x.setPacked(s, group.word, x.packed[group.word]&^group.mask|found.verdicts, changed)
	}
	return x.compareUngrouped(s, values, changed)
}

// firstOutside returns the index of the first range, from one on, that its value has left, or else the number of ranges.
// It is given the place of each among the values.
// Inlined, its loop would share the registers of its caller and be slower.
//
//go:noinline
func firstOutside(ranges []valueRange, places []int, values []float64, from int) int {
	ranges = ranges[:len(places)]
	for i := max(from, 0); i < len(places); i++ { // The max spares a bounds check.
		value := values[places[i]]
		if value >= ranges[i].lo && value <= ranges[i].hi {
			continue
		}
		return i
	}
	return len(places)
}

// CompareAll is [ThresholdIndex.Compare] for a run in which most values leave their ranges at each tick.
// It does not test for that, and so takes few branches that the processor cannot predict.
// Call [ThresholdIndex.ForgetRanges] before the next Compare.
func (x *ThresholdIndex) CompareAll(s *GraphState, values []float64) []int32 {
	changed := x.changed[:0]
	g := x.graph
	for k := range g.packedWords {
		w := &g.packedWords[k]
		verdicts := packedVerdicts(g.thresholdGroups[w.firstGroup:w.endGroup], g.groupValues[w.firstGroup:], values)
		if verdicts.Decided() != w.mask {
			s.sawUnknown = true
		}
		changed = x.setPacked(s, k, verdicts, changed)
	}
	return x.compareUngrouped(s, values, changed)
}

// packedVerdicts returns the verdicts of some groups that share a word, given the place of each among the values.
func packedVerdicts(groups []thresholdGroup, places []int, values []float64) (verdicts word) {
	for i, place := range places[:len(groups)] {
		group := &groups[i]
		verdicts |= group.ranges[rank(group.starts, values[place])].verdicts
	}
	return verdicts
}

// ForgetRanges makes the next Compare look at every value afresh.
func (x *ThresholdIndex) ForgetRanges() {
	for i := range x.current {
		x.current[i] = noValues
	}
}

// setPacked sets the verdicts in word k of the packed ones, and appends the slots of those that change.
func (x *ThresholdIndex) setPacked(s *GraphState, k int, verdicts word, changed []int32) []int32 {
	slots := &x.graph.packedWords[k].slots
	differing := (x.packed[k] ^ verdicts).Decided() & machine.Trues
	x.packed[k] = verdicts
	count := len(changed)
	changed = changed[:cap(changed)]
	slotVerdicts := s.verdicts
	for ; differing != 0; differing &= differing - 1 {
		place := int64(bits.TrailingZeros64(uint64(differing)) / 2 % machine.PerWord)
		slot := slots[place]
		slotVerdicts[slot] = verdicts.Verdict(place)
		changed[count] = slot
		count++
	}
	return changed[:count]
}

// compareUngrouped makes the comparisons that have no threshold, and appends the slots of those that change.
func (x *ThresholdIndex) compareUngrouped(s *GraphState, values []float64, changed []int32) []int32 {
	count := len(changed)
	for i := range x.graph.ungroupedAtoms {
		a := &x.graph.ungroupedAtoms[i]
		count = x.setVerdict(s, a.slot, a.verdict(values), count)
	}
	return x.changed[:count]
}

// SetVerdicts is [ThresholdIndex.Compare] for verdicts that the caller has found in some other way.
func (x *ThresholdIndex) SetVerdicts(s *GraphState, verdicts SlotVerdicts) []int32 {
	x.ForgetRanges() // They no longer say what the verdicts are.
	count := 0
	for i := range x.graph.atoms {
		slot := x.graph.atoms[i].slot
		count = x.setVerdict(s, slot, verdicts[slot], count)
	}
	for k := range x.packed {
		w := &x.graph.packedWords[k]
		var packed word
		for place, slot := range w.slots[:w.used] {
			packed |= machine.At(int64(place), verdicts[slot])
		}
		x.packed[k] = packed
	}
	return x.changed[:count]
}

// setVerdict sets the verdict in a slot. It takes the number of changes so far, and returns the new number.
func (x *ThresholdIndex) setVerdict(s *GraphState, slot int, verdict kleene.Value, count int) int {
	// The slot is always listed, but counted only if it changed. That compiles to no branch.
	x.changed[count] = int32(slot)
	if s.verdicts[slot] != verdict {
		count++
	}
	s.verdicts[slot] = verdict
	s.sawUnknown = s.sawUnknown || verdict.IsUnknown()
	return count
}
