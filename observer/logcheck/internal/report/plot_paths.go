package report

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// runs yields the start and the end of each run of cells that have the same key.
func runs[C any, K comparable](cells []C, key func(C) K) iter.Seq2[int, int] {
	return func(yield func(from, end int) bool) {
		for from, end := 0, 1; from < len(cells); end++ {
			if end < len(cells) && key(cells[end]) == key(cells[from]) {
				continue
			}
			if !yield(from, end) {
				return
			}
			from = end
		}
	}
}

// changes describes each cell, but leaves empty one that reads like the one before.
func changes[C fmt.Stringer](cells []C) []string {
	all, last := make([]string, len(cells)), ""
	for i, c := range cells {
		if text := c.String(); text != last {
			all[i], last = text, text
		}
	}
	return all
}

// curve returns a closed path that goes out along the greatest sample of every
// cell and back along the least. Where they are the same, it is a plain line.
func curve(cells []extent, scale func(float64) int) string {
	var path strings.Builder
	for from, end := range runs(cells, func(c extent) bool { return c.some }) {
		if !cells[from].some {
			continue
		}
		part := slices.Clone(cells[from:end])
		y := scale(part[0].max)
		follow := func(direction int, height func(extent) int) {
			for from, end := range runs(part, height) {
				if next := height(part[from]); next != y {
					y = next
					fmt.Fprintf(&path, "V%d", y)
				}
				fmt.Fprintf(&path, "h%d", direction*(end-from))
			}
		}
		fmt.Fprintf(&path, "M%d %d", from, y)
		follow(1, func(c extent) int { return scale(c.max) })
		slices.Reverse(part)
		follow(-1, func(c extent) int { return scale(c.min) })
		path.WriteString("z")
	}
	return path.String()
}

// boxes returns a path of one box for each run of cells that pass a test. A box of no height is a line.
func boxes[C any](cells []C, test func(C) bool, top, bottom int) string {
	var path strings.Builder
	for from, end := range runs(cells, test) {
		if !test(cells[from]) {
			continue
		}
		fmt.Fprintf(&path, "M%d %dH%d", from, top, end)
		if bottom > top {
			fmt.Fprintf(&path, "V%dH%dz", bottom, from)
		}
	}
	return path.String()
}
