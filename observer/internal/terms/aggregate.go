package terms

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/stateful"
)

// AggregatesOf returns the aggregates among some terms and all that those are computed from, the innermost first.
func (e *Evaluator) AggregatesOf(roots ...*plan.Term) []*plan.Term {
	var aggregates []*plan.Term
	seen := map[*plan.Term]bool{}
	var visit func([]*plan.Term)
	visit = func(terms []*plan.Term) {
		for _, t := range terms {
			if seen[t] {
				continue
			}
			seen[t] = true
			visit(t.Operands())
			if t.IsAggregate() {
				aggregates = append(aggregates, t)
			}
		}
	}
	visit(roots)
	return aggregates
}

// Began returns the tick at which an aggregate began, which is the first that was no gap, if there has been one.
func (s *State) Began(aggregate *plan.Term) (tick int64, ok bool) {
	inPlanOrder := s.evaluator.instructions[:s.beforeFinals]
	i, _ := slices.BinarySearchFunc(inPlanOrder, aggregate.Index, func(i instruction, index int) int {
		return i.term.Index - index
	})
	return s.states[i].(stateful.Aggregate).Began()
}
