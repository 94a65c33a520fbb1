package report

import (
	"fmt"
	"strconv"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace"
)

const (
	// ribbonHeight is the height of a ribbon's viewBox in page.html.
	ribbonHeight = 20

	mostPlotsOfTimeline = 200
	// A timeline with more rows than this is folded at first.
	mostRowsOfOpenTimeline = 48
)

// A chartSource is the run that a chart shows, or all keys drawn over each other.
type chartSource struct {
	report  Report
	signals *plot.Signals // It is nil if they were not kept.
	key     *Run          // It is set if the view has several keys, and the chart shows this one.
}

// A chart is some plots and ribbons on one time axis. It is the data of the template "chart".
type chart struct {
	Grid        plot.Grid
	Clock       chartClock
	First, Last string // These label the ends of the axis, until the script draws a better one.
	Plots       []chartPlot
	Ribbons     []chartRibbon
	Key         link // the key that is shown, if the view has several
	Notes       []string
}

// IsShort reports whether a timeline is shown unfolded.
func (c *chart) IsShort() bool { return len(c.Plots)+len(c.Ribbons) <= mostRowsOfOpenTimeline }

// A chartClock lets the script tell the time of a tick.
type chartClock struct {
	Kind   string  // one of the keys of timeFormats in page_clock.js, or "" if there is no period
	Period float64 // in seconds

	// The time of tick 0 is in two parts, since one float would lose the nanoseconds of a date.
	StartSeconds     int64
	StartNanoseconds int
}

// A chartPlot is a plot with the ids of its shared parts.
type chartPlot struct {
	plot.Plot
	LineID, GapsID, ValuesID string
}

// A chartRibbon has the verdicts of a requirement, or the worst of a group.
type chartRibbon struct {
	Name    link
	Outcome check.Outcome
	Paths   ribbonPaths
	Marks   string // those of each cell, as one hexadecimal digit
	Markers []marker
}

// ribbonPaths has an SVG path for each kind of verdict in a ribbon.
type ribbonPaths struct {
	True, False, Open, Gap string
}

// A marker points at a violation, and leads to its explanation.
type marker struct {
	Percent float64 // its place, from the left
	Link    link
}

// newCardChart draws a result of the source, with the first few of its signals. It returns nil if nothing was judged.
func (b *viewBuilder) newCardChart(source chartSource, result Result, violations []explanation) *chart {
	if len(result.Ribbon.Cells) == 0 {
		return nil
	}
	c := b.newChart(source)
	quantities := quantitiesToPlot(result)
	b.addPlots(c, source, quantities, []stl.Formula{result.Source}, mostPlotsOfCard)
	c.addRibbon(link{Text: result.Requirement}, result.Outcome, result.Ribbon, violations)
	if source.key != nil {
		c.Key = link{Text: b.report.describeKey(source.key.Key), ID: b.viewOf(source.key.Key)}
	}
	if source.signals == nil {
		c.Notes = append(c.Notes, "Its signals were not kept: to see them, check it alone.")
	}
	return c
}

// newTimeline draws all signals, and a ribbon for each group. The sections are those of the groups.
func (b *viewBuilder) newTimeline(groups []group, sections []section) *chart {
	r := b.report
	if r.Ticks == 0 {
		return nil
	}
	source := chartSource{report: r, signals: b.signals}
	c := b.newChart(source)
	formulas := make([]stl.Formula, len(r.Results))
	for i, result := range r.Results {
		formulas[i] = result.Source
	}
	b.addPlots(c, source, b.signals.Quantities(), formulas, mostPlotsOfTimeline)
	for i, g := range groups {
		var ribbon check.Ribbon
		for _, member := range g.members {
			ribbon = overlay(ribbon, member.Ribbon)
		}
		s := sections[i]
		c.addRibbon(link{Text: s.Title, ID: s.Cards[0].ID}, s.Outcome, ribbon, s.Cards[0].Violations)
	}
	return c
}

