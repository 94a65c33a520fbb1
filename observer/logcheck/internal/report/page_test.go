package report

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

func htmlOf(t *testing.T, r Report, signals *plot.Signals) string {
	var text strings.Builder
	require.NoError(t, r.WriteHTML(&text, signals))
	return text.String()
}

func TestAMillionRowsKeepTheirSpikeAndTheirViolation(t *testing.T) {
	t.Parallel()
	const rows, spikeTick = 1_000_000, 654_321
	usual := []float64{1}
	r, signals := reportOn("require r: always x < 2", rows, func(tick int64) []float64 {
		if tick == spikeTick {
			return []float64{5}
		}
		return usual
	})
	p := newView(viewContent{report: r, signals: signals}, plot.CellsFor(2)).Sections[0].Cards[0].Chart
	cell := int(spikeTick / p.Grid.Width)
	cellsAfter := p.Grid.Cells - cell - 1
	assert.Equal(t, "1 to 5", signals.Values(plot.Quantity{Name: "x"}, p.Grid)[cell])
	assert.Equal(t, fmt.Sprintf("M0 180h%dV20h1V180h%dh-%dz", cell, cellsAfter, p.Grid.Cells), p.Plots[0].Line)
	assert.Equal(t, fmt.Sprintf("M%d 2H%dV18H%[1]dz", cell, cell+1), p.Ribbons[0].Paths.False)
	letters, _ := ribbonLetters(r.Results[0].Ribbon, rows)
	assert.Equal(t, 1, strings.Count(letters, "F"))
}

func TestAPageOfManyNoisySignalsIsSmall(t *testing.T) {
	t.Parallel()
	const columns = 40
	var spec string
	for i := range columns {
		spec += fmt.Sprintf("require r%d: always x%[1]d < 0.7\n", i)
	}
	random := rand.New(rand.NewPCG(1, 0))
	row := make([]float64, columns)
	r, signals := reportOn(spec, 8192, func(int64) []float64 {
		for i := range row {
			row[i] = random.Float64()
		}
		return row
	})
	html := htmlOf(t, r, signals)
	assert.Less(t, len(html), mostOverviewBytes+50_000, "the style and the scripts come on top")
	assert.Equal(t, 3*columns, strings.Count(html, `class="why"`))
}

func TestAPageThatCannotBeSmallStillShowsTheLog(t *testing.T) {
	t.Parallel()
	r, signals := reportOn("require r: always x", 64, func(int64) []float64 { return []float64{1} })
	r.Log = strings.Repeat("a", mostOverviewBytes)
	assert.True(t, strings.Contains(htmlOf(t, r, signals), `viewBox="0 0 32 200"`))
}

func TestThePageHasThresholdsAndTextAsText(t *testing.T) {
	const markup = `</script><img src=x onerror="alert(1)">`
	var r Report
	r.SetRun(runOf("require r: always x < 1.5", "", 0, 1, 2, 3))
	signals := plot.NewSignals([]string{"x", "mode"})
	signals.Set(0, 0, 1, 1)
	signals.Set(0, 2, 3, 2)
	signals.SetText(1, 1, 3, markup)
	html := htmlOf(t, r, signals)
	assert.Contains(t, html, `<path class="limit" d="M0 100H4"/>`)
	assert.Contains(t, html, `title="1.5: x &lt; 1.5"`)
	assert.Contains(t, html, `left:25.00000%;width:75.00000%"><bdi>&lt;/script&gt;&lt;img`)
	assert.NotContains(t, html, "<img")
}

func TestAPageWithoutPlotsStillHasItsRibbons(t *testing.T) {
	var r Report
	r.SetRun(runOf(below5, "", 1, 9))
	html := htmlOf(t, r, nil)
	assert.Contains(t, html, `<path class="false" d="M1 2H2V18H1z"/>`)
	assert.Contains(t, html, `data-marks="18"`)
}

func TestTheFailureComesFirstBesideItsOwnSignal(t *testing.T) {
	var spec string
	for i := range 40 {
		spec += fmt.Sprintf("require r%d: always x%02[1]d < 1\n", i)
	}
	row := make([]float64, 40)
	row[39] = 2
	r, signals := reportOn(spec, 3, func(int64) []float64 { return row })
	v := newView(viewContent{report: r, signals: signals}, plot.FewestCells)
	require.Len(t, v.Sections, 40)
	first := v.Sections[0].Cards[0]
	assert.Equal(t, "r39", first.Name)
	assert.True(t, first.IsOpen)
	require.Len(t, first.Chart.Plots, 1)
	assert.Equal(t, "x39", first.Chart.Plots[0].Name)
	assert.False(t, v.Sections[1].Cards[0].IsOpen)
}

func TestOfManySignalsACardPlotsThoseThatItsExplanationNames(t *testing.T) {
	row := slices.Repeat([]float64{3}, 10)
	row[8] = 1
	r, signals := reportOn("require low: always min(cell[0..9]) > 2", 1, func(int64) []float64 { return row })
	c := newView(viewContent{report: r, signals: signals}, plot.FewestCells).Sections[0].Cards[0].Chart
	require.Len(t, c.Plots, mostPlotsOfCard)
	assert.Equal(t, "cell[8]", c.Plots[0].Name)
	assert.Equal(t, []string{"This leaves out 6 more signals."}, c.Notes)
}

func TestAHugeSpecMakesABoundedPageThatSaysWhatItLeavesOut(t *testing.T) {
	t.Parallel()
	var spec strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&spec, "require r%d: always x%[1]d < 1\n", i)
	}
	row := slices.Repeat([]float64{2}, 2000)
	r, signals := reportOn(spec.String(), 4, func(int64) []float64 { return row })
	html := htmlOf(t, r, signals)
	assert.Less(t, len(html), mostOverviewBytes)
	assert.True(t, strings.Contains(html, ">2000 violated<"))
	assert.True(t, strings.Contains(html, "no room for 1800 more requirements"))
}

func TestOfManyKeysTheWorstHaveAView(t *testing.T) {
	t.Parallel()
	var runs []Run
	for i := range mostKeysListed + 50 {
		runs = append(runs, runOf(below5, fmt.Sprint("fine", i), 1))
	}
	r := Report{By: "car"}
	r.SetKeys(append(runs, runOf(below5, "<fast>", 9)))
	html := htmlOf(t, r, nil)
	assert.True(t, strings.Contains(html, `<option value="k0">&lt;fast&gt; (1 violated)</option>`))
	assert.True(t, strings.Contains(html, "room for the worst 200 of 251 keys"))
	assert.Equal(t, 1+mostKeysListed, strings.Count(html, `<div class="view"`))
}

func TestALongExplanationIsCutAndCounted(t *testing.T) {
	reasons := make([]check.Reason, mostReasons+3)
	shown := limitReasons(reasons)
	require.Len(t, shown, mostReasons+1)
	assert.Equal(t, "and 3 more reasons", shown[mostReasons].Claim)
	assert.Empty(t, reasons[mostReasons].Claim, "the other formats still have every reason")
}
