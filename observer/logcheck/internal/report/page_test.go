package report

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAMillionRowsKeepTheirSpikeAndTheirViolation(t *testing.T) {
	const rows, spike = 1_000_000, 654_321
	row := []float64{0}
	r, signals := reportOn("require r: always x < 2", rows, func(tick int) []float64 {
		if row[0] = 1; tick == spike {
			row[0] = 5
		}
		return row
	})
	p := r.page(signals, nil, r.finestGrid(signals))
	cell := spike / p.Grid.Width
	assert.Equal(t, "1 to 5", p.Plots[0].Values[cell])
	assert.Equal(t, fmt.Sprintf("M0 180h%dV20h1V180h%dh-%dz", cell, int64(p.Grid.Cells)-cell-1, p.Grid.Cells), p.Plots[0].Line)
	assert.Equal(t, fmt.Sprintf("M%d 2H%dV18H%[1]dz", cell, cell+1), p.Requirements[0].False)
	ribbon, _ := letters(r.Results[0].Ribbon, rows)
	assert.Equal(t, 1, strings.Count(ribbon, "F"))
}

func TestAPageOfManyNoisySignalsIsSmall(t *testing.T) {
	const columns = 40
	var spec string
	for i := range columns {
		spec += fmt.Sprintf("require r%d: always x%[1]d < 0.7\n", i)
	}
	source, row := rand.New(rand.NewPCG(1, 0)), make([]float64, columns)
	r, signals := reportOn(spec, 8192, func(int) []float64 {
		for i := range row {
			row[i] = source.Float64()
		}
		return row
	})
	var b strings.Builder
	require.NoError(t, r.WriteHTML(&b, signals))
	assert.Less(t, b.Len(), 2_000_000)
	assert.Equal(t, 3*columns, strings.Count(b.String(), "<details"))
}

func TestAPageThatCannotBeSmallStillShowsTheLog(t *testing.T) {
	r, signals := reportOn("require r: always x", 64, func(int) []float64 { return []float64{1} })
	r.Log = strings.Repeat("a", maxPage)
	var b strings.Builder
	require.NoError(t, r.WriteHTML(&b, signals))
	assert.True(t, strings.Contains(b.String(), `viewBox="0 0 32 200"`))
}

func TestThePageHasThresholdsAndTextAsText(t *testing.T) {
	const markup = `</script><img src=x onerror="alert(1)">`
	r, _ := reportOn("require r: always x < 1.5", 4, func(tick int) []float64 { return []float64{float64(tick)} })
	signals := NewSignals([]string{"x", "mode"})
	signals.Set(0, 0, 1, 1)
	signals.Set(0, 2, 3, 2)
	signals.SetText(1, 1, 3, markup)
	var b strings.Builder
	require.NoError(t, r.WriteHTML(&b, signals))
	assert.Contains(t, b.String(), `<path class="limit" d="M0 100H4"/>`)
	assert.Contains(t, b.String(), `title="1.5: x &lt; 1.5"`)
	assert.Contains(t, b.String(), `left:25.00000%;width:75.00000%"><bdi>&lt;/script&gt;&lt;img`)
	assert.NotContains(t, b.String(), "<img")
}