// newChart returns a chart with no rows yet.
func (b *viewBuilder) newChart(source chartSource) *chart {
	r := source.report
	c := &chart{
		Grid:  source.finestGrid(b.mostCells),
		Clock: r.chartClock(),
		First: r.describeTickInFull(0, 0),
		Last:  r.describeTickInFull(r.Ticks-1, 0),
	}
	b.cellsDrawn = max(b.cellsDrawn, c.Grid.Cells)
	if len(r.Keys) > 1 {
		c.Notes = append(c.Notes, "All "+r.countKeys()+" are drawn over each other, each from its first row.")
	}
	if c.Grid.Width > 1 {
		c.Notes = append(c.Notes, fmt.Sprintf("A point shows the extremes of %d ticks.", c.Grid.Width))
	}
	return c
}

// finestGrid returns the grid with the narrowest cells that every plot and every ribbon can fill.
func (s chartSource) finestGrid(mostCells int) plot.Grid {
	width := s.signals.CellWidth()
	for _, result := range s.report.Results {
		width = max(width, result.Ribbon.Width)
	}
	for divideUp(s.report.Ticks, width) > int64(mostCells) {
		width *= 2
	}
	return plot.NewGrid(s.report.Ticks, width)
}

// chartClock tells the script to show times as shownTime does.
func (r Report) chartClock() chartClock {
	if r.Period == 0 {
		return chartClock{}
	}
	clock := chartClock{Kind: "sinceStart", Period: r.Period.Seconds()}
	if !r.showsLoggedTimes() || !r.Origin.Known {
		return clock
	}
	clock.StartSeconds = r.Origin.Time.Unix()
	clock.StartNanoseconds = r.Origin.Time.Nanosecond()
	switch {
	case r.Origin.Clock == trace.Dated:
		clock.Kind = "date"
	case r.Origin.Clock == trace.TimeOfDay && clock.StartSeconds >= 0:
		clock.Kind = "timeOfDay"
	default:
		clock.Kind = "seconds"
	}
	return clock
}

// addPlots draws at most so many of the quantities, with the thresholds that some formulas give them.
func (b *viewBuilder) addPlots(
	c *chart, source chartSource, quantities []plot.Quantity, formulas []stl.Formula, most int,
) {
	thresholds := plot.FindThresholds(formulas)
	var leftOut int64
	for _, quantity := range quantities {
		if !source.signals.Has(quantity) {
			continue
		}
		if len(c.Plots) == most {
			leftOut++
			continue
		}
		drawn := source.signals.Plot(quantity, c.Grid, thresholds)
		c.Plots = append(c.Plots, chartPlot{
			Plot:     drawn,
			LineID:   b.shared.addPath(drawn.Line),
			GapsID:   b.shared.addPath(drawn.Gaps),
			ValuesID: b.shared.addValues(source.signals, quantity, c.Grid),
		})
	}
	if leftOut > 0 {
		c.Notes = append(c.Notes, fmt.Sprintf("This leaves out %s.", Plural(leftOut, "more signal")))
	}
}

// addRibbon adds a row for a ribbon, with a marker at each explained violation.
func (c *chart) addRibbon(name link, outcome check.Outcome, ribbon check.Ribbon, violations []explanation) {
	factor := c.Grid.Width / max(ribbon.Width, 1)
	cells := coarsenMarks(ribbon.Cells, factor, c.Grid.Cells)
	row := chartRibbon{Name: name, Outcome: outcome, Paths: drawRibbon(cells), Marks: hexDigits(cells)}
	for _, e := range violations {
		if e.IsInChart {
			target := link{Text: e.Title, ID: e.ID}
			row.Markers = append(row.Markers, marker{Percent: c.Grid.TickPercent(e.markerTick), Link: target})
		}
	}
	c.Ribbons = append(c.Ribbons, row)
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

// hexDigits writes the marks of each cell, which are four bits, as one digit.
func hexDigits(cells []check.Marks) string {
	digits := make([]byte, 0, len(cells))
	for _, marks := range cells {
		digits = strconv.AppendUint(digits, uint64(marks), 16)
	}
	return string(digits)
}
