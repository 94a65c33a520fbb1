package search

import (
	"strconv"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/stl"
)

// A candidate is a run that Z3 has found, and that has not been replayed.
type candidate struct {
	run    example.Run
	depth  depth
	opaque stl.Expr // what could not be encoded, if its Op is not 0
}

// confirm returns the answer that a candidate gives, if it replays.
func (s *Searcher) confirm(q Question, c candidate) (Answer, bool) {
	replayed, err := s.replay(q, c)
	if err != nil || !replayed.answersQuestion() {
		return Answer{}, false
	}
	return s.found(c), true
}

// found returns the answer that a candidate gives, once it has been replayed.
func (s *Searcher) found(c candidate) Answer {
	return Answer{Outcome: Found, Ticks: c.run.Ticks, Run: c.run.Over(s.Background)}
}

// A replayResult is what a Suite makes of a candidate.
type replayResult struct {
	reachesGoal bool
	broken      []Clause // These are violated, or have a gap where the question allows none.
	hasGaps     bool     // Some of them have such a gap.
}

func (r replayResult) answersQuestion() bool { return r.reachesGoal && len(r.broken) == 0 }

// replay judges a candidate by the goal and by every clause of a question.
func (s *Searcher) replay(q Question, c candidate) (replayResult, error) {
	due, _ := q.withDeadline(c.depth.deadline)
	requirements := []stl.Requirement{asRequirement("goal", due.Goal, q.GoalAtEnd)}
	for i, clause := range due.Clauses {
		requirements = append(requirements, asRequirement(strconv.Itoa(i), clause.Formula, clause.AtEnd))
	}
	replayer, err := example.NewReplayer(requirements)
	if err != nil {
		return replayResult{}, err
	}
	results := replayer.Results(c.run.Over(s.Background))
	replayed := replayResult{reachesGoal: results[0].Outcome == check.Satisfied}
	for i, result := range results[1:] {
		hasGaps := q.NoGaps && result.Outcome == check.Undecided && result.GapTicks > result.StartupTicks
		replayed.hasGaps = replayed.hasGaps || hasGaps
		if hasGaps || result.Outcome == check.Violated {
			replayed.broken = append(replayed.broken, q.Clauses[i])
		}
	}
	return replayed, nil
}

func asRequirement(name string, f stl.Formula, atEnd bool) stl.Requirement {
	if atEnd {
		return stl.AtEnd(name, f)
	}
	return stl.Requirement{Name: name, Formula: f}
}
