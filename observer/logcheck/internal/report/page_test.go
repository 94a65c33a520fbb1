package report

import (
	"fmt"
	"math/rand/v2"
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
	p := r.newPage(signals, nil, r.finestGrid(signals))
	cell := int(spikeTick / p.Grid.Width)
	cellsAfter := p.Grid.Cells - cell - 1
	assert.Equal(t, "1 to 5", p.Plots[0].Values[cell])
	assert.Equal(t, fmt.Sprintf("M0 180h%dV20h1V180h%dh-%dz", cell, cellsAfter, p.Grid.Cells), p.Plots[0].Line)
	assert.Equal(t, fmt.Sprintf("M%d 2H%dV18H%[1]dz", cell, cell+1), p.Cards[0].Ribbon.False)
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
	assert.Less(t, len(html), 2_000_000)
	assert.Equal(t, 3*columns, strings.Count(html, "<details"))
}

func TestAPageThatCannotBeSmallStillShowsTheLog(t *testing.T) {
	t.Parallel()
	r, signals := reportOn("require r: always x", 64, func(int64) []float64 { return []float64{1} })
	r.Log = strings.Repeat("a", mostPageBytes)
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
	html := htmlOf(t, r, plot.NewSignals(nil))
	assert.Contains(t, html, `<path class="false" d="M1 2H2V18H1z"/>`)
	assert.Contains(t, html, `"Ribbons":["18"]`)
}

func TestALongExplanationIsCutAndCounted(t *testing.T) {
	reasons := make([]check.Reason, mostReasons+3)
	shown := limitReasons(reasons)
	require.Len(t, shown, mostReasons+1)
	assert.Equal(t, "and 3 more reasons", shown[mostReasons].Claim)
	assert.Empty(t, reasons[mostReasons].Claim, "the other formats still have every reason")
}
