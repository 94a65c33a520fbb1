package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/check"
)

// outcomesWorstFirst is the order in which outcomes are listed and compared.
var outcomesWorstFirst = []check.Outcome{check.Violated, check.Undecided, check.Held, check.Satisfied}

// compareOutcomes returns a negative number if a is worse than b, a positive one if it is better, and else 0.
func compareOutcomes(a, b check.Outcome) int {
	return cmp.Compare(slices.Index(outcomesWorstFirst, a), slices.Index(outcomesWorstFirst, b))
}

// worstFirst returns a copy of some results in the order of their outcomes. Those of one outcome keep their order.
func worstFirst(results []Result) []Result {
	sorted := slices.Clone(results)
	slices.SortStableFunc(sorted, func(a, b Result) int { return compareOutcomes(a.Outcome, b.Outcome) })
	return sorted
}

// An outcomeCount says how many requirements have one outcome.
type outcomeCount struct {
	Outcome check.Outcome
	Count   int
}

// String returns a text such as "2 held".
func (c outcomeCount) String() string { return fmt.Sprintf("%d %s", c.Count, c.Outcome) }

// countOutcomes counts each outcome that occurs among some results, the worst first.
func countOutcomes(results []Result) []outcomeCount {
	var counts []outcomeCount
	for _, outcome := range outcomesWorstFirst {
		count := 0
		for i := range results {
			if results[i].Outcome == outcome {
				count++
			}
		}
		if count > 0 {
			counts = append(counts, outcomeCount{Outcome: outcome, Count: count})
		}
	}
	return counts
}

// outcome returns the worst of a run's outcomes. A log that was not read to its end has not passed.
func (run Run) outcome() check.Outcome {
	worst := countOutcomes(run.Results)[0].Outcome
	if run.Err != nil && worst != check.Violated {
		return check.Undecided
	}
	return worst
}
