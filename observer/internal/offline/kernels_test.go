package offline

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/vector"
)

// untouched is a word after the end of a plane, which shows whether a kernel writes too far.
const untouched = machine.Bits(0xfeedface)

// The kernel of every level is held to Go's own comparisons, and so to the others.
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
	for trial := range 3 * 2 * 270 * 2 {
		// Each length up to 270 meets each relation, with and without a constant, twice.
		ticks := trial / 6 % 270
		asked := condition{relation: relation(trial % 3), constantY: trial%2 == 0}
		x, y := column(ticks), column(ticks)
		words := (ticks + perWord - 1) / perWord
		if asked.constantY {
			fill(y, hard[r.Intn(len(hard))])
		}
		wantTrues := append(make([]machine.Bits, words), untouched)
		wantFalses := slices.Clone(wantTrues)
		for i := range x {
			holds := [...]bool{greater: x[i] > y[i], greaterOrEqual: x[i] >= y[i], equal: x[i] == y[i]}[asked.relation]
			fails := !holds && !math.IsNaN(x[i]) && !math.IsNaN(y[i])
			wantTrues[i/perWord] |= bit(holds) << (i % perWord)
			wantFalses[i/perWord] |= bit(fails) << (i % perWord)
		}
		if asked.constantY {
			y = slices.Clip(y[:min(ticks, perWord)])
		}
		for _, level := range vector.Levels() {
			trues := slices.Repeat([]machine.Bits{untouched}, words+1)
			falses := slices.Clone(trues)
			compare(level, trues, falses, x, y, asked)
			require.Equal(t, wantTrues, trues, "%v: %v against %v", level, x, y)
			require.Equal(t, wantFalses, falses, "%v: %v against %v", level, x, y)
		}
	}
}

func TestKernelsUnpackEachTick(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for trial := range 200 {
		wordCount := trial % 10
		from := planes{trues: make([]machine.Bits, wordCount), falses: make([]machine.Bits, wordCount)}
		want := make([]kleene.Value, wordCount*perWord)
		for tick := range want {
			// About half of the words have an Unknown.
			if r.Intn(100) > 0 {
				want[tick] = kleene.Of(r.Intn(2) == 0)
			}
			from.trues[tick/perWord] |= bit(want[tick].IsTrue()) << (tick % perWord)
			from.falses[tick/perWord] |= bit(want[tick].IsFalse()) << (tick % perWord)
		}
		const noVerdict = kleene.Value(0xff)
		want = append(want, noVerdict) // It shows whether a kernel writes too far.
		for _, level := range vector.Levels() {
			got := slices.Repeat([]kleene.Value{noVerdict}, len(want))
			unpack(level, got, from)
			require.Equal(t, want, got, "%v", level)
		}
	}
}
