package report

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/stl"
)

func plotOf(formula string, samples ...float64) plot {
	signals := NewSignals([]string{"x"})
	for i, x := range samples {
		signals.Set(0, int64(i), int64(i), x)
	}
	limits := thresholdsOf([]stl.Formula{stl.MustParse(formula)})
	return numberPlot("x", signals.signals[0].numbers.on(newGrid(int64(len(samples)), 1)), limits.of("x"))
}

func TestPlotsOfExtremeSamples(t *testing.T) {
	p := plotOf("x", -math.MaxFloat64, math.NaN(), math.MaxFloat64, math.Inf(1), 0, 0)
	assert.Equal(t, "M0 180h1h-1zM2 20h1V0h1V100h2h-2V0h-1V20h-1z", p.Line)
	assert.Equal(t, "M1 0H2V200H1z", p.Gaps)
	assert.Equal(t, []string{"missing", exact(math.MaxFloat64), "+∞", "0", ""}, p.Values[1:])
}

func TestEachCellHasTheExtremesAndTheGapsOfItsTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		signals := NewSignals([]string{"x"})
		signals.cells = 8
		var ticks [][]float64
		for range rapid.IntRange(0, 20).Draw(t, "stretches") {
			from := max(0, len(ticks)+rapid.IntRange(-1, 3).Draw(t, "skip"))
			to := from + rapid.IntRange(0, 30).Draw(t, "more")
			x := rapid.SampledFrom([]float64{-7, 0, 1, 2, 41, math.NaN()}).Draw(t, "x")
			signals.Set(0, int64(from), int64(to), x)
			ticks = append(ticks, make([][]float64, to+1-len(ticks))...)
			for tick := from; tick <= to; tick++ {
				ticks[tick] = append(ticks[tick], x)
			}
		}
		ticks = append(ticks, make([][]float64, rapid.IntRange(0, 9).Draw(t, "silence"))...)
		numbers := &signals.signals[0].numbers
		require.LessOrEqual(t, len(numbers.cells), signals.cells)
		g := newGrid(int64(len(ticks)), numbers.width()<<rapid.IntRange(0, 2).Draw(t, "coarser"))
		want := make([]extent, g.Cells)
		for tick, samples := range ticks {
			c := &want[int64(tick)/g.Width]
			c.missing = c.missing || len(samples) == 0
			for _, x := range samples {
				switch {
				case math.IsNaN(x):
					c.missing = true
				case c.some:
					c.min, c.max = min(c.min, x), max(c.max, x)
				default:
					c.min, c.max, c.some = x, x, true
				}
			}
		}
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(numbers.on(g)))
	})
}

func TestManySignalsShareABoundedNumberOfCells(t *testing.T) {
	signals, cells := NewSignals(make([]string, 10_000)), 0
	for i := range signals.signals {
		signals.Set(i, 0, 1<<50, 1)
		cells += len(signals.signals[i].numbers.cells)
	}
	assert.LessOrEqual(t, cells, cellsInAll)
}

func TestTextIsDrawnInBands(t *testing.T) {
	signals := NewSignals([]string{"mode"})
	for tick, text := range []string{"A", "A", "A", "A", "A", "B", "", "", "B", "B", "A", "A", "A", "B", "", "A"} {
		signals.SetText(0, int64(tick), int64(tick), text)
	}
	signals.SetText(0, 15, 15, "C")
	signals.SetText(0, 15, 15, "D")
	signals.SetText(0, 15, 15, "E")
	g := newGrid(16, 2)
	p := textPlot("mode", signals.signals[0].texts.on(g), g)
	assert.Equal(t, []band{
		{0, 25, "A", 1}, {25, 12.5, "A / B", 0}, {50, 12.5, "B", 2}, {62.5, 12.5, "A", 1}, {75, 12.5, "A / B", 0}, {87.5, 12.5, "A / C / D", 0},
	}, p.Bands)
	assert.Equal(t, []string{"“A”", "", "“A”, “B”", "missing", "“B”", "“A”", "“A”, “B”", "“A”, “C”, “D” and others, some missing"}, p.Values)
}

func TestALongTextIsCutBetweenLetters(t *testing.T) {
	signals := NewSignals([]string{"mode"})
	signals.SetText(0, 0, 0, strings.Repeat("€", 1000))
	assert.Equal(t, strings.Repeat("€", longestText/3)+"…", signals.signals[0].texts.cells[0].seen[0])
}

func TestThresholds(t *testing.T) {
	for formula, want := range map[string][]float64{
		"x < 3 and eventually[0,2] (5 >= x or x != 3)": {5, 3},
		"abs(x - 5) < 2":     {7, 3},
		"abs(x) > 0":         {0},
		"-x > sqrt(4) * 3":   {-6},
		"10 - 2 * x > 4":     {3},
		"x / 4 + 1 > 2":      {4},
		"8 / x > 2":          {4},
		"x":                  nil,
		"x < y + 1":          nil,
		"x + y < 1":          nil,
		"x * x < 4":          nil,
		"delta(x) < 1":       nil,
		"abs(x) < -1":        nil,
		"0 * x < 1 or y > 2": nil,
	} {
		var got []float64
		for _, limit := range thresholdsOf([]stl.Formula{stl.MustParse(formula)}).of("x") {
			got = append(got, limit.value)
		}
		assert.Equal(t, want, got, formula)
	}
}

func TestAFarThresholdDoesNotFlattenItsSignal(t *testing.T) {
	near, far := plotOf("x < 2", 0, 1), plotOf("abs(x) < 1000", 0, 1)
	assert.Equal(t, []string{"M0 180h1V100h1h-1V180h-1z", "M0 20H2"}, []string{near.Line, near.Limits})
	assert.Equal(t, []string{"M0 180h1V20h1h-1V180h-1z", ""}, []string{far.Line, far.Limits})
	assert.Equal(t, []note{{9, "↑1000", "↑1000: abs(x) < 1000"}, {91, "↓-1000", "↓-1000: abs(x) < 1000"}}, far.Notes)
}

func TestCloseThresholdsShareANote(t *testing.T) {
	p := plotOf("x < 5 or x > 6", 0, 10)
	assert.Equal(t, "M0 84H2M0 100H2", p.Limits)
	assert.Equal(t, []note{{42, "6, 5", "6: x > 6\n5: x < 5"}}, p.Notes)
}
