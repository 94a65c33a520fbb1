package online

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/machine"
)

// A thresholdGroup is some atoms that compare one value with constants, their thresholds.
// Those cut the number line into ranges, and no verdict changes while the value stays in its range.
//
// The verdicts of all groups are packed into words, two bits to an atom. A group lies within one word.
type thresholdGroup struct {
	starts []startBlock    // This has the least value of each range, in rising order.
	ranges []verdictsRange // This has the range that a value is in, by its rank.
	word   int             // Its verdicts are in this word,
	mask   word            // at the places that this selects.
}

// A packedWord says what one word of packed verdicts has.
type packedWord struct {
	firstGroup, endGroup int                    // It has these groups, without the one at endGroup.
	slots                [machine.PerWord]int32 // This has the slot of the atom at each place.
	used                 int                    // So many places are taken,
	mask                 word                   // and this selects them.
}

// A valueRange is the values from lo to hi, both included.
type valueRange struct{ lo, hi float64 }

// noValues is a range that every value is outside of, so that its comparisons are made afresh.
var noValues = valueRange{lo: 1, hi: 0}

// A verdictsRange is a range, and the packed verdicts that its values give.
type verdictsRange struct {
	valueRange
	verdicts word
}

// A startBlock has the starts of some ranges. The loop over it is written out.
// NaN fills the last one, since no value reaches that.
type startBlock [4]float64

// rank counts the ranges that start at or below a value. It takes no branch that depends on the value.
func rank(starts []startBlock, value float64) (count int) {
	for i := range starts {
		block := &starts[i]
		count += reached(value, block[0]) + reached(value, block[1]) + reached(value, block[2]) + reached(value, block[3])
	}
	return count
}

func reached(value, start float64) int {
	if value >= start {
		return 1
	}
	return 0
}

// groupThresholds puts each atom that has a threshold in a group of its value.
func (g *Graph) groupThresholds() {
	var values []int
	atomsOfValue := map[int][]atom{}
	for _, a := range g.atoms {
		if !a.hasThreshold || math.IsNaN(a.threshold) {
			g.ungroupedAtoms = append(g.ungroupedAtoms, a)
			continue
		}
		if atomsOfValue[a.x] == nil {
			values = append(values, a.x)
		}
		atomsOfValue[a.x] = append(atomsOfValue[a.x], a)
	}
	for _, x := range values {
		for atoms := range slices.Chunk(atomsOfValue[x], machine.PerWord) {
			g.addThresholdGroup(atoms)
		}
	}
}

// addThresholdGroup makes a group of some atoms, and finds room for their verdicts.
func (g *Graph) addThresholdGroup(atoms []atom) {
	if len(g.packedWords) == 0 || g.packedWords[len(g.packedWords)-1].used+len(atoms) > machine.PerWord {
		g.packedWords = append(g.packedWords, packedWord{firstGroup: len(g.thresholdGroups)})
	}
	k := len(g.packedWords) - 1
	w := &g.packedWords[k]
	first := int64(w.used)
	for _, a := range atoms {
		w.slots[w.used] = int32(a.slot)
		w.used++
	}
	group := thresholdGroup{word: k, mask: machine.From(first) & machine.UpTo(int64(w.used-1))}
	group.cutIntoRanges(atoms, first)
	g.thresholdGroups = append(g.thresholdGroups, group)
	g.groupValues = append(g.groupValues, atoms[0].x)
	w.endGroup = len(g.thresholdGroups)
	w.mask |= group.mask
}

// cutIntoRanges finds the ranges of a group, given its atoms and the place of the first in its word.
func (g *thresholdGroup) cutIntoRanges(atoms []atom, firstPlace int64) {
	verdictsOf := func(value float64) (verdicts word) {
		for i, a := range atoms {
			verdicts |= machine.At(firstPlace+int64(i), a.verdicts[order(value, a.threshold)])
		}
		return verdicts
	}

	// A verdict can change only at a threshold, or at the next number above one.
	starts := []float64{math.Inf(-1)}
	for _, a := range atoms {
		starts = append(starts, a.threshold, math.Nextafter(a.threshold, math.Inf(1)))
	}
	slices.Sort(starts)
	starts = slices.CompactFunc(starts, func(x, y float64) bool { return verdictsOf(x) == verdictsOf(y) })

	// A missing value reaches no start, so it has the rank 0.
	g.ranges = make([]verdictsRange, 1, len(starts)+1)
	g.ranges[0] = verdictsRange{valueRange: noValues, verdicts: verdictsOf(math.NaN())}
	for i, lo := range starts {
		values := valueRange{lo: lo, hi: math.Inf(1)}
		if i+1 < len(starts) {
			values.hi = math.Nextafter(starts[i+1], math.Inf(-1))
		}
		g.ranges = append(g.ranges, verdictsRange{valueRange: values, verdicts: verdictsOf(lo)})
	}
	for some := range slices.Chunk(starts, len(startBlock{})) {
		block := startBlock{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
		copy(block[:], some)
		g.starts = append(g.starts, block)
	}
}
