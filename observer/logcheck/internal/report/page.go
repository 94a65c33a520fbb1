package report

import (
	"bytes"
	_ "embed" // for the template, the style and the scripts
	"html/template"
	"io"
	"strconv"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/stl"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle template.CSS
	//go:embed page_zoom.js
	zoomScript template.JS
	//go:embed page_tooltip.js
	tooltipScript template.JS
)

// mostPageBytes keeps a page small enough to send and quick to open.
const mostPageBytes = 2_000_000

// A page is the data of the template, page.html.
type page struct {
	Report
	Extent        string // how much of the log was checked
	OutcomeCounts []outcomeCount
	Grid          plot.Grid
	Axis          []axisLabel
	Plots         []plot.Plot // one for each signal
	Cards         []card      // one for each requirement
	ScriptData    scriptData
	Style         template.CSS
	Script        template.JS
}

// An axisLabel marks one tick on the time axis.
type axisLabel struct {
	Percent float64 // its place, from the left
	Tick    int64
	Elapsed string // the time since tick 0, or "" if that is not known
}

// scriptData is what the page's scripts know as the constant data.
type scriptData struct {
	plot.Grid
	Seconds float64    // the length of a tick, or 0 if it is not known
	Signals [][]string // the Values of each plot
	Ribbons []string   // for each requirement, the marks of each cell as one hexadecimal digit
}

// WriteHTML writes the report, with a plot of each signal, as one page that needs no other file.
func (r Report) WriteHTML(w io.Writer, signals *plot.Signals) error {
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	thresholds := plot.FindThresholds(r.formulas())

	// A page that is too large is drawn again with half as many cells, as long as that leaves enough to see.
	var text bytes.Buffer
	for grid := r.finestGrid(signals); ; grid = grid.Coarser() {
		text.Reset()
		if err := layout.Execute(&text, r.newPage(signals, thresholds, grid)); err != nil {
			return err
		}
		if text.Len() <= mostPageBytes || grid.Cells <= plot.FewestCells {
			break
		}
	}
	_, err = w.Write(printableHTML(text.Bytes()))
	return err
}

func (r Report) formulas() []stl.Formula {
	formulas := make([]stl.Formula, len(r.Results))
	for i, result := range r.Results {
		formulas[i] = result.Source
	}
	return formulas
}

// finestGrid returns the grid with the narrowest cells that every plot and every ribbon can fill.
func (r Report) finestGrid(signals *plot.Signals) plot.Grid {
	width := signals.CellWidth()
	for _, result := range r.Results {
		width = max(width, result.Ribbon.Width)
	}
	mostCells := int64(plot.CellsFor(signals.Len() + len(r.Results)))
	for divideUp(r.Ticks, width) > mostCells {
		width *= 2
	}
	return plot.NewGrid(r.Ticks, width)
}

func (r Report) newPage(signals *plot.Signals, thresholds plot.Thresholds, grid plot.Grid) page {
	p := page{
		Report:        r,
		Extent:        r.describeExtent() + r.openSuffix(),
		OutcomeCounts: r.outcomeCounts(),
		Grid:          grid,
		Plots:         signals.Plots(grid, thresholds),
		ScriptData:    scriptData{Grid: grid, Seconds: r.Period.Seconds()},
		Style:         pageStyle,
		Script:        zoomScript + tooltipScript, // The second uses names that the first declares.
	}
	for _, tick := range grid.AxisTicks() {
		p.Axis = append(p.Axis, axisLabel{Percent: grid.TickPercent(tick), Tick: tick, Elapsed: r.elapsed(tick)})
	}
	for _, signal := range p.Plots {
		p.ScriptData.Signals = append(p.ScriptData.Signals, signal.Values)
	}
	for _, result := range r.Results {
		groupSize := grid.Width / max(result.Ribbon.Width, 1)
		cells := coarsen(result.Ribbon.Cells, groupSize, grid.Cells)
		p.Cards = append(p.Cards, r.newCard(result, cells, grid))
		p.ScriptData.Ribbons = append(p.ScriptData.Ribbons, hexDigits(cells))
	}
	return p
}

// hexDigits writes the marks of each cell, which are four bits, as one digit.
func hexDigits(cells []check.Marks) string {
	digits := make([]byte, 0, len(cells))
	for _, marks := range cells {
		digits = strconv.AppendUint(digits, uint64(marks), 16)
	}
	return string(digits)
}
