package robustness

import (
	"cmp"
	"slices"
	"sort"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// surveyBlock is long enough to pay for a call to each operator, and short enough to keep a step brief.
const surveyBlock = 64

// A Sweep asks for the least margin of a formula from one tick to another. That
// is the margin of an always at tick 0, and needs no memory for its window.
type Sweep struct {
	Of       plan.Ref
	From, To int64
	SoFar    bool // ticks to come do not count, and open ones only if they are sure to be worse
	Plain    bool // it reads one tick only, so each variant of a tick counts by itself
}

type sweep struct {
	Sweep
	root  root
	index int   // among those of all groups, in their order
	depth int64 // after more equal ticks than this, one more changes nothing
	ops   int   // how many ops it and the sweeps before it need
}

// Sweeps is the program of a [WorstMargins]: groups of sweeps that share what they can. It never changes.
type Sweeps struct {
	program *Pipeline
	inputs  *terms.Evaluator
	sweeps  []sweep // of the groups that are kept, deepest first
	groups  []group
	count   int // of the sweeps of all groups

	slots    []int // of the termState that atoms read: those that vary, then the numbers
	varying  int   // how many vary
	numbers  []float64
	operands [][2]int // of each atom, as indices of slots
}

type group struct {
	first, count int    // its sweeps
	roots        []root // none if it was given up
}

// NewSweeps compiles as many groups as fit in so many bytes, and gives up the largest first.
func NewSweeps(p *plan.Plan, in *terms.Evaluator, groups [][]Sweep, room int64) *Sweeps {
	bySize := make([]int, len(groups))
	for i := range bySize {
		bySize[i] = i
	}
	// Worsts works on a copy of the run, for which there must be room too.
	fits := func(s *Sweeps) bool { return memory.Sum(s.Need().Total(), s.Need().Own) <= room && !p.Full() }
	if all := compileSweeps(p, in, groups, bySize); fits(all) {
		return all
	}
	sizes := make([]int64, len(groups))
	for i := range groups {
		sizes[i] = compileSweeps(p, in, groups[i:i+1], []int{0}).Need().Total()
	}
	slices.SortStableFunc(bySize, func(i, j int) int { return cmp.Compare(sizes[i], sizes[j]) })
	most := sort.Search(len(groups), func(last int) bool { return !fits(compileSweeps(p, in, groups, bySize[:last+1])) })
	return compileSweeps(p, in, groups, bySize[:most])
}

func compileSweeps(p *plan.Plan, in *terms.Evaluator, groups [][]Sweep, kept []int) *Sweeps {
	b := newBuilder(p, in.Slot, surveyBlock)
	s := &Sweeps{program: b.program, inputs: in, groups: make([]group, len(groups))}
	for i, sweeps := range groups {
		s.groups[i], s.count = group{first: s.count, count: len(sweeps)}, s.count+len(sweeps)
	}
	past := lookback{}
	for _, i := range kept {
		for k, asked := range groups[i] {
			s.sweeps = append(s.sweeps, sweep{Sweep: asked, index: s.groups[i].first + k, depth: past.depth(asked.Of.Node)})
		}
	}
	// In this order, the ops of the sweeps that are not yet at rest are the first of the list.
	slices.SortFunc(s.sweeps, func(v, w sweep) int { return cmp.Or(cmp.Compare(w.depth, v.depth), cmp.Compare(v.index, w.index)) })
	for i := range s.sweeps {
		w := &s.sweeps[i]
		w.root = b.root(w.Of)
		w.ops, w.Of = len(b.program.ops), plan.Ref{} // so that the plan can be freed
	}
	for _, i := range kept {
		for _, asked := range groups[i] {
			s.groups[i].roots = append(s.groups[i].roots, b.root(asked.Of))
		}
	}
	s.placeTerms(b.terms)
	return s
}

// placeTerms gives a column to each term that an atom reads.
func (s *Sweeps) placeTerms(termState []*plan.Term) {
	places := map[int]int{}
	for _, numbers := range []bool{false, true} {
		for _, t := range termState {
			if _, placed := places[s.inputs.Slot(t)]; !placed && (t.Op == stl.OpNumber) == numbers {
				places[s.inputs.Slot(t)], s.slots = len(s.slots), append(s.slots, s.inputs.Slot(t))
				s.numbers = append(s.numbers, t.Number)
			}
		}
		if !numbers {
			s.varying = len(s.slots)
		}
	}
	for _, a := range s.program.atoms {
		s.operands = append(s.operands, [2]int{places[a.x], places[a.y]})
	}
}

// Keeps reports whether a group has sweeps, and was not given up.
func (s *Sweeps) Keeps(group int) bool { return s.groups[group].roots != nil }

// Kept returns how many groups it Keeps.
func (s *Sweeps) Kept() (groups int) {
	for i := range s.groups {
		if s.Keeps(i) {
			groups++
		}
	}
	return groups
}

// Need returns the memory of the program and of each WorstMargins.
func (s *Sweeps) Need() memory.Need {
	return s.program.Need().Plus(memory.Need{
		Shared: memory.Of[sweep](cap(s.sweeps)) + memory.Of[root](len(s.sweeps)) + memory.Of[group](len(s.groups)) +
			memory.Of[[2]int](len(s.slots)+len(s.operands)),
		Own: memory.Of[float64](len(s.slots)*surveyBlock) + memory.Of[bound](len(s.operands)) +
			memory.Of[worst](s.count) + memory.Of[bool](len(s.groups)),
	})
}
