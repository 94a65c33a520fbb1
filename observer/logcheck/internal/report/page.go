package report

import (
	"bytes"
	_ "embed" // for the parts of the page
	"fmt"
	"html/template"
	"io"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS template.CSS
	//go:embed page_pointer.js
	pointerJS template.JS
	//go:embed page_zoom.js
	zoomJS template.JS
)

// A page that would pass maxPage bytes is drawn again with half the cells.
const (
	maxPage     = 2_000_000
	mostCells   = 1 << 14
	cellsInAll  = 1 << 20 // of all plots, which bounds their memory
	fewestCells = 32      // with fewer it would show nothing
	crowded     = 512     // below so many cells, only first violations are explained
	mostReasons = 100     // of one violation
)

// A page has what the template shows.
type page struct {
	Report
	Extent       string
	Tally        []tally
	Grid         grid
	Axis         []label
	Plots        []plot
	Requirements []card
	Hover        hover
	CSS          template.CSS
	JS           template.JS
}

type tally struct {
	Outcome check.Outcome
	Count   int
}

// A label is text at a place on the time axis.
type label struct {
	Percent    float64
	Text, Note string
}

// hover is what the script shows of each cell.
type hover struct {
	grid
	Seconds float64 // in a tick
	Signals [][]string
	Ribbons []string // a hexadecimal digit of marks for each cell
}

// WriteHTML writes the report as one page that needs no other file.
func (r Report) WriteHTML(w io.Writer, signals *Signals) error {
	layout, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return err
	}
	formulas := make([]stl.Formula, len(r.Results))
	for i, result := range r.Results {
		formulas[i] = result.Source
	}
	limits := thresholdsOf(formulas)
	var text bytes.Buffer
	for g := r.finestGrid(signals); ; g = newGrid(r.Ticks, 2*g.Width) {
		text.Reset()
		if err := layout.Execute(&text, r.page(signals, limits, g)); err != nil {
			return err
		}
		if text.Len() <= maxPage || g.Cells <= fewestCells {
			_, err = w.Write(printablePage(text.Bytes()))
			return err
		}
	}
}

// finestGrid returns the finest that every plot and ribbon can fill.
func (r Report) finestGrid(signals *Signals) grid {
	width := int64(1)
	for _, result := range r.Results {
		width = max(width, result.Ribbon.Width)
	}
	for _, s := range signals.signals {
		width = max(width, s.numbers.width(), s.texts.width())
	}
	for most := int64(CellsFor(len(signals.signals) + len(r.Results))); (r.Ticks-1)/width >= most; {
		width *= 2
	}
	return newGrid(r.Ticks, width)
}

func (r Report) page(signals *Signals, limits thresholds, g grid) page {
	p := page{Report: r, Extent: r.extent() + r.openNote(), Grid: g, CSS: pageCSS, JS: zoomJS + pointerJS}
	p.Hover = hover{grid: g, Seconds: r.Period.Seconds()}
	for _, outcome := range outcomes {
		if n := r.Count(outcome); n > 0 {
			p.Tally = append(p.Tally, tally{outcome, n})
		}
	}
	for _, result := range r.Results {
		cells := fold(result.Ribbon.Cells, g.Width/max(result.Ribbon.Width, 1), g.Cells, either)
		p.Requirements = append(p.Requirements, p.card(result, cells, g.Width > 1 && g.Cells < crowded))
		digits := make([]byte, len(cells))
		for i, marks := range cells {
			digits[i] = "0123456789abcdef"[marks]
		}
		p.Hover.Ribbons = append(p.Hover.Ribbons, string(digits))
	}
	for i, s := range signals.signals {
		if s.texts.next > 0 {
			p.Plots = append(p.Plots, textPlot(s.name, s.texts.on(g), g))
		} else {
			p.Plots = append(p.Plots, numberPlot(s.name, s.numbers.on(g), limits.of(s.name)))
		}
		p.Hover.Signals = append(p.Hover.Signals, p.Plots[i].Values)
	}
	for tick := int64(0); tick < r.Ticks; tick += axisStep(r.Ticks) {
		p.Axis = append(p.Axis, label{g.percent(tick), fmt.Sprint(tick), r.elapsed(tick)})
	}
	return p
}
