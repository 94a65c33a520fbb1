package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/tristl/tristl/kleene"
)

// draw shows a flight, one column a tick.
func draw(w io.Writer, title string, flight []frame) {
	fmt.Fprintf(w, "\n== %s ==\n\n", title)
	drawAltitude(w, flight)
	drawVerdict(w, "gear", flight, func(f frame) kleene.Value { return f.gear })
	drawVerdict(w, "fuel", flight, func(f frame) kleene.Value { return f.fuel })
	drawVerdict(w, "descent", flight, func(f frame) kleene.Value { return f.descent })
	drawVerdict(w, "landing", flight, func(f frame) kleene.Value { return f.landing })
	drawOutcome(w, flight)
}

func drawAltitude(w io.Writer, flight []frame) {
	const top, band = 60, 10 // metres
	for level := top; level >= 0; level -= band {
		row(w, fmt.Sprintf("%5d m", level), columns(flight, func(f frame) string {
			if int(math.Ceil(f.sample.altitude/band))*band == level {
				return "*"
			}
			return " "
		}))
	}
	ruler := ""
	for tick := 0; tick < len(flight); tick += 10 {
		ruler += fmt.Sprintf("%-10d", tick)
	}
	row(w, "tick", ruler)
}

func drawVerdict(w io.Writer, name string, flight []frame, verdict func(frame) kleene.Value) {
	line := columns(flight, func(f frame) string { return verdict(f).String() })
	if tick := strings.IndexAny(line, "TF"); tick >= 0 {
		line += fmt.Sprintf("  %c at %d", line[tick], tick)
	}
	// Dots after the first U let the decided ticks stand out.
	row(w, name, line[:1]+strings.ReplaceAll(line[1:], "U", "."))
}

func drawOutcome(w io.Writer, flight []frame) {
	tick := slices.IndexFunc(flight, func(f frame) bool { return f.command.abort || touchdown(f.sample) })
	if tick < 0 {
		return
	}
	s := flight[tick].sample
	text := fmt.Sprintf("touchdown at %.1f m/s", s.sink)
	if flight[tick].command.abort {
		text = fmt.Sprintf("abort at %.0f m and %.1f m/s", s.altitude, s.sink)
	}
	if tick > len(flight)/2 {
		row(w, "", fmt.Sprintf("%*s^", tick, text+" "))
	} else {
		row(w, "", fmt.Sprintf("%*s^ %s", tick, "", text))
	}
}

func columns(flight []frame, cell func(frame) string) string {
	var line strings.Builder
	for _, f := range flight {
		line.WriteString(cell(f))
	}
	return line.String()
}

func row(w io.Writer, label, text string) {
	fmt.Fprintln(w, strings.TrimRight(fmt.Sprintf("%-9s %s", label, text), " "))
}
