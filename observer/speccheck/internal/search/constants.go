package search

import (
	"context"
	"slices"
)

// trialConstants are tried for the signals of arithmetic that cannot be encoded.
var trialConstants = []float64{1, 0, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 0.5, 0.1, -1}

// tryConstants looks for a simple run in which some signals all have one constant value, so that
// arithmetic on them can be computed. Then one requirement that is not linear does not leave
// unknown the questions about all that are tied to it. The signals of the goal stay free.
func (s *Searcher) tryConstants(ctx context.Context, q Question, p pattern, signals []string) (Answer, bool) {
	ofGoal := q.Goal.Signals()
	signals = slices.DeleteFunc(signals, func(name string) bool { return slices.Contains(ofGoal, name) })
	if len(signals) == 0 {
		return Answer{}, false
	}
	for i := range trialConstants {
		// What has served one question is likely to serve the next.
		place := (s.lastConstant + i) % len(trialConstants)
		runs := s.simpleRuns(p, s.depth)
		runs.Fixed = map[string]float64{}
		for _, name := range signals {
			runs.Fixed[name] = trialConstants[place]
		}
		c, err := s.solveByDeadline(ctx, q, runs, s.depth)
		if err != nil {
			break // The search of all runs will meet that error too, and report it.
		}
		if c == nil {
			continue
		}
		if found, ok := s.confirm(q, *c); ok {
			s.lastConstant = place
			return found, true
		}
	}
	return Answer{}, false
}
