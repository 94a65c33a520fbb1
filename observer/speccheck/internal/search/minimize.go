package search

import (
	"context"
	"slices"
)

// Minimize returns an Impossible answer with as few requirements as will do. If it cannot tell
// for some of them whether they are needed, it keeps those, and its Reason says why.
func (s *Searcher) Minimize(ctx context.Context, q Question, answer Answer) Answer {
	for _, owner := range answer.Owners() {
		owners := answer.Owners()
		if !slices.Contains(owners, owner) {
			continue // An earlier round has shown that it is not needed.
		}
		others := slices.DeleteFunc(slices.Clone(q.Clauses), func(c Clause) bool {
			return c.Owner == owner || !slices.Contains(owners, c.Owner)
		})
		fewer := q.with(others)
		fewer.NoGaps = false // A run with gaps violates nothing, so it too shows that the owner is needed.
		without := s.Ask(ctx, fewer)
		switch without.Outcome {
		case Impossible:
			answer.Clauses = without.Clauses
			answer.Ticks = max(answer.Ticks, without.Ticks)
		case Unknown:
			answer.Reason = without.Reason
		case Found: // The owner is needed.
		}
	}
	return answer
}
