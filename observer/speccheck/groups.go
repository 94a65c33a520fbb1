package speccheck

import (
	"cmp"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/search"
)

// A group is some requirements that share no signal with the rest, so they can be asked about apart.
type group struct {
	members  []int // the indexes of the requirements, in order
	searcher *search.Searcher

	// clauses are those of the members, without any that are part of a conflict.
	clauses []search.Clause
	// satisfying says whether a run meets those clauses.
	satisfying search.Answer
}

// groupBySignals returns the groups of some requirements, the smallest first. Their searchers are not set.
func (a *analysis) groupBySignals(requirements []int) []*group {
	readers := map[string][]int{}
	signals := map[int][]string{}
	for _, i := range requirements {
		signals[i] = a.spec.Requirements[i].Formula.Signals()
		for _, name := range signals[i] {
			readers[name] = append(readers[name], i)
		}
	}
	var groups []*group
	isPlaced := map[int]bool{}
	for _, first := range requirements {
		var members []int
		for waiting := []int{first}; len(waiting) > 0; waiting = waiting[1:] {
			i := waiting[0]
			if isPlaced[i] {
				continue
			}
			isPlaced[i] = true
			members = append(members, i)
			for _, name := range signals[i] {
				waiting = append(waiting, readers[name]...)
				delete(readers, name)
			}
		}
		if len(members) > 0 {
			slices.Sort(members)
			groups = append(groups, &group{members: members})
		}
	}
	slices.SortStableFunc(groups, func(g, h *group) int { return cmp.Compare(len(g.members), len(h.members)) })
	return groups
}
