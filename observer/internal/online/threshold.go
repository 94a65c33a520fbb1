package online

import (
	"math"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/state"
)

// A ThresholdIndex makes the comparisons of a run that has many, and lists those whose verdicts changed.
//
// Most comparisons are of a value with a constant, its threshold. The thresholds of one value
// cut the number line into ranges, and no verdict changes while the value stays in its range.
// The index remembers that range, so it usually tests each value once, however many thresholds it has.
type ThresholdIndex struct {
	graph   *Graph
	current []valueRange // For each thresholdGroup, this has the range that its value was last in.
	changed []int32      // Compare returns a part of this.
}

// A valueRange is the values from lo to hi, both included.
type valueRange struct{ lo, hi float64 }

// noValues is a range that every value is outside of, so that its comparisons are made afresh.
var noValues = valueRange{lo: 1, hi: 0}

// A thresholdGroup has all the atoms that compare one value with constants.
type thresholdGroup struct {
	x      int // This is the place of the value among those of the terms.
	atoms  []atom
	ranges []valueRange // This has the range that a value is in, by its rank.
}

// rankByOrdering defines the rank of a value, which is the sum of this over the thresholds of its group.
// So the values of one range have the same rank, and those of different ranges do not.
var rankByOrdering = [4]int{less: 0, equal: 1, greater: 2}

// groupThresholds puts each atom that has a threshold in the group of its value.
func (g *Graph) groupThresholds() {
	groupOfValue := map[int]int{}
	for _, a := range g.atoms {
		if !a.hasThreshold {
			g.ungroupedAtoms = append(g.ungroupedAtoms, a)
			continue
		}
		i, exists := groupOfValue[a.x]
		if !exists {
			i = len(g.thresholdGroups)
			groupOfValue[a.x] = i
			g.thresholdGroups = append(g.thresholdGroups, thresholdGroup{x: a.x})
		}
		g.thresholdGroups[i].atoms = append(g.thresholdGroups[i].atoms, a)
	}
	for i := range g.thresholdGroups {
		group := &g.thresholdGroups[i]
		group.ranges = rangesByRank(group.atoms)
	}
}

// rangesByRank cuts the number line at the thresholds of some atoms. Each threshold is a range of
// one value, and so is each stretch between two. Equal thresholds leave some ranks that no value has.
func rangesByRank(atoms []atom) []valueRange {
	thresholds := make([]float64, len(atoms))
	for i, a := range atoms {
		thresholds[i] = a.threshold
	}
	slices.Sort(thresholds)

	ranges := make([]valueRange, 2*len(thresholds)+1)
	lo := math.Inf(-1)
	for passed := 0; passed < len(thresholds); {
		threshold := thresholds[passed]
		copies := 1
		for passed+copies < len(thresholds) && thresholds[passed+copies] == threshold {
			copies++
		}
		ranges[2*passed] = valueRange{lo: lo, hi: math.Nextafter(threshold, math.Inf(-1))}
		ranges[2*passed+copies] = valueRange{lo: threshold, hi: threshold}
		lo = math.Nextafter(threshold, math.Inf(1))
		passed += copies
	}
	ranges[2*len(thresholds)] = valueRange{lo: lo, hi: math.Inf(1)}
	return ranges
}

// NewThresholdIndex returns an index for one run of the graph. It has allocated nothing yet.
func NewThresholdIndex(g *Graph) ThresholdIndex { return ThresholdIndex{graph: g} }

// Declare lists the fields of the index. None is saved, since an index that was reset makes every comparison afresh.
func (x *ThresholdIndex) Declare(v *state.Visitor) {
	state.Filled(v, &x.current, len(x.graph.thresholdGroups), noValues)
	state.Scratch(v, &x.changed, len(x.graph.atoms))
}

// Compare gives the comparisons of a run their verdicts, given the values of all terms at the next tick.
// It returns the slots of those that changed. The slice is valid until the next call.
func (x *ThresholdIndex) Compare(s *GraphState, values []float64) []int32 {
	changes := 0
	groups := s.graph.thresholdGroups
	for i, current := range x.current[:len(groups)] {
		value := values[groups[i].x]
		if value >= current.lo && value <= current.hi {
			continue
		}
		changes = x.compareGroup(s, i, value, changes)
	}
	for i := range s.graph.ungroupedAtoms {
		a := &s.graph.ungroupedAtoms[i]
		verdict := a.verdict(values)
		changes = x.setVerdict(s, a.slot, verdict, changes)
		s.sawUnknown = s.sawUnknown || verdict.IsUnknown()
	}
	return x.changed[:changes]
}

// compareGroup makes the comparisons of group i, whose value has left its range, and finds the new range.
// It takes the number of changes so far, and returns the new number.
func (x *ThresholdIndex) compareGroup(s *GraphState, i int, value float64, changes int) int {
	group := &s.graph.thresholdGroups[i]
	rank := 0
	for j := range group.atoms {
		a := &group.atoms[j]
		o := order(value, a.threshold) & orderingBits
		rank += rankByOrdering[o]
		changes = x.setVerdict(s, a.slot, a.verdicts[o], changes)
	}
	x.current[i] = group.ranges[rank]
	if math.IsNaN(value) {
		x.current[i] = noValues
		s.sawUnknown = true
	}
	return changes
}

// SetVerdicts is [ThresholdIndex.Compare] for verdicts that the caller has found in some other way.
func (x *ThresholdIndex) SetVerdicts(s *GraphState, verdicts SlotVerdicts) []int32 {
	// The ranges no longer say what the verdicts are.
	for i := range x.current {
		x.current[i] = noValues
	}
	changes := 0
	for _, a := range s.graph.atoms {
		verdict := verdicts[a.slot]
		changes = x.setVerdict(s, a.slot, verdict, changes)
		s.sawUnknown = s.sawUnknown || verdict.IsUnknown()
	}
	return x.changed[:changes]
}

// setVerdict sets the verdict in a slot. It takes the number of changes so far, and returns the new number.
func (x *ThresholdIndex) setVerdict(s *GraphState, slot int, verdict kleene.Value, changes int) int {
	// The slot is always listed, but counted only if it changed. That compiles to no branch.
	x.changed[changes] = int32(slot)
	if s.verdicts[slot] != verdict {
		changes++
	}
	s.verdicts[slot] = verdict
	return changes
}
