package report

import (
	"bytes"
	_ "embed" // for the parts of the page
	"fmt"
	"html/template"
	"io"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS template.CSS
	//go:embed page.js
	pageJS template.JS
)

// A page that would pass maxPage bytes is drawn again with half the cells.
const (
	maxPage     = 2_000_000
	mostCells   = 4096
	fewestCells = 32  // with fewer it would show nothing
	crowded     = 512 // below so many cells, only first violations are explained
	mostReasons = 100 // of one violation
)

// A page has what the template shows.
type page struct {
	Report
	Extent       string
	Tally        []tally
	Cells        int
	Width        int64 // of a cell, in ticks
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
	Percent float64
	Title   string
	Why     []sentence
}

// hover is what the script shows of each cell.
type hover struct {
	Ticks, Width int64
	Cells        int
	Seconds      float64 // in a tick
	Signals      [][]string
	Ribbons      []string // a hexadecimal digit of marks for each cell
}

// WriteHTML writes the report as one page that needs no other file.
func (r Report) WriteHTML(w io.Writer, signals *Signals) error {
	layout, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	for cells := mostCells; cells == mostCells || cells >= fewestCells && text.Len() > maxPage; cells /= 2 {
		text.Reset()
		if err := layout.Execute(&text, r.page(signals, cells)); err != nil {
			return err
		}
	}
	_, err = text.WriteTo(w)
	return err
}

func (r Report) page(signals *Signals, most int) page {
	p := page{Report: r, Extent: r.extent(), CSS: pageCSS, JS: pageJS}
	for _, outcome := range outcomes {
		if n := r.Count(outcome); n > 0 {
			p.Tally = append(p.Tally, tally{outcome, n})
		}
	}
	for _, result := range r.Results {
		cells, width := result.Ribbon.Fold(r.Ticks, most)
		p.Cells, p.Width = len(cells), width
		p.Requirements = append(p.Requirements, p.card(result, cells, most < crowded))
		digits := make([]byte, len(cells))
		for i, marks := range cells {
			digits[i] = "0123456789abcdef"[marks]
		}
		p.Hover.Ribbons = append(p.Hover.Ribbons, string(digits))
	}
	for i, name := range signals.names {
		cells, _ := signals.strips[i].Fold(r.Ticks, most)
		p.Plots = append(p.Plots, newPlot(name, cells))
		p.Hover.Signals = append(p.Hover.Signals, p.Plots[i].Values)
	}
	p.Hover.Ticks, p.Hover.Width, p.Hover.Cells, p.Hover.Seconds = r.Ticks, p.Width, p.Cells, r.Period.Seconds()
	for tick := int64(0); tick < r.Ticks; tick += axisStep(r.Ticks) {
		p.Axis = append(p.Axis, label{p.percent(tick), fmt.Sprint(tick), r.elapsed(tick)})
	}
	return p
}

// percent returns the place of the middle of a tick on the axis.
func (p *page) percent(tick int64) float64 {
	return 100 * (float64(tick) + 0.5) / (float64(p.Cells) * float64(p.Width))
}

// axisStep returns a round number of ticks that gives the axis ten labels at most.
func axisStep(length int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if 10*step >= length {
				return step
			}
		}
	}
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
	s := story{Percent: p.percent(v.Tick), Title: "Violated " + p.when(v), Why: sentences(v.Why)}
	if v.Last > v.Tick {
		s.Title += fmt.Sprintf("; it lasts to tick %d", v.Last)
	}
	if !result.EveryTick {
		s.Percent, s.Title = p.percent(v.KnownAt), "Violation "+p.first(result)
	}
	if rest := len(s.Why) - mostReasons; rest > 0 {
		s.Why = append(s.Why[:mostReasons], sentence{Claim: "and " + plural(int64(rest), "more reason")})
	}
	return s
}
