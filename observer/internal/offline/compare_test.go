package offline

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/machine"
)

// Both kernels are held to Go's own comparisons, and so to each other.
func TestKernelsCompareAsGoDoes(t *testing.T) {
	hard := []float64{
		math.NaN(), -math.NaN(), math.Float64frombits(0x7ff0000000000001), math.Inf(1), math.Inf(-1),
		0, math.Copysign(0, -1), math.SmallestNonzeroFloat64, -math.SmallestNonzeroFloat64,
		math.MaxFloat64, 1, math.Nextafter(1, 2), -1,
	}
	r := rand.New(rand.NewSource(1))
	column := func(ticks int) []float64 {
		x := make([]float64, ticks+r.Intn(4))
		for i := range x {
			x[i] = hard[r.Intn(len(hard))]
		}
		return x[len(x)-ticks:] // It may have any alignment.
	}
	const untouched = machine.Bits(0xfeedface)
	for trial := range 3 * 2 * 270 * 2 {
		// Each length up to 270 meets each relation, with and without a constant, twice.
		ticks := trial / 6 % 270
		asked := test{relation: relation(trial % 3), constant: trial%2 == 0}
		x, y := column(ticks), column(ticks)
		words := (ticks + perWord - 1) / perWord
		if asked.constant {
			fill(y, hard[r.Intn(len(hard))])
		}
		// One more word shows whether a kernel writes past the end.
		wantYes := append(make([]machine.Bits, words), untouched)
		wantNo := slices.Clone(wantYes)
		for i := range x {
			holds := [...]bool{greater: x[i] > y[i], greaterOrEqual: x[i] >= y[i], equal: x[i] == y[i]}[asked.relation]
			fails := !holds && !math.IsNaN(x[i]) && !math.IsNaN(y[i])
			wantYes[i/perWord] |= bit(holds) << (i % perWord)
			wantNo[i/perWord] |= bit(fails) << (i % perWord)
		}
		for _, kernel := range []func(yes, no []machine.Bits, x, y []float64, t test){compare, comparePlain} {
			yes := slices.Repeat([]machine.Bits{untouched}, words+1)
			no := slices.Clone(yes)
			kernel(yes, no, x, y, asked)
			require.Equal(t, wantYes, yes, "%v against %v", x, y)
			require.Equal(t, wantNo, no, "%v against %v", x, y)
		}
	}
}
