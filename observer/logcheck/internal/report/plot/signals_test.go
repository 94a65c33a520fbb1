package plot

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// cellOfSamples sums up some samples without using merge. A NaN is a missing one.
func cellOfSamples(samples []float64) numberCell {
	present := slices.DeleteFunc(slices.Clone(samples), math.IsNaN)
	c := numberCell{hasGap: len(present) < len(samples)}
	if len(present) > 0 {
		c.values = interval{min: slices.Min(present), max: slices.Max(present), nonEmpty: true}
	}
	return c
}

func TestEachCellHasTheExtremesAndTheGapsOfItsTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := strip[numberCell]{capacity: 8}
		var samplesAt [][]float64 // by tick
		for range rapid.IntRange(0, 20).Draw(t, "stretches") {
			from := max(0, len(samplesAt)+rapid.IntRange(-1, 3).Draw(t, "skipped"))
			to := from + rapid.IntRange(0, 30).Draw(t, "length")
			x := rapid.SampledFrom([]float64{-7, 0, 1, 2, 41, math.NaN()}).Draw(t, "x")
			s.add(int64(from), int64(to), newNumberCell(x))
			samplesAt = append(samplesAt, make([][]float64, to+1-len(samplesAt))...)
			for tick := from; tick <= to; tick++ {
				samplesAt[tick] = append(samplesAt[tick], x)
			}
		}
		samplesAt = append(samplesAt, make([][]float64, rapid.IntRange(0, 9).Draw(t, "silence at the end"))...)
		require.LessOrEqual(t, len(s.cells), s.capacity)

		grid := NewGrid(int64(len(samplesAt)), s.cellWidth()<<rapid.IntRange(0, 2).Draw(t, "doublings"))
		want := []numberCell{}
		for ticks := range slices.Chunk(samplesAt, int(grid.Width)) {
			c := cellOfSamples(slices.Concat(ticks...))
			if slices.ContainsFunc(ticks, func(samples []float64) bool { return len(samples) == 0 }) {
				c.hasGap = true
			}
			want = append(want, c)
		}
		require.Equal(t, want, s.cellsOn(grid))
	})
}

func TestManySignalsShareABoundedNumberOfCells(t *testing.T) {
	signals := NewSignals(make([]string, 10_000))
	cells := 0
	for i := range signals.Len() {
		signals.Set(i, 0, 1<<50, 1)
		cells += len(signals.rows[i].numbers.cells)
	}
	assert.LessOrEqual(t, cells, mostCellsInAll)
}

func TestThePlotsOfAllKeysTogetherAreBounded(t *testing.T) {
	whole := NewSignals([]string{"x", "y"})
	var capacities []int
	total := 0
	for own := whole.ForKey(); own != nil; own = whole.ForKey() {
		capacities = append(capacities, own.rows[0].numbers.capacity)
		total += 2 * own.rows[0].numbers.capacity
	}
	assert.Equal(t, mostCellsInAll, total)
	assert.Equal(t, mostCellsOfKey, capacities[0])
	assert.Equal(t, FewestCells, capacities[len(capacities)-1])
}
