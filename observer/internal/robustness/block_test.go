package robustness_test

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/stl"
)

// noiseWithGaps returns a trace in which few samples are equal, so that a window that is one tick off shows.
// Its gaps are far enough apart that histories become exact again between them.
func noiseWithGaps(r *rand.Rand, ticks, gaps int) explicit.Trace {
	trace := explicit.Trace(random.Lively(r, ticks))
	for _, name := range random.Names {
		samples := trace[name]
		for tick, sample := range samples {
			if name == "x" || math.IsNaN(sample) {
				samples[tick] = 3 * r.NormFloat64()
			}
		}
		for range gaps {
			samples[r.Intn(ticks)] = math.NaN()
		}
	}
	return trace
}

func sameBits(a, b robustness.Range) bool {
	return math.Float64bits(a.Lo) == math.Float64bits(b.Lo) && math.Float64bits(a.Hi) == math.Float64bits(b.Hi)
}

// With small blocks, small windows have several histories, whose rings wrap at every place.
func TestBlocksHaveTheOraclesMarginsAndThePipelinesSavedState(t *testing.T) {
	t.Parallel()
	const ticks = 120
	simple := parseAll(
		"x > 0", "x > -4 until[0,21] x > 4", "x > -4 since[0,21] x > 4", "always[0,37] x > 0", "once[9,30] x > 0",
		"once[0,80] x > 0", "x > -7 until[0,70] x > 4",
		// Two sub-formulas share one delay.
		"once[30,30] x > 0 or (x > 0 and eventually[0,30] x > 9)",
		// A gap in the guard alone lasts beyond its block.
		"(p or not p) since_excl[0,21] x > 4",
		// Across a gap, each end of this margin comes from a comparison of its own.
		"max[0,9](x) > 2",
	)
	for seed := range int64(600) {
		r := rand.New(rand.NewSource(seed))
		maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 1, 2, 5, 11, 20}, EndlessPast: true}, Rand: r}
		f := random.Pick(r, []stl.Formula{maker.Formula(3), maker.Formula(2), random.Pick(r, simple...)}...)
		trace := noiseWithGaps(r, ticks, r.Intn(4))
		want := oracleMargins(t, f, trace)

		blockSize := random.Pick(r, 1, 2, 3, 8, 20)
		byTick := newPipelineRun(f)
		byBlock := robustness.NewBlockRun(byTick.pipeline, blockSize, random.Pick[int64](r, 0, 25, 100))
		for byTick.terms.Ticks < ticks {
			firstTick := byTick.terms.Ticks - byTick.horizon
			var rows [][]float64
			for range min(1+r.Intn(blockSize), int(ticks-byTick.terms.Ticks)) {
				byTick.step(trace)
				rows = append(rows, slices.Clone(byTick.terms.Values))
			}
			for i, got := range byBlock.Take(rows) {
				tick := firstTick + int64(i)
				if tick >= 0 && !sameBits(got, robustness.Range{Lo: want[tick].Lo + 0, Hi: want[tick].Hi + 0}) {
					t.Fatalf("seed %d, %v, tick %d: got %v, want %v", seed, f, tick, got, want[tick])
				}
			}
			if r.Intn(40) < len(rows) {
				saved := save(&byTick.state)
				require.Equal(t, saved, save(byBlock), "seed %d, %v", seed, f)
				if seed%2 == 0 {
					load(t, byBlock, saved)
				}
			}
		}
	}
}
