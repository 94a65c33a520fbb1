package example

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRoundestIsInRangeAndHasFewDigits(t *testing.T) {
	for _, c := range []struct{ least, greatest, want float64 }{
		{math.Inf(-1), math.Inf(+1), 0},
		{math.SmallestNonzeroFloat64, math.Inf(+1), 1},
		{math.SmallestNonzeroFloat64, 0.0347, 0.03},
		{11.9, math.Inf(+1), 20},
		{12.345, 12.36, 12.35},
		{math.Inf(-1), -1.7, -2},
		{1.0 / 3, 1.0 / 3, 1.0 / 3},
		{math.MaxFloat64, math.MaxFloat64, math.MaxFloat64},
	} {
		require.Equal(t, c.want, Roundest(c.least, c.greatest), c)
	}
}

func TestShortestFindsTheLeastLengthThatServes(t *testing.T) {
	for needed := range 40 {
		run := Shortest(Run{Ticks: 30}, 5, func(r Run) bool { return r.Ticks >= needed })
		require.Equal(t, min(max(needed, 5), 30), run.Ticks)
	}
}

func TestSimplifyKeepsOnlyWhatIsNeeded(t *testing.T) {
	var noise []Change
	for tick := range 20 {
		noise = append(noise, Change{Tick: tick, Value: Value{Number: 3.14159 * float64(tick+1)}})
	}
	run := Simplify(Run{Ticks: 20, Signals: map[string][]Change{"x": noise, "y": noise}}, func(r Run) bool {
		return valueAt(r.Signals["x"], 0).Number < 5 && valueAt(r.Signals["x"], 19).Number > 61
	})
	require.Equal(t, []Change{{}}, run.Signals["y"])
	require.Equal(t, []Change{{}, {Tick: 19, Value: Value{Number: 70}}}, run.Signals["x"])
}
