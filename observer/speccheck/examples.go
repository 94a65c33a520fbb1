package speccheck

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/observer/speccheck/internal/search"
	"github.com/tristl/tristl/stl"
)

// An Example shows what a requirement means, by two logs in CSV that have been replayed through a Suite.
// Each has a row for each tick, and a column for each signal of the spec. It is empty if none was found.
type Example struct {
	Requirement string
	// Pass is a log in which the requirement is satisfied or held, and its premise fires if it has one.
	Pass string
	// Fail is a log that violates the requirement, and if that can be, no other.
	Fail string
}

// An illustrator makes the examples of an analysis.
type illustrator struct {
	*analysis
	background example.Run // It has every signal of the spec.
}

func (a *analysis) examples(ctx context.Context) []Example {
	il := illustrator{analysis: a, background: a.graph.Idle(a.spec.Signals())}
	for _, g := range a.groups {
		il.background = g.searcher.Background.Over(il.background)
	}
	examples := make([]Example, len(a.subjects))
	for i, r := range a.spec.Requirements {
		examples[i].Requirement = r.Name
	}
	for _, g := range a.groups {
		for _, i := range g.members {
			examples[i].Pass = il.passing(ctx, g, i)
			examples[i].Fail = il.failing(ctx, g, i)
		}
		g.searcher.Close()
	}
	return examples
}

func (il illustrator) failing(ctx context.Context, g *group, i int) string {
	answer := il.subjects[i].violationAlone
	if answer.Outcome != search.Found {
		return ""
	}
	isViolated := func(outcome check.Outcome) bool { return outcome == check.Violated }
	return il.polish(ctx, g, i, answer.Run, isViolated, nil)
}

func (il illustrator) passing(ctx context.Context, g *group, i int) string {
	s := il.subjects[i]
	r := il.spec.Requirements[i]
	passes := func(outcome check.Outcome) bool { return outcome == check.Satisfied || outcome == check.Held }
	// The last premise is the innermost, so the most of the requirement is at work when it fires.
	for p, firing := range slices.Backward(s.firings) {
		if firing.Outcome != search.Found {
			continue
		}
		fires := stl.Requirement{Formula: s.premises[p].fires}
		if r.IsAtEnd() {
			fires = stl.AtEnd("", fires.Formula)
		}
		if log := il.polish(ctx, g, i, firing.Run, passes, &fires); log != "" {
			return log
		}
	}
	if len(s.premises) > 0 {
		return ""
	}
	answer := g.satisfying
	if (s.inConflict || answer.Outcome != search.Found) && ctx.Err() == nil {
		answer = g.searcher.Ask(ctx, search.Question{Goal: stl.True(), Clauses: search.ClausesOf(i, r), Meet: true})
	}
	if answer.Outcome != search.Found {
		return ""
	}
	return il.polish(ctx, g, i, answer.Run, passes, nil)
}

// polish makes a run short and plain, and returns it as CSV. It returns "" unless the i-th requirement then
// has an outcome that is wanted, and the goal is satisfied if there is one. No other comes to be violated by polishing.
func (il illustrator) polish(
	ctx context.Context, g *group, i int, run example.Run, isWanted func(check.Outcome) bool, goal *stl.Requirement,
) string {
	if ctx.Err() != nil {
		return ""
	}
	var requirements []stl.Requirement
	for _, member := range g.members {
		requirements = append(requirements, il.spec.Requirements[member])
	}
	requirements = append(requirements, stl.Requirement{Formula: stl.True()})
	if goal != nil {
		requirements[len(g.members)] = *goal
	}
	for place := range requirements {
		requirements[place].Name = strconv.Itoa(place) // So the goal's name is not taken.
	}
	replayer, err := example.NewReplayer(requirements)
	if err != nil {
		return ""
	}
	subjectPlace := slices.Index(g.members, i)
	atFirst := replayer.Results(run)
	shows := func(candidate example.Run) bool {
		results := replayer.Results(candidate)
		for place := range g.members {
			if results[place].Outcome == check.Violated && atFirst[place].Outcome != check.Violated {
				return false
			}
		}
		return isWanted(results[subjectPlace].Outcome) && results[len(g.members)].Outcome == check.Satisfied
	}
	showsInTime := func(candidate example.Run) bool { return ctx.Err() == nil && shows(candidate) }

	const leastTicks = 5
	run = example.Shortest(run, leastTicks, showsInTime)
	run = example.Simplify(run, showsInTime)
	run = example.Shortest(run, leastTicks, showsInTime)
	var log strings.Builder
	if !shows(run) || run.Over(il.background).WriteCSV(&log) != nil {
		return ""
	}
	return log.String()
}
