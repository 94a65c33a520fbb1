package report

import (
	"fmt"

	"github.com/tristl/tristl/observer/check"
)

// A card is a requirement on the page: its ribbon and its story.
type card struct {
	Name                   string
	Outcome                check.Outcome
	Formula, Summary       string
	Warnings               []string
	Keys                   []string // those that fail
	True, False, Open, Gap string   // SVG paths
	Violations             []story
	More                   bool // there are violations with no story
}

// A story is a violation, marked on the axis and explained.
type story struct {
	Percent  float64
	From, To int64 // the ticks to zoom in on
	Title    string
	Why      []check.Reason
}

func (p *page) card(result Result, cells []check.Marks, firstOnly bool) card {
	path := func(mark check.Marks, top, bottom int) string {
		return boxes(cells, func(m check.Marks) bool { return worst(m) == mark }, top, bottom)
	}
	c := card{
		Name: result.Requirement, Outcome: result.Outcome, Warnings: result.Warnings,
		Formula: brief(result.Formula), Summary: p.summary(result),
		True: path(check.MarkTrue, 8, 12), False: path(check.MarkFalse, 2, 18),
		Open: path(check.MarkOpen, 10, 10), Gap: path(check.MarkGap, 5, 15),
	}
	for _, f := range result.Failed[:min(len(result.Failed), keysShown)] {
		c.Keys = append(c.Keys, fmt.Sprintf("%s: %s; %s", p.keyed(f.Key), f.Outcome, p.summary(*f.Result)))
	}
	if rest := p.unshown(result); rest != "" {
		c.Keys = append(c.Keys, rest)
	}
	var told int64
	for i, v := range result.Explained {
		if i > 0 && firstOnly {
			break
		}
		c.Violations = append(c.Violations, p.story(result, v))
		told += v.Last - v.Tick + 1
	}
	c.More = told < result.FalseTicks
	return c
}

func (p *page) story(result Result, v Violation) story {
	s := story{Percent: p.Grid.percent(v.Tick), From: v.Tick, To: max(v.Last, v.KnownAt), Title: "Violated " + p.when(v), Why: v.Why}
	if v.Last > v.Tick {
		s.Title += fmt.Sprintf("; it lasts to tick %d", v.Last)
	}
	if !result.EveryTick {
		s.Percent, s.Title = p.Grid.percent(v.KnownAt), "Violation "+p.first(result, v)
	}
	if v.Key != "" {
		s.Title = p.keyed(v.Key) + ": " + s.Title
	}
	if rest := len(s.Why) - mostReasons; rest > 0 {
		s.Why = append(s.Why[:mostReasons:mostReasons], check.Reason{Claim: "and " + Plural(int64(rest), "more reason")})
	}
	return s
}
