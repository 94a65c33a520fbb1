//go:build ignore

package observer_test

import (
	"flag"
	"math/rand"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	firstobserver "github.com/tristl/first/observer"
	firststl "github.com/tristl/first/stl"
	oldobserver "github.com/tristl/release/observer"
	oldstl "github.com/tristl/release/stl"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/random"
)

// The runs are far longer than the oracle could follow. Now and then ours goes on from a saved state.
func TestStreamReturnsWhatTheReleaseDoes(t *testing.T) {
	const ticks = 1200
	for seed := range *releaseSeeds {
		r := rand.New(rand.NewSource(seed))
		bounds := random.Pick(r, []int64{0, 0, 1, 2, 5, 11, 12}, []int64{0, 0, 0, 1, 23, 24, 25, 31, 32, 70, 150})
		maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
		f := maker.Formula(1 + r.Intn(4))
		oldFormula, err := oldstl.Parse(f.String())
		if err != nil {
			continue // It uses what the release did not have.
		}
		ours := must(observer.NewStream(f, observer.Columns(random.Names...)))
		theirs := must(oldobserver.NewStream(oldFormula, oldobserver.Columns(random.Names...)))
		trace := random.Pick(r, random.Lively(r, ticks), random.Calm(r, ticks, 60))
		for tick := range ticks {
			row := random.Row(trace, tick)
			got, want := ours.Step(row), theirs.Step(row)
			same := slices.EqualFunc(got, want, func(x observer.Span, y oldobserver.Span) bool {
				return x.From == y.From && x.To == y.To && uint8(x.Verdict) == uint8(y.Verdict)
			})
			if !same {
				t.Fatalf("seed %d, %v, step %d: got %v, and the release %v", seed, f, tick, got, want)
			}
			switch r.Intn(300) {
			case 0:
				require.NoError(t, ours.UnmarshalBinary(must(theirs.MarshalBinary())))
			case 1:
				require.NoError(t, ours.UnmarshalBinary(must(ours.MarshalBinary())))
			}
		}
	}
}

var releaseSeeds = flag.Int64("formulas", 2000, "how many random formulas to run beside the release")

// These count the False ticks of a stretch of a run.

func falseAmong(s *observer.Stream[*sample], stretch []sample) (ticks int64) {
	for i := range stretch {
		for _, span := range s.Step(&stretch[i]) {
			if span.Verdict.IsFalse() {
				ticks += span.To - span.From + 1
			}
		}
	}
	return ticks
}

func releasedFalseAmong(s *oldobserver.Stream[*sample], stretch []sample) (ticks int64) {
	for i := range stretch {
		for _, span := range s.Step(&stretch[i]) {
			if span.Verdict.IsFalse() {
				ticks += span.To - span.From + 1
			}
		}
	}
	return ticks
}

func firstFalseAmong(s *firstobserver.Stream[*sample], stretch []sample) (ticks int64) {
	for i := range stretch {
		for _, span := range s.Step(&stretch[i]) {
			if span.Verdict.IsFalse() {
				ticks += span.To - span.From + 1
			}
		}
	}
	return ticks
}

// BenchmarkStreamAgainstRelease lets this code and both releases take turns on
// each stretch of a trace, and adds up the best time of each stretch.
func BenchmarkStreamAgainstRelease(b *testing.B) {
	for _, w := range streamWorkloads {
		for _, r := range regimes[:4] {
			b.Run(w.name+"/"+r.name, func(b *testing.B) {
				ours := must(observer.NewStream(r.parse(w.formula), sampleSignals))
				lastFormula := oldstl.MustParse(w.formula, oldstl.WithConst("W", r.window))
				last := must(oldobserver.NewStream(lastFormula, oldobserver.Signals[*sample](sampleSignals)))
				firstFormula := firststl.MustParse(w.formula, firststl.WithConst("W", r.window))
				first := must(firstobserver.NewStream(firstFormula, firstobserver.Signals[*sample](sampleSignals)))
				reset := func() {
					ours.Reset()
					last.Reset()
					first.Reset()
				}
				trace := r.trace(b)
				times := bestTimesInTurns(b, trace, reset,
					func(stretch []sample) int64 { return falseAmong(ours, stretch) },
					func(stretch []sample) int64 { return releasedFalseAmong(last, stretch) },
					func(stretch []sample) int64 { return firstFalseAmong(first, stretch) })
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(times[0]/float64(len(trace)), "ns/tick")
				b.ReportMetric(times[1]/times[0], "times_the_release")
				b.ReportMetric(times[2]/times[0], "times_the_first")
			})
		}
	}
}

// bestTimesInTurns returns the nanoseconds that each of some counters takes for a trace. All must count the same.
func bestTimesInTurns(b *testing.B, trace []sample, reset func(), counters ...func([]sample) int64) []float64 {
	stretches := slices.Collect(slices.Chunk(trace, 20_000))
	best := slices.Repeat([]time.Duration{time.Hour}, len(stretches)*len(counters))
	for pass := range b.N {
		reset()
		for i, stretch := range stretches {
			counts := make([]int64, len(counters))
			for turn := range counters {
				// The later ones find the input in the cache, so they change places.
				which := (pass + turn) % len(counters)
				start := time.Now()
				counts[which] = counters[which](stretch)
				place := i*len(counters) + which
				best[place] = min(best[place], time.Since(start))
			}
			require.Len(b, slices.Compact(counts), 1, "this is the time of a wrong answer")
		}
	}
	totals := make([]float64, len(counters))
	for place, duration := range best {
		totals[place%len(counters)] += float64(duration)
	}
	return totals
}
