package plot

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl"
)

// A describedPlot is a plot with the values of its tooltip.
type describedPlot struct {
	Plot
	Values []string
}

// firstPlot draws the first quantity.
func firstPlot(signals *Signals, grid Grid, thresholds Thresholds) describedPlot {
	quantity := signals.Quantities()[0]
	return describedPlot{signals.Plot(quantity, grid, thresholds), signals.Values(quantity, grid)}
}

// plotOf draws the samples of x, one in each cell, with the thresholds of a formula.
func plotOf(formula string, samples ...float64) describedPlot {
	signals := NewSignals([]string{"x"})
	for tick, x := range samples {
		signals.Set(0, int64(tick), int64(tick), x)
	}
	thresholds := FindThresholds([]stl.Formula{stl.MustParse(formula)})
	return firstPlot(signals, NewGrid(int64(len(samples)), 1), thresholds)
}

func TestPlotsOfExtremeSamples(t *testing.T) {
	p := plotOf("x", -math.MaxFloat64, math.NaN(), math.MaxFloat64, math.Inf(1), 0, 0)
	assert.Equal(t, "M0 180h1h-1zM2 20h1V0h1V100h2h-2V0h-1V20h-1z", p.Line)
	assert.Equal(t, "M1 0H2V200H1z", p.Gaps)
	assert.Equal(t, []string{"missing", "1.7976931348623157e+308", "+∞", "0", ""}, p.Values[1:])
}

func TestTheExtremesAreLabelled(t *testing.T) {
	assert.Equal(t, []Label{{Top: 10, Text: "7"}, {Top: 90, Text: "-1"}}, plotOf("x", 3, 7, -1).ExtremeLabels)
	assert.Equal(t, []Label{{Top: 50, Text: "3"}}, plotOf("x", 3, 3).ExtremeLabels)
	assert.Empty(t, plotOf("x", math.NaN()).ExtremeLabels)
}

func TestANearThresholdWidensThePlot(t *testing.T) {
	p := plotOf("x < 2", 0, 1)
	assert.Equal(t, "M0 180h1V100h1h-1V180h-1z", p.Line)
	assert.Equal(t, "M0 20H2", p.ThresholdLines)
}

func TestAFarThresholdDoesNotFlattenItsSignal(t *testing.T) {
	p := plotOf("abs(x) < 1000", 0, 1)
	assert.Equal(t, "M0 180h1V20h1h-1V180h-1z", p.Line)
	assert.Empty(t, p.ThresholdLines)
	assert.Equal(t, []Label{
		{Top: 9, Text: "↑1000", Title: "↑1000: abs(x) < 1000"},
		{Top: 91, Text: "↓-1000", Title: "↓-1000: abs(x) < 1000"},
	}, p.ThresholdLabels)
}

func TestCloseThresholdsShareALabel(t *testing.T) {
	p := plotOf("x < 5 or x > 6", 0, 10)
	assert.Equal(t, "M0 84H2M0 100H2", p.ThresholdLines)
	assert.Equal(t, []Label{{Top: 42, Text: "6, 5", Title: "6: x > 6\n5: x < 5"}}, p.ThresholdLabels)
}

func TestTextIsDrawnInBands(t *testing.T) {
	signals := NewSignals([]string{"mode"})
	for tick, text := range []string{"A", "A", "A", "A", "A", "B", "", "", "B", "B", "A", "A", "A", "B", "", "A"} {
		signals.SetText(0, int64(tick), int64(tick), text)
	}
	for _, text := range []string{"C", "D", "E"} {
		signals.SetText(0, 15, 15, text)
	}
	p := firstPlot(signals, NewGrid(16, 2), nil)
	assert.Equal(t, []Band{
		{Left: 0, Width: 25, Text: "A", Colour: 1},
		{Left: 25, Width: 12.5, Text: "A / B"},
		{Left: 50, Width: 12.5, Text: "B", Colour: 2},
		{Left: 62.5, Width: 12.5, Text: "A", Colour: 1},
		{Left: 75, Width: 12.5, Text: "A / B"},
		{Left: 87.5, Width: 12.5, Text: "A / C / D"},
	}, p.Bands)
	assert.Equal(t, []string{
		"“A”", "", "“A”, “B”", "missing", "“B”", "“A”", "“A”, “B”", "“A”, “C”, “D” and others, some missing",
	}, p.Values)
}

func TestALongTextIsCutBetweenCharacters(t *testing.T) {
	c := newTextCell(strings.Repeat("€", 1000))
	assert.Equal(t, []string{strings.Repeat("€", mostTextBytes/3) + "…"}, c.list())
}
