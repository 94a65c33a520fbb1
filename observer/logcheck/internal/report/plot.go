package report

import (
	"fmt"
	"math"
)

// An extent sums up the numbers of a signal at some ticks.
type extent struct {
	min, max      float64 // if there are some
	some, missing bool
}

func (extent) gap() extent { return extent{missing: true} }

func (e extent) merge(f extent) extent {
	missing := e.missing || f.missing
	switch {
	case !e.some:
		e = f
	case f.some:
		e.min, e.max = min(e.min, f.min), max(e.max, f.max)
	}
	e.missing = missing
	return e
}

// with returns e widened to x, if that is finite.
func (e extent) with(x float64) extent {
	return e.merge(extent{min: x, max: x, some: !math.IsInf(x, 0)})
}

func (e extent) String() string {
	if !e.some {
		return "missing"
	}
	text := exact(e.min)
	if e.max > e.min {
		text += " to " + exact(e.max)
	}
	if e.missing {
		text += ", some missing"
	}
	return text
}

// Heights are in the units of a plot's paths, in which a cell is 1 wide.
const (
	plotHeight = 200
	noteHeight = 36
)

// A plot is a signal on the page.
type plot struct {
	Name               string
	IsText             bool
	Line, Gaps, Limits string // SVG paths
	Extremes, Notes    []note // left and right of it; the notes name the thresholds
	Bands              []band
	Values             []string // for hovering, as changes gives them
}

// A note is a label at some height of a plot.
type note struct {
	Top         int // in percent
	Text, Title string
}

func numberPlot(name string, cells []extent, limits []threshold) plot {
	p := plot{Name: name, Values: changes(cells)}
	var all, finite extent
	for _, c := range cells {
		if all = all.merge(c); c.some {
			finite = finite.with(c.min).with(c.max)
		}
	}
	shown := finite
	for _, limit := range limits {
		if finite.isNear(limit.value) {
			shown = shown.with(limit.value)
		}
	}
	if all.some {
		p.Extremes = []note{{Top: 100 * shown.scale(all.max) / plotHeight, Text: rounded(all.max)}}
	}
	if all.some && all.min < all.max {
		p.Extremes = append(p.Extremes, note{Top: 100 * shown.scale(all.min) / plotHeight, Text: rounded(all.min)})
	}
	p.Line = curve(cells, shown.scale)
	p.Gaps = boxes(cells, func(c extent) bool { return c.missing }, 0, plotHeight)
	p.drawThresholds(limits, shown, len(cells))
	return p
}

// isNear tells whether a plot of e can take in x, and keep a third of its height for e.
func (e extent) isNear(x float64) bool {
	span := e.max - e.min
	return !e.some || span == 0 || e.min-span <= x && x <= e.max+span
}

// drawThresholds draws a line for each one that is on the plot, and points to
// the others. Notes that would cover each other are joined.
func (p *plot) drawThresholds(limits []threshold, shown extent, cells int) {
	const mostJoined = 10
	drawn, noted, joined := -1, -noteHeight, 0
	for _, limit := range limits {
		y, text := shown.scale(limit.value), rounded(limit.value)
		switch {
		case limit.value > shown.max:
			y, text = noteHeight/2, "↑"+text
		case limit.value < shown.min:
			y, text = plotHeight-noteHeight/2, "↓"+text
		case y != drawn:
			p.Limits += fmt.Sprintf("M0 %dH%d", y, cells)
			drawn = y
		}
		title := text + ": " + brief(limit.comparison.String())
		if y-noted >= noteHeight {
			p.Notes = append(p.Notes, note{100 * y / plotHeight, text, title})
			noted, joined = y, 0
			continue
		}
		switch last := &p.Notes[len(p.Notes)-1]; {
		case joined < mostJoined:
			last.Text, last.Title = last.Text+", "+text, last.Title+"\n"+title
		case joined == mostJoined:
			last.Title += "\nand others"
		}
		joined++
	}
}

// scale returns the height of x on a plot of e. An infinity goes to the very edge.
func (e extent) scale(x float64) int {
	const padding = plotHeight / 10
	span := e.max/2 - e.min/2 // halved, lest it overflow
	switch {
	case math.IsInf(x, 1):
		return 0
	case math.IsInf(x, -1):
		return plotHeight
	case span == 0:
		return plotHeight / 2
	default:
		return padding + int(math.Round((e.max/2-x/2)/span*(plotHeight-2*padding)))
	}
}
