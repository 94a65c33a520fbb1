package speccheck

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/observer/speccheck/internal/search"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/stl"
)

var errTimeRanOut = errors.New("time ran out")

// An analysis has the questions about a spec, and their answers so far.
type analysis struct {
	spec      *stl.Spec
	graph     *encode.Graph
	groups    []*group
	subjects  []subject // one for each requirement
	conflicts []search.Answer
}

// A subject has the questions about one requirement.
type subject struct {
	refusal    error // It says why the requirement is left out of the analysis, if it is.
	inConflict bool  // Then it is asked about alone, since no run keeps the others.

	premises []premise

	violation      search.Answer   // Can it be violated while no other is?
	violationAlone search.Answer   // Can it be violated at all?
	firings        []search.Answer // Can each premise hold while nothing is violated?
}

func newAnalysis(pool *z3.Pool, spec *stl.Spec) *analysis {
	a := &analysis{spec: spec, graph: encode.NewGraph(spec), subjects: make([]subject, len(spec.Requirements))}
	var accepted []int
	for i, r := range spec.Requirements {
		if a.graph.Extent(r.Formula).Span() > search.MaxSpan {
			a.subjects[i].refusal = fmt.Errorf("its windows span over %d ticks, which is the limit", search.MaxSpan)
		} else {
			accepted = append(accepted, i)
			a.subjects[i].premises = premisesOf(r)
			a.subjects[i].firings = make([]search.Answer, len(a.subjects[i].premises))
		}
	}
	a.groups = a.groupBySignals(accepted)
	for _, g := range a.groups {
		for _, i := range g.members {
			g.clauses = append(g.clauses, search.ClausesOf(i, spec.Requirements[i])...)
		}
		g.searcher = search.New(pool, a.graph, g.clauses)
	}
	return a
}

// An effort is how hard one pass tries each question. The passes try ever harder, so
// that a hard question does not take the time of many easy ones.
type effort struct {
	onlySimple bool
	limit      time.Duration
}

func passesWithin(timeout time.Duration) (simple, brief, full effort) {
	const sharesOfTime = 10
	return effort{onlySimple: true, limit: timeout}, effort{limit: timeout / sharesOfTime}, effort{limit: timeout}
}

func (a *analysis) decideSatisfiability(ctx context.Context, timeout time.Duration) {
	simple, brief, full := passesWithin(timeout)
	passes := []effort{simple, brief, full}
	if len(a.groups) == 1 {
		passes = []effort{simple, full} // No other group waits for its turn.
	}
	for _, pass := range passes {
		a.eachGroup(func(g *group) { a.findConflicts(ctx, g, pass) })
	}
}

func (a *analysis) examineRequirements(ctx context.Context, timeout time.Duration) {
	simple, brief, full := passesWithin(timeout)
	for _, pass := range []effort{simple, brief, full} {
		a.eachGroup(func(g *group) { a.answerQuestions(ctx, g, pass) })
	}
}

// eachGroup visits the groups, and keeps the circuits of only one at a time.
func (a *analysis) eachGroup(visit func(*group)) {
	for _, g := range a.groups {
		visit(g)
		g.searcher.Close()
	}
}

// pursue returns a better answer to a question, unless it is settled already.
func (e effort) pursue(ctx context.Context, searcher *search.Searcher, q search.Question, known search.Answer) search.Answer {
	isOpen := known.Outcome == search.Unknown && (known.Reason == nil || errors.Is(known.Reason, errTimeRanOut))
	if !isOpen {
		return known
	}
	if ctx.Err() != nil {
		known.Reason = context.Cause(ctx)
		return known
	}
	limited, cancel := context.WithTimeoutCause(ctx, e.limit, errTimeRanOut)
	defer cancel()
	var answer search.Answer
	switch {
	case e.onlySimple:
		answer = searcher.TrySimple(limited, q)
	case known.Ticks == 0: // Nothing has been searched yet.
		answer = searcher.Ask(limited, q)
	default:
		answer = searcher.Decide(limited, q, known.Clauses)
	}
	if answer.Outcome == search.Impossible {
		return searcher.Minimize(ctx, q, answer)
	}
	return answer
}

// findConflicts takes conflicts out of a group until a run meets the rest of it.
func (a *analysis) findConflicts(ctx context.Context, g *group, pass effort) {
	for {
		q := search.Question{Goal: stl.True(), Clauses: g.clauses, Meet: true, NoGaps: true}
		g.satisfying = pass.pursue(ctx, g.searcher, q, g.satisfying)
		if g.satisfying.Outcome == search.Found {
			g.searcher.Background = g.satisfying.Run
		}
		if g.satisfying.Outcome != search.Impossible {
			return
		}
		a.conflicts = append(a.conflicts, g.satisfying)
		for _, i := range g.satisfying.Owners() {
			a.subjects[i].inConflict = true
		}
		g.clauses = search.Without(g.clauses, g.satisfying.Owners()...)
		g.satisfying = search.Answer{}
	}
}

// answerQuestions works on the open questions about each member of a group.
func (a *analysis) answerQuestions(ctx context.Context, g *group, pass effort) {
	for _, i := range g.members {
		if ctx.Err() != nil {
			return
		}
		r := a.spec.Requirements[i]
		s := &a.subjects[i]
		kept := g.clauses
		if s.inConflict {
			kept = search.ClausesOf(i, r)
		}

		alone := search.Question{Goal: stl.Not(r.Formula), GoalAtEnd: r.IsAtEnd()}
		amongOthers := alone
		amongOthers.Clauses = search.Without(kept, i)
		s.violation = pass.pursue(ctx, g.searcher, amongOthers, s.violation)
		needsNoOther := s.violation.Outcome == search.Impossible && len(s.violation.Clauses) == 0
		if s.violation.Outcome == search.Found || needsNoOther || len(amongOthers.Clauses) == 0 {
			s.violationAlone = s.violation
		} else {
			s.violationAlone = pass.pursue(ctx, g.searcher, alone, s.violationAlone)
		}

		for p, premise := range s.premises {
			firing := search.Question{Goal: premise.fires, GoalAtEnd: r.IsAtEnd(), Clauses: kept, Meet: true}
			s.firings[p] = pass.pursue(ctx, g.searcher, firing, s.firings[p])
		}
	}
}
