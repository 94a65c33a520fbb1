package search

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/stl"
)

const (
	// MaxSpan is the most ticks that the windows of one requirement may span.
	MaxSpan = 100_000
	// MaxTicks is the length of the longest runs that are searched.
	MaxTicks = 4 * MaxSpan

	// leastDeadline gives a spec with short windows some room too.
	leastDeadline = 7
)

// A depth says how far a search looks.
type depth struct {
	deadline int // Each event is due by this tick.
	ticks    int // The ticks after the deadline are for the obligations that have arisen by then.
}

// A Searcher answers questions about some clauses. It must be closed.
type Searcher struct {
	pool   *z3.Pool
	graph  *encode.Graph
	extent encode.Extent // of all the clauses
	depth  depth         // It is three times the longest span.

	// Background has the values of the signals that a question does not read. Any will do, but those of a
	// run that violates nothing save time.
	Background example.Run

	simple    [len(changePatterns)]*solver // Each is nil until it is needed.
	patterns  int                          // This counts the first patterns, which have not been found too large.
	lastProbe int                          // the index of the last of probeValues that has served
}

// New returns a Searcher for questions about some clauses of a graph.
func New(pool *z3.Pool, graph *encode.Graph, clauses []Clause) *Searcher {
	s := &Searcher{pool: pool, graph: graph, patterns: len(changePatterns)}
	s.extent = s.extentOf(Question{Goal: stl.True(), Clauses: clauses})
	deadline := leastDeadline
	var signals []string
	for _, clause := range clauses {
		deadline = max(deadline, graph.Extent(clause.Formula).Span())
		signals = append(signals, clause.Formula.Signals()...)
	}
	s.depth = depth{deadline: deadline, ticks: 3 * (deadline + 1)}
	s.Background = graph.Idle(signals)
	return s
}

// Ticks returns the least length of the runs that are searched.
func (s *Searcher) Ticks() int { return s.depth.ticks }

// Close returns the processes of the Searcher to its pool. It can still be used, and then takes them again.
func (s *Searcher) Close() {
	for i := range s.simple {
		s.closeSimple(i)
	}
}

func (s *Searcher) closeSimple(pattern int) {
	if s.simple[pattern] != nil {
		s.simple[pattern].close()
		s.simple[pattern] = nil
	}
}

func (s *Searcher) extentOf(q Question) encode.Extent {
	var extent encode.Extent
	for _, f := range q.formulas() {
		extent = extent.Join(s.graph.Extent(f))
	}
	return extent
}

// changePatterns each give the ticks at which the signals of a simple run may change, up to a last one.
// Most questions have a simple run for an answer, which is quick to find and easy to read.
var changePatterns = [...]func(last int) []int{
	func(int) []int { return []int{0} },
	doublingTicks,
	func(last int) []int {
		const stretches = 32
		changes := doublingTicks(last)
		for i := range stretches {
			changes = append(changes, last*(i+1)/stretches)
		}
		slices.Sort(changes)
		return slices.Compact(changes)
	},
}

func doublingTicks(last int) []int {
	changes := []int{0}
	for tick := 1; tick <= last; tick *= 2 {
		changes = append(changes, tick)
	}
	return changes
}

// simpleRuns returns the runs of a pattern. They are constant in their last third, so what they oblige shows by their end.
func (s *Searcher) simpleRuns(pattern int, d depth) encode.Runs {
	changes := changePatterns[pattern](min(2*d.deadline, d.ticks-s.depth.deadline-2))
	return encode.Runs{Ticks: d.ticks, Changes: changes, Watched: s.extent.Watched, Cautious: true}
}

// TrySimple looks only among simple runs, so its outcome is Found or Unknown.
func (s *Searcher) TrySimple(ctx context.Context, q Question) Answer {
	answer := Answer{Ticks: s.depth.ticks, Clauses: q.Clauses}
	due, _ := q.withDeadline(s.depth.deadline)
	for pattern := range s.patterns {
		if s.simple[pattern] == nil {
			s.simple[pattern] = s.newSolver(s.simpleRuns(pattern, s.depth))
		}
		run, blocking, err := s.simple[pattern].solveAmongOthers(ctx, due)
		if errors.Is(err, encode.ErrTooLarge) {
			s.closeSimple(pattern)
			s.patterns = pattern
			break
		}
		if err != nil {
			s.closeSimple(pattern)
			answer.Reason = err
			return answer
		}
		if run == nil {
			answer.Clauses = pick(q.Clauses, blocking)
			continue
		}
		if found, ok := s.confirm(q, candidate{run: *run, depth: s.depth}); ok {
			return found
		}
		if found, ok := s.probe(ctx, q, pattern, s.simple[pattern].encoder.OpaqueSignals()); ok {
			return found
		}
	}
	if s.patterns == 0 {
		answer.Reason = encode.ErrTooLarge // Not even the constant runs fit.
	}
	return answer
}

func pick(clauses []Clause, indexes []int) []Clause {
	var picked []Clause
	for _, i := range indexes {
		picked = append(picked, clauses[i])
	}
	return picked
}

// confirm returns the answer that a candidate gives, if it replays.
func (s *Searcher) confirm(q Question, c candidate) (Answer, bool) {
	outcome, err := s.replay(q, c)
	found := Answer{Outcome: Found, Ticks: c.run.Ticks, Run: c.run.Over(s.Background)}
	return found, err == nil && outcome.reachesGoal && len(outcome.broken) == 0
}

// A replayOutcome is what a Suite makes of a candidate.
type replayOutcome struct {
	reachesGoal bool
	broken      []Clause // These are violated, or have a gap where the question allows none.
	hasGaps     bool
}

func (s *Searcher) replay(q Question, c candidate) (replayOutcome, error) {
	due, _ := q.withDeadline(c.depth.deadline)
	requirements := []stl.Requirement{asRequirement("goal", due.Goal, q.GoalAtEnd)}
	for i, clause := range due.Clauses {
		requirements = append(requirements, asRequirement(strconv.Itoa(i), clause.Formula, clause.AtEnd))
	}
	replayer, err := example.NewReplayer(requirements)
	if err != nil {
		return replayOutcome{}, err
	}
	results := replayer.Results(c.run.Over(s.Background))
	outcome := replayOutcome{reachesGoal: results[0].Outcome == check.Satisfied}
	for i, result := range results[1:] {
		hasGaps := q.NoGaps && result.Outcome == check.Undecided && result.GapTicks > result.StartupTicks
		outcome.hasGaps = outcome.hasGaps || hasGaps
		if hasGaps || result.Outcome == check.Violated {
			outcome.broken = append(outcome.broken, q.Clauses[i])
		}
	}
	return outcome, nil
}

func asRequirement(name string, f stl.Formula, atEnd bool) stl.Requirement {
	if atEnd {
		return stl.AtEnd(name, f)
	}
	return stl.Requirement{Name: name, Formula: f}
}
