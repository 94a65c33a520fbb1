package robustness_test

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/stl"
)

// offlineMargins returns the margin at every tick, or at tick 0 alone.
func offlineMargins(f stl.Formula, trace explicit.Trace, atZero bool) ([]robustness.Range, error) {
	columnOf := map[string]int{}
	var columns [][]float64
	for i, name := range random.Names {
		columnOf[name] = i
		columns = append(columns, trace[name])
	}
	p := plan.New(memory.DefaultLimit)
	ref := p.Add(f)
	o := robustness.NewOffline(p, ref, offline.NewTerms(p, columnOf, nil), atZero)

	ticks := len(columns[0])
	out := make([]robustness.Range, ticks)
	if atZero {
		out = out[:1]
	}
	return out, robustness.Margins(o, columns, ticks, out, robustness.LoOf)
}

func expectOraclesMargins(t *testing.T, f stl.Formula, trace explicit.Trace) {
	want := oracleMargins(t, f, trace)
	for _, atZero := range []bool{false, true} {
		margins, err := offlineMargins(f, trace, atZero)
		require.NoError(t, err)
		for tick, got := range margins {
			if got != want[tick] {
				t.Fatalf("%v at tick %d, with atZero %t: got %v, want %v", f, tick, atZero, got, want[tick])
			}
		}
	}
}

func TestOfflineHasTheOraclesMarginsForShortWindows(t *testing.T) {
	t.Parallel()
	for seed := range int64(300) {
		f, trace := randomCase(seed, 1+int(seed%40))
		expectOraclesMargins(t, f, trace)
	}
}

// These windows are too long for the pipeline, so between them the formulas use every kind of stage.
func TestOfflineHasTheOraclesMarginsForLongWindows(t *testing.T) {
	t.Parallel()
	for _, formula := range []string{
		"always[3,9] x > 0",
		"eventually x > 1",
		"p until x > 1",
		"x > -2 until[4,inf] q",
		"x > -2 until[2,2100] x > 1",
		"eventually[3,9] always x > -1",
		"x > -2 until[0,9] always x > -1",
		"once[2,7] eventually x > 1",
		"x > -2 since[0,7] always x > -1",
		"historically[5,2100] x > -1",
	} {
		t.Run(formula, func(t *testing.T) {
			for _, ticks := range []int{1, 12, 300} {
				trace := random.Lively(rand.New(rand.NewSource(int64(ticks))), ticks)
				expectOraclesMargins(t, stl.MustParse(formula), trace)
			}
		})
	}
}

// A long trace leaves even wide windows to the pipeline, where they have several histories.
func TestWideWindowsOnLongTraces(t *testing.T) {
	t.Parallel()
	formulas := []string{
		"always[0,W] x > 0", "x > -9 until[0,W] x > 9", "x > -9 since[0,W] x > 9", "x > 5 -> once[W,W] x > 0",
	}
	for i, formula := range formulas {
		r := rand.New(rand.NewSource(int64(i)))
		underAlways := stl.MustParse("always[0,1000] ("+formula+")", stl.WithConst("W", 260))
		expectOraclesMargins(t, underAlways, noiseWithGaps(r, 1300, 1))

		// The oracle is too slow for these, so they are held to a pipeline that takes one tick at a time.
		for _, window := range []int{2100, 40_000} {
			f := stl.MustParse(formula, stl.WithConst("W", float64(window)))
			trace := noiseWithGaps(r, 5*window, 2)
			margins, err := offlineMargins(f, trace, false)
			require.NoError(t, err)
			byTick := newPipelineRun(f)
			for range margins {
				if tick, want := byTick.step(trace); tick >= 0 && !sameBits(margins[tick], want) {
					t.Fatalf("%v at tick %d: got %v, want %v", f, tick, margins[tick], want)
				}
			}
		}
	}
}

func TestOfflineWritesNoNegativeZero(t *testing.T) {
	zeros := slices.Repeat([]float64{0, math.Copysign(0, -1), 0}, 7)
	trace := explicit.Trace{}
	for _, name := range random.Names {
		trace[name] = zeros
	}
	for _, f := range parseAll("x > 0", "not x > 0", "historically x < 0", "not historically[0,9000] x < 0") {
		for _, atZero := range []bool{false, true} {
			margins, err := offlineMargins(f, trace, atZero)
			require.NoError(t, err)
			for tick, got := range margins {
				require.True(t, sameBits(got, robustness.Range{}), "%v at tick %d: got %v", f, tick, got)
			}
		}
	}
}

func TestOfflineRefusesToHoldMillionsOfTicksPastTheEnd(t *testing.T) {
	f := stl.MustParse("eventually[0,10000000] once[10000000,10000000] x > 0")
	_, err := offlineMargins(f, random.Lively(rand.New(rand.NewSource(1)), 5), false)
	require.ErrorIs(t, err, memory.ErrLimit)
}
