package report

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

const (
	// A page that has had to shrink below crowdedCells saves room by explaining only first violations.
	crowdedCells = 512
	// mostReasons is how many lines of explanation one violation gets.
	mostReasons = 100
	// ribbonHeight is the height of a ribbon's viewBox in page.html.
	ribbonHeight = 20
)

// A card is all that the page shows of one requirement: its ribbon in the chart, and its section below.
type card struct {
	Name           string
	Outcome        check.Outcome
	Formula        string
	Summary        string
	Warnings       []string
	FailedKeys     []string // a line about each
	Ribbon         ribbonPaths
	Violations     []explanation
	MoreViolations bool // Some violations have no explanation on the page.
}

// ribbonPaths has an SVG path for each kind of verdict in a ribbon.
type ribbonPaths struct {
	True, False, Open, Gap string
}

// An explanation is one violation on the page: a marker on the ribbon, and the reasons for it.
type explanation struct {
	Percent  float64 // the place of the marker, from the left
	From, To int64   // the ticks that its button zooms in on
	Title    string
	Why      []check.Reason
}

// newCard describes a result, given the cells of its ribbon on the page's grid.
func (r Report) newCard(result Result, cells []check.Marks, grid plot.Grid) card {
	c := card{
		Name:       result.Requirement,
		Outcome:    result.Outcome,
		Formula:    explain.Shorten(result.Formula),
		Summary:    r.summarize(result),
		Warnings:   result.Warnings,
		FailedKeys: r.describeFailedKeys(result),
		Ribbon:     drawRibbon(cells),
	}
	violations := result.Explained
	crowded := grid.Width > 1 && grid.Cells < crowdedCells
	if crowded && len(violations) > 1 {
		violations = violations[:1]
	}
	var explainedTicks int64
	for _, v := range violations {
		c.Violations = append(c.Violations, r.newExplanation(result, v, grid))
		explainedTicks += v.Last - v.Tick + 1
	}
	c.MoreViolations = explainedTicks < result.FalseTicks
	return c
}

// drawRibbon gives each kind of verdict a height of its own, so that they can be told apart without colour.
func drawRibbon(cells []check.Marks) ribbonPaths {
	draw := func(mark check.Marks, height int) string {
		isWorst := func(cell check.Marks) bool { return worstMark(cell) == mark }
		top := (ribbonHeight - height) / 2
		return plot.Boxes(cells, isWorst, top, top+height)
	}
	return ribbonPaths{
		True:  draw(check.MarkTrue, 4),
		False: draw(check.MarkFalse, 16),
		Open:  draw(check.MarkOpen, 0),
		Gap:   draw(check.MarkGap, 10),
	}
}

func (r Report) describeFailedKeys(result Result) []string {
	var lines []string
	for _, failure := range result.shownFailures() {
		summary := r.under(failure.Key).summarize(*failure.Result)
		line := fmt.Sprintf("%s: %s; %s", r.describeKey(failure.Key), failure.Outcome, summary)
		lines = append(lines, line)
	}
	unshown := r.describeUnshownKeys(result)
	if unshown != "" {
		lines = append(lines, unshown)
	}
	return lines
}

func (r Report) newExplanation(result Result, v Violation, grid plot.Grid) explanation {
	e := explanation{From: v.Tick, To: max(v.Last, v.KnownAt), Why: limitReasons(v.Why)}
	if result.EveryTick {
		e.Percent = grid.TickPercent(v.Tick)
		e.Title = "Violated " + r.describeViolation(v)
		if v.Last > v.Tick {
			e.Title += fmt.Sprintf("; it lasts to tick %d", v.Last)
		}
	} else {
		// Such a requirement is about tick 0 alone, so the marker is at the step that decided it.
		e.Percent = grid.TickPercent(v.KnownAt)
		e.Title = "Violation " + r.describeKnownAt(v)
	}
	if v.Key != "" {
		e.Title = r.describeKey(v.Key) + ": " + e.Title
	}
	return e
}

// limitReasons replaces the reasons after the first mostReasons with a line that counts them.
func limitReasons(reasons []check.Reason) []check.Reason {
	if len(reasons) <= mostReasons {
		return reasons
	}
	rest := check.Reason{Claim: "and " + Plural(int64(len(reasons)-mostReasons), "more reason")}
	return append(slices.Clone(reasons[:mostReasons]), rest)
}
