package report

import (
	"fmt"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
)

// A card is a requirement on the page: its ribbon and its story.
type card struct {
	Name                   string
	Outcome                check.Outcome
	Formula, Summary       string
	Warnings               []string
	True, False, Open, Gap string // SVG paths
	Violations             []story
	More                   bool // there are violations with no story
}

// A story is a violation, marked on the axis and explained.
type story struct {
	Percent  float64
	From, To int64 // the ticks to zoom in on
	Title    string
	Why      []sentence
}

func (p *page) card(result check.Result, cells []check.Marks, firstOnly bool) card {
	path := func(mark check.Marks, top, bottom int) string {
		return boxes(cells, func(m check.Marks) bool { return m.Worst() == mark }, top, bottom)
	}
	c := card{
		Name: result.Name, Outcome: result.Outcome, Warnings: result.Warnings,
		Formula: explain.Brief(result.Formula), Summary: p.summary(result),
		True: path(check.True, 8, 12), False: path(check.False, 2, 18),
		Open: path(check.Open, 10, 10), Gap: path(check.Gap, 5, 15),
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

func (p *page) story(result check.Result, v check.Violation) story {
	s := story{Percent: p.Grid.percent(v.Tick), From: v.Tick, To: max(v.Last, v.KnownAt), Title: "Violated " + p.when(v), Why: sentences(v.Why)}
	if v.Last > v.Tick {
		s.Title += fmt.Sprintf("; it lasts to tick %d", v.Last)
	}
	if !result.EveryTick {
		s.Percent, s.Title = p.Grid.percent(v.KnownAt), "Violation "+p.first(result)
	}
	if rest := len(s.Why) - mostReasons; rest > 0 {
		s.Why = append(s.Why[:mostReasons], sentence{Claim: "and " + plural(int64(rest), "more reason")})
	}
	return s
}
