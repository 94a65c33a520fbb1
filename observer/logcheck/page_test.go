package logcheck

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// plotted describes each cell of the plot of a computed value, and returns the ticks in a cell.
func plotted(t *testing.T, got outcome, expression string) (cells []string, width int64) {
	require.NotNil(t, got.report, got.err)
	plots := got.report.plots
	quantity := plot.Quantity{Name: expression, IsComputed: true}
	require.True(t, plots.Has(quantity))
	cells = plots.Values(quantity, plot.NewGrid(got.report.Ticks(), plots.CellWidth()))
	for i := range cells {
		if cells[i] == "" {
			cells[i] = cells[i-1]
		}
	}
	return cells, plots.CellWidth()
}

func TestThePagePlotsAnAggregateAgainstItsLimit(t *testing.T) {
	got := checkFiles("require few: always count(x > 8) < 3", files{"log": "x,y\n9,0\n1,0\n,0\n9,0\n"})
	cells, _ := plotted(t, got, "count(x > 8)")
	assert.Equal(t, []string{"1", "1", "1 to 2, some missing", "2 to 3, some missing"}, cells)

	var page strings.Builder
	require.NoError(t, got.report.WriteHTML(&page))
	assert.Contains(t, page.String(), `title="3: count(x &gt; 8) &lt; 3"`)
	assert.Contains(t, page.String(), `title="8: x &gt; 8"`)
}

func TestAnAggregateIsPlottedAtATickThatRowsShare(t *testing.T) {
	got := checkFiles("period 1s require r: always max(x) < 9", files{"log": "t,x\n0,1\n1,5\n1,5\n2,2\n"}, inSeconds)
	cells, _ := plotted(t, got, "max(x)")
	assert.Equal(t, []string{"1", "5", "5"}, cells)
}

func TestThePlotOfAnAggregateFollowsItThroughALongSilence(t *testing.T) {
	const spec = "period 1s signal x: hold 30d require r: always duration(x > 0) < 20d"
	cells, width := plotted(t, checkFiles(spec, files{"log": "t,x\n0,1\n1000000,1\n"}, inSeconds), "duration(x > 0)")
	for i, cell := range cells {
		least, err := strconv.ParseFloat(strings.Fields(cell)[0], 64)
		require.NoError(t, err)
		require.InEpsilon(t, int64(i)*width+1, least, 0.001, "cell %d", i)
	}
}

func TestThePlotOfAWindowFollowsItWhileItDrains(t *testing.T) {
	const spec = "period 1s signal x: hold 1d require r: always sum[0,99s](x) < 1000"
	cells, _ := plotted(t, checkFiles(spec, files{"log": "t,x\n0,1\n300,0\n900,0\n"}, inSeconds), "sum[0,99s](x)")
	for tick, cell := range cells {
		require.Equal(t, strconv.Itoa(max(0, min(tick+1, 100, 399-tick))), cell, "tick %d", tick)
	}
}

func TestThePageChangesNoResult(t *testing.T) {
	const spec = `period 1s signal x: hold 1h
		require a: always mean[0,40min](x) < 7
		require b: always duration(x > 4) < 5h
		require c at end: fraction(x > 4) < 0.5`
	random := rand.New(rand.NewPCG(1, 2))
	for range 5 {
		at := 0
		log := files{"log": "t,x\n" + rows(20, func(int) string {
			at += random.IntN(3700)
			return fmt.Sprintf("%d,%d", at, random.IntN(10))
		})}
		with := checkFiles(spec, log, inSeconds).json(t)
		without := checkFiles(spec, log, inSeconds, WithoutPage()).json(t)
		for i := range with.Requirements {
			with.Requirements[i].Ribbon = without.Requirements[i].Ribbon // That of a page is finer.
		}
		assert.Equal(t, without, with)
	}
}

func TestAnUndecidedResultBlamesTheGapAndNotTheStartUp(t *testing.T) {
	const spec = "period 1s signal x: hold 1s require r: always x < y"
	got := checkFiles(spec, files{"log": "t,x,y\n0,,5\n1,1,5\n2,1,5\n3,,5\n4,,5\n5,,5\n6,1,5\n"}, inSeconds)
	assert.Equal(t, undecided, got.ending)
	assert.Contains(t, got.text(), "x was missing from tick 4")
	assert.NotContains(t, got.text(), "from tick 0")
}
