package batch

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
		math.NaN(), -math.NaN(), math.Float64frombits(0x7ff0000000000001), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1),
		math.SmallestNonzeroFloat64, -math.SmallestNonzeroFloat64, math.MaxFloat64, 1, math.Nextafter(1, 2), -1,
	}
	r := rand.New(rand.NewSource(1))
	column := func(ticks int) []float64 {
		x := make([]float64, ticks+r.Intn(4))
		for i := range x {
			x[i] = hard[r.Intn(len(hard))]
		}
		return x[len(x)-ticks:] // at any alignment
	}
	const untouched = machine.Bits(0xfeedface)
	for trial := range 2000 {
		ticks, equality := trial/2%270, trial%2 == 0
		x, y, words := column(ticks), column(ticks), (ticks+perWord-1)/perWord
		wantYes, wantNo := append(make([]machine.Bits, words), untouched), append(make([]machine.Bits, words), untouched)
		for i := range x {
			holds, fails := x[i] > y[i], x[i] <= y[i]
			if equality {
				holds, fails = x[i] == y[i], x[i] < y[i] || x[i] > y[i]
			}
			wantYes[i/perWord] |= bit(holds) << (i % perWord)
			wantNo[i/perWord] |= bit(fails) << (i % perWord)
		}
		for _, kernel := range []func(yes, no []machine.Bits, x, y []float64, equality bool){compare, comparePlain} {
			yes, no := slices.Repeat([]machine.Bits{untouched}, words+1), slices.Repeat([]machine.Bits{untouched}, words+1)
			kernel(yes, no, x, y, equality)
			require.Equal(t, wantYes, yes, "%v against %v", x, y)
			require.Equal(t, wantNo, no, "%v against %v", x, y)
		}
	}
}
