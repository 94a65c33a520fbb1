package online

import (
	"math"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/state"
)

// A band has the atoms that compare one value with numbers. Those cut the line into zones.
type band struct {
	x     int
	atoms []atom
	zones []zone // by how many times the value passes a threshold: once to reach it, and once to exceed it
}

// A zone is the values, both ends included, for which no atom of a band changes.
type zone struct{ lo, hi float64 }

// nowhere is a zone that has no value.
var nowhere = zone{1, 0}

func (p *Graph) findBands() {
	bandOf := map[int]int{}
	for _, a := range p.atoms {
		if !a.constant {
			p.loose = append(p.loose, a)
			continue
		}
		if _, ok := bandOf[a.x]; !ok {
			bandOf[a.x], p.bands = len(p.bands), append(p.bands, band{x: a.x})
		}
		p.bands[bandOf[a.x]].atoms = append(p.bands[bandOf[a.x]].atoms, a)
	}
	for i := range p.bands {
		p.bands[i].cut()
	}
}

func (b *band) cut() {
	var thresholds []float64
	for _, a := range b.atoms {
		thresholds = append(thresholds, a.threshold)
	}
	slices.Sort(thresholds)
	b.zones = make([]zone, 2*len(thresholds)+1)
	lo := math.Inf(-1)
	for first, last := 0, 0; first < len(thresholds); first = last {
		t := thresholds[first]
		for last < len(thresholds) && thresholds[last] == t {
			last++
		}
		b.zones[2*first], b.zones[first+last] = zone{lo, math.Nextafter(t, math.Inf(-1))}, zone{t, t}
		lo = math.Nextafter(t, math.Inf(1))
	}
	b.zones[2*len(thresholds)] = zone{lo, math.Inf(1)}
}

// A ThresholdIndex makes the comparisons of a run that has many. It
// looks only at those whose value has left its zone, and lists those that changed.
type ThresholdIndex struct {
	graph   *Graph
	zones   []zone // of each band
	changed []int32
}

// NewThresholdIndex returns an index for one run of the graph. It has allocated nothing yet.
func NewThresholdIndex(g *Graph) ThresholdIndex { return ThresholdIndex{graph: g} }

// Declare lists the fields of the index. None is saved.
func (s *ThresholdIndex) Declare(v *state.Visitor) {
	state.Filled(v, &s.zones, len(s.graph.bands), nowhere)
	state.Scratch(v, &s.changed, len(s.graph.atoms))
}

// Compare takes the values of the next tick, and returns the slots of the comparisons that changed.
func (s *ThresholdIndex) Compare(r *GraphState, values []float64) []int32 {
	count, bands := 0, r.program.bands
	for i, z := range s.zones[:len(bands)] {
		if x := values[bands[i].x]; x >= z.lo && x <= z.hi {
			continue
		}
		count = s.move(r, i, values[bands[i].x], count)
	}
	for i := range r.program.loose {
		a := &r.program.loose[i]
		verdict := a.judge(values)
		count, r.wary = s.set(r, a.slot, verdict, count), r.wary || verdict.IsUnknown()
	}
	return s.changed[:count]
}

// passes tells how many times a value passes a threshold, by their order.
var passes = [4]int{0, 2, 0, 1}

func (s *ThresholdIndex) move(r *GraphState, i int, x float64, count int) int {
	b, passed := &r.program.bands[i], 0
	for j := range b.atoms {
		a := &b.atoms[j]
		o := order(x, a.threshold) & 3
		passed += passes[o]
		count = s.set(r, a.slot, a.verdicts[o], count)
	}
	if s.zones[i] = b.zones[passed]; math.IsNaN(x) {
		s.zones[i], r.wary = nowhere, true
	}
	return count
}

// SetVerdicts is Compare for verdicts that were found elsewhere.
func (s *ThresholdIndex) SetVerdicts(r *GraphState, verdicts SlotVerdicts) []int32 {
	state.Reset(s)
	count := 0
	for _, a := range r.program.atoms {
		count, r.wary = s.set(r, a.slot, verdicts[a.slot], count), r.wary || verdicts[a.slot].IsUnknown()
	}
	return s.changed[:count]
}

func (s *ThresholdIndex) set(r *GraphState, slot int, verdict kleene.Value, count int) int {
	s.changed[count] = int32(slot)
	if r.verdicts[slot] != verdict {
		count++
	}
	r.verdicts[slot] = verdict
	return count
}
