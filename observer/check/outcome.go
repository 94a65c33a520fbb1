package check

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// An amender changes the Result of the i-th requirement by what only a Timed knows.
type amender func(i int, l *ledger, result *Result)

func (r *run) results(amend amender) []Result {
	c := r.caughtUp()
	results := make([]Result, len(c.ledgers))
	for i := range results {
		result := c.result(i)
		if amend != nil {
			amend(i, &c.ledgers[i], &result)
		}
		result.Warnings = append(result.Warnings, c.premiseWarnings(i)...)
		results[i] = result
	}
	r.margins.read(r.program, &r.inputs, results)
	return results
}

// result sums up a requirement of a run that has caught up. It enters the open ticks in the books.
func (r *run) result(i int) Result {
	req, l, now := &r.program.requirements[i], &r.ledgers[i], r.inputs.Ticks-1
	result := Result{Requirement: req.Name, Formula: explain.Text(req.Formula), EveryTick: req.everyTick, DecidedAt: -1, FirstGap: -1}
	result.OpenTicks = r.closeBooks(i)
	if result.FalseTicks, result.GapTicks = l.falses, l.gaps; l.gaps > 0 {
		result.FirstGap = l.firstGap
	}
	switch {
	case l.falses > 0:
		result.Outcome, result.DecidedAt, result.Violations = Violated, l.decidedAt, 1
		result.First = &Violation{Requirement: req.Name, From: l.firstFalse, To: l.firstFalse, Ticks: 1, KnownAt: l.firstKnownAt}
		if req.endless {
			result.Violations = l.falses
		}
	case l.trues > req.window.To-req.window.From:
		result.Outcome, result.DecidedAt = Satisfied, l.decidedAt
	case req.endless && l.trues > 0 && l.gaps == 0:
		result.Outcome = Held
	case req.endless && l.trues+l.gaps == 0:
		result.Warnings = []string{"the run is too short to decide any tick, so nothing was tested"}
	case req.everyTick && !req.endless && now < req.window.To:
		result.Warnings = []string{fmt.Sprintf("the window runs to tick %d, past the end of the run", req.window.To)}
	case !req.everyTick && req.horizon == never && result.OpenTicks > 0 && req.Formula.Op() != stl.OpEventually:
		result.Warnings = []string{"it has no upper bound, and only a requirement that starts with always can count as held"}
	}
	if !req.everyTick {
		r.paintSteps(i, result)
	}
	result.Ribbon = r.ribbons.ribbon(i, now+1)
	return result
}

// closeBooks returns how many ticks are open. One at which a gap may already
// hide a violation is entered as a gap instead, though its horizon has not passed.
func (r *run) closeBooks(i int) int64 {
	t, now := &r.program.tasks[i], r.inputs.Ticks-1
	var pending ticks.Set
	switch {
	case r.tasks[i].done || now < 0:
	case !t.everyTick:
		pending = ticks.Of(0, 0)
	default:
		r.engine.Pending(t.Watch, func(s online.Span) { pending = pending.Append(max(s.From, t.window.From), min(s.To, t.window.To)) })
	}
	if len(pending) == 0 {
		return 0
	}
	doubted := pending.Intersect(r.engine.Doubted(t.Watch, now))
	open := pending.Minus(doubted)
	for _, gap := range doubted {
		r.ledgers[i].doubt(gap.From, gap.To)
	}
	if t.everyTick {
		r.ribbons.paintAll(i, doubted, MarkGap)
		r.ribbons.paintAll(i, open, MarkOpen)
	}
	return open.Count()
}

// paintSteps draws the ribbon of a requirement that has one verdict.
func (r *run) paintSteps(i int, result Result) {
	now := r.inputs.Ticks - 1
	switch {
	case result.DecidedAt >= 0:
		r.ribbons.paint(i, 0, result.DecidedAt-1, MarkOpen)
		r.ribbons.paint(i, result.DecidedAt, now, map[Outcome]Marks{Satisfied: MarkTrue, Violated: MarkFalse}[result.Outcome])
	case result.GapTicks > 0:
		r.ribbons.paint(i, 0, now, MarkGap)
	default:
		r.ribbons.paint(i, 0, now, MarkOpen)
	}
}

func (r *run) premiseWarnings(i int) (warnings []string) {
	for _, p := range r.program.requirements[i].premises {
		t, state, fate := &r.program.tasks[p.task], r.tasks[p.task], "never held"
		switch {
		case state.done && state.verdict.IsTrue():
			continue
		case !t.everyTick && !state.done:
			fate = "was never known to hold"
		case !t.everyTick:
			fate += " at tick 0, the only one that counts without an always"
		case t.window.From > 0 || t.window.To < ticks.Forever:
			fate += " within its window"
		}
		sides := p.implication.Operands()
		warnings = append(warnings, fmt.Sprintf("the premise “%s” %s, so “%s” was not tested", explain.Label(sides[0]), fate, explain.Label(sides[1])))
	}
	return warnings
}

// err puts into words each result that is not a pass.
func (r *run) err(results []Result) error {
	var faults []error
	for _, result := range results {
		switch result.Outcome {
		case Violated:
			e := r.explain(*result.First)
			if result.FalseTicks > 1 {
				e.Summary += fmt.Sprintf(", the first of %d false ticks", result.FalseTicks)
			}
			faults = append(faults, errors.New(e.String()))
		case Undecided:
			faults = append(faults, errors.New(explain.Tame(result.Requirement+" is undecided: "+result.whyUndecided())))
		}
	}
	return errors.Join(faults...)
}

func (result Result) whyUndecided() string {
	var causes []string
	switch gaps := result.GapTicks - result.StartupTicks; {
	case gaps > 0 && result.EveryTick:
		causes = append(causes, fmt.Sprintf("missing samples leave %s in doubt, from tick %d", plural(gaps, "tick"), result.FirstGap))
	case gaps > 0:
		causes = append(causes, "missing samples leave it in doubt")
	}
	if result.OpenTicks > 0 && !result.EveryTick {
		causes = append(causes, "it is still open")
	} else if result.OpenTicks > 0 {
		causes = append(causes, plural(result.OpenTicks, "tick")+" still open")
	}
	if causes = append(causes, result.Warnings...); len(causes) == 0 {
		return "no tick was decided"
	}
	return strings.Join(causes, "; ")
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
