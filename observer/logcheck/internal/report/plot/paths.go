package plot

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// This file writes SVG paths. "Mx y" moves to a point, "Hx" and "Vy" draw
// horizontally and vertically, "hn" draws n to the right, and "z" closes the shape.

// stretches yields each longest stretch cells[start:end] in which all cells have the same key.
func stretches[C any, K comparable](cells []C, key func(C) K) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		start := 0
		for start < len(cells) {
			end := start + 1
			for end < len(cells) && key(cells[end]) == key(cells[start]) {
				end++
			}
			if !yield(start, end) {
				return
			}
			start = end
		}
	}
}

// Boxes returns a path with one box for each stretch of selected cells. If top equals bottom, each is a line.
func Boxes[C any](cells []C, selected func(C) bool, top, bottom int) string {
	var path strings.Builder
	for start, end := range stretches(cells, selected) {
		if !selected(cells[start]) {
			continue
		}
		fmt.Fprintf(&path, "M%d %dH%d", start, top, end)
		if bottom > top {
			fmt.Fprintf(&path, "V%dH%dz", bottom, start)
		}
	}
	return path.String()
}

// outline returns a path with one closed shape for each stretch of cells that have samples.
// A shape goes right along the greatest sample of each cell, and back along the least.
// Where those two are equal, it looks like a plain line.
func outline(cells []numberCell, shown interval) string {
	var p pen
	hasSamples := func(c numberCell) bool { return c.values.nonEmpty }
	for start, end := range stretches(cells, hasSamples) {
		if !hasSamples(cells[start]) {
			continue
		}
		var upper, lower []int
		for _, c := range cells[start:end] {
			upper = append(upper, shown.yOf(c.values.max))
			lower = append(lower, shown.yOf(c.values.min))
		}
		slices.Reverse(lower)
		p.moveTo(start, upper[0])
		p.drawSteps(upper, rightwards)
		p.drawSteps(lower, leftwards)
		p.path.WriteString("z")
	}
	return p.path.String()
}

// A direction is the sign of a horizontal move.
type direction int

const (
	rightwards direction = 1
	leftwards  direction = -1
)

// A pen writes a path. It remembers its y, so that it writes no needless vertical move.
type pen struct {
	path strings.Builder
	y    int
}

func (p *pen) moveTo(x, y int) {
	fmt.Fprintf(&p.path, "M%d %d", x, y)
	p.y = y
}

// drawSteps draws across one cell at each y in turn. Neighbours with the same y share one line.
func (p *pen) drawSteps(ys []int, d direction) {
	for start, end := range stretches(ys, func(y int) int { return y }) {
		if ys[start] != p.y {
			p.y = ys[start]
			fmt.Fprintf(&p.path, "V%d", p.y)
		}
		fmt.Fprintf(&p.path, "h%d", int(d)*(end-start))
	}
}
