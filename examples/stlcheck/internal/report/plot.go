package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
)

// Signals collects the least and the greatest sample of each stretch of a log,
// so that a plot of any length shows every spike.
type Signals struct {
	names  []string
	strips []ticks.Strip[extent]
	next   int64
}

// NewSignals returns a collector of rows that have these signals.
func NewSignals(names []string) *Signals {
	return &Signals{names: names, strips: make([]ticks.Strip[extent], len(names))}
}

// Add takes the row of the next tick.
func (s *Signals) Add(row []float64) {
	for i, x := range row {
		missing := math.IsNaN(x)
		s.strips[i].Add(s.next, s.next, extent{min: x, max: x, some: !missing, missing: missing})
	}
	s.next++
}

// An extent sums up the samples of some ticks.
type extent struct {
	min, max      float64 // if there are some
	some, missing bool
}

func (e extent) Merge(f extent) extent {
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

// plotHeight is the height of a plot in the units of its paths, in which a cell is 1 wide.
const plotHeight = 200

// A plot is a signal on the page.
type plot struct {
	Name       string
	Min, Max   string
	Line, Gaps string   // SVG paths
	Values     []string // of each cell, for hovering
}

func newPlot(name string, cells []extent) plot {
	p := plot{Name: name, Values: make([]string, len(cells))}
	var all, finite extent
	for i, c := range cells {
		p.Values[i], all = c.String(), all.Merge(c)
		for _, x := range []float64{c.min, c.max} {
			finite = finite.Merge(extent{min: x, max: x, some: c.some && !math.IsInf(x, 0)})
		}
	}
	if all.some {
		p.Min, p.Max = rounded(all.min), rounded(all.max)
	}
	p.Line = curve(cells, finite.scale)
	p.Gaps = boxes(cells, func(c extent) bool { return c.missing }, 0, plotHeight)
	return p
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

// curve returns a path that passes through the least and the greatest sample of every cell.
func curve(cells []extent, scale func(float64) int) string {
	var path strings.Builder
	y := 0
	for i, c := range cells {
		if !c.some {
			continue
		}
		near, far := scale(c.min), scale(c.max)
		if 2*y < near+far {
			near, far = far, near
		}
		if i == 0 || !cells[i-1].some {
			fmt.Fprintf(&path, "M%d %d", i, near)
		} else if near != y {
			fmt.Fprintf(&path, "V%d", near)
		}
		if far != near {
			fmt.Fprintf(&path, "V%d", far)
		}
		path.WriteString("h1")
		y = far
	}
	return path.String()
}

// runs returns the numbers of the cells that pass a test.
func runs[C ticks.Cell[C]](cells []C, test func(C) bool) (set ticks.Set) {
	for i, c := range cells {
		if test(c) {
			set = set.Append(int64(i), int64(i))
		}
	}
	return set
}

// boxes returns a path of one box for each run of cells that pass a test. A box of no height is a line.
func boxes[C ticks.Cell[C]](cells []C, test func(C) bool, top, bottom int) string {
	var path strings.Builder
	for _, r := range runs(cells, test) {
		fmt.Fprintf(&path, "M%d %dH%d", r.From, top, r.To+1)
		if bottom > top {
			fmt.Fprintf(&path, "V%dH%dz", bottom, r.From)
		}
	}
	return path.String()
}
