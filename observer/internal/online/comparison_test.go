package online

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// comparisons has equal thresholds, constants on either side, arithmetic, and
// more thresholds of one value than a word has room for.
var comparisons = func() []string {
	texts := []string{
		"x > 1", "x >= 1", "x == 1", "2 > x", "x <= -1", "y != 0", "x < y", "x + y > 1", "missing(z)", "w > 1", "z == 0",
	}
	for i := range 40 {
		texts = append(texts, fmt.Sprintf("w %s %v", []string{">", ">=", "=="}[i%3], float64(i/3-4)/2))
	}
	return texts
}()

// comparisonRun returns a run of the comparisons on values at, beside and far from
// their thresholds. It also returns the verdicts of each comparison by the oracle.
func comparisonRun(t *testing.T, ticks int) (*testRun, []SlotVerdicts) {
	r := rand.New(rand.NewSource(1))
	values := []float64{
		math.Inf(-1), -1, 0, math.Nextafter(1, 0), 1, math.Nextafter(1, 2), 1.5, 2, 3, math.Inf(1), math.NaN(),
	}
	trace := explicit.Trace{}
	for _, name := range []string{"x", "y", "z", "w"} {
		value := 0.0
		for range ticks {
			if r.Intn(3) == 0 {
				value = random.Pick(r, values...)
			}
			trace[name] = append(trace[name], value)
		}
	}
	var formulas []stl.Formula
	var want []SlotVerdicts
	for _, text := range comparisons {
		f := stl.MustParse(text)
		verdicts, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)
		formulas = append(formulas, f)
		want = append(want, verdicts)
	}
	return newTestRun(trace, true, formulas...), want
}

func TestComparatorGivesVerdictsAndTellsOfChanges(t *testing.T) {
	r, want := comparisonRun(t, 500)
	for tick := range 500 {
		before := slices.Clone(r.state.verdicts)
		r.state.sawUnknown = false
		now, changed := r.read(tick)
		require.EqualValues(t, tick, now)
		require.Equal(t, !slices.Equal(before, r.state.verdicts), changed, "tick %d", tick)
		anyUnknown := false
		for i, text := range comparisons {
			require.Equal(t, want[i][tick], r.circuit.Root(r.watches[i]).Verdict(), "%s at tick %d", text, tick)
			anyUnknown = anyUnknown || want[i][tick].IsUnknown()
		}
		require.Equal(t, anyUnknown, r.state.sawUnknown, "tick %d", tick)
	}
}

func TestThresholdIndexListsExactlyTheChanges(t *testing.T) {
	r, want := comparisonRun(t, 2000)
	indexed := r.state.Clone()
	index := NewThresholdIndex(r.graph)
	state.Allocate(&index)
	for tick := range 2000 {
		r.read(tick) // This computes the terms.
		before := slices.Clone(indexed.verdicts)
		compare := index.Compare
		if tick/50%2 == 1 {
			compare = index.CompareAll
			index.ForgetRanges()
		}
		indexed.sawUnknown = false
		changed := compare(&indexed, r.termState.Values)
		if slices.ContainsFunc(changed, func(slot int32) bool { return indexed.verdicts[slot].IsUnknown() }) {
			require.True(t, indexed.sawUnknown, "tick %d", tick)
		}
		for slot, verdict := range indexed.verdicts {
			require.Equal(t, verdict != before[slot], slices.Contains(changed, int32(slot)), "slot %d, tick %d", slot, tick)
		}
		for i, text := range comparisons {
			require.Equal(t, want[i][tick], SlotVerdicts(indexed.verdicts).Verdict(r.watches[i]), "%s at tick %d", text, tick)
		}
	}
}

func TestThresholdIndexComparesAfreshAfterSetVerdicts(t *testing.T) {
	r := newTestRun(nil, true, stl.MustParse("x > 1"))
	index := NewThresholdIndex(r.graph)
	state.Allocate(&index)
	high := slices.Clone(r.termState.Values)
	high[0] = 5
	low := slices.Clone(r.termState.Values)
	low[0] = 0
	index.Compare(&r.state, high)

	verdicts := make(SlotVerdicts, r.graph.Slots())
	verdicts.Compare(r.graph, low)
	assert.Len(t, index.SetVerdicts(&r.state, verdicts), 1)
	assert.True(t, r.circuit.Root(r.watches[0]).Verdict().IsFalse())
	assert.Len(t, index.Compare(&r.state, high), 1)
	assert.True(t, r.circuit.Root(r.watches[0]).Verdict().IsTrue())
}
