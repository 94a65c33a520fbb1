//go:build ignore

package observer_test

import (
	"math"
	"math/rand"
	"slices"
	"testing"
	"time"

	oldobserver "github.com/tristl/release/observer"
	oldstl "github.com/tristl/release/stl"
	"github.com/tristl/tristl/observer"
)

// A batchRace has a Batch and the release's Batch of the same formula, and a trace of their one signal.
type batchRace struct {
	batch    *observer.Batch
	released *oldobserver.Batch
	xs       []float64
}

// eachBatchRace runs a race on whole traces, and on traces that lack one sample in a hundred.
func eachBatchRace(b *testing.B, prefix string, race func(b *testing.B, r batchRace)) {
	for _, w := range []workload{
		marginWorkload,
		{name: "until", formula: "x > 0.5 until[0,W] x > 1.5"},
		{name: "since", formula: "x > 0.5 since[0,W] x > 1.5"},
		{name: "response", formula: "x > 1.5 -> eventually[0,W] x < 0.5"},
	} {
		for _, r := range []regime{calm(10), calm(100), calm(1000), calm(100_000)} {
			for _, gaps := range []struct {
				name   string
				chance float64
			}{{"whole", 0}, {"gaps", 0.01}} {
				b.Run(w.name+"/"+r.name+"/"+gaps.name, func(b *testing.B) {
					formula := prefix + "(" + w.formula + ")"
					race(b, batchRace{
						batch:    must(observer.NewBatch(r.parse(formula), "x")),
						released: must(oldobserver.NewBatch(oldstl.MustParse(formula, oldstl.WithConst("W", r.window)), "x")),
						xs:       xsWithGaps(r.trace(b), gaps.chance),
					})
				})
			}
		}
	}
}

func xsWithGaps(trace []sample, chance float64) []float64 {
	random := rand.New(rand.NewSource(1))
	xs := make([]float64, len(trace))
	for i, s := range trace {
		xs[i] = s.x
		if random.Float64() < chance {
			xs[i] = math.NaN()
		}
	}
	return xs
}

// run lets the two take turns, and reports the best pass of each.
func (r batchRace) run(b *testing.B, ourPass, theirPass func()) {
	ours, theirs := math.Inf(1), math.Inf(1)
	for range b.N {
		start := time.Now()
		ourPass()
		between := time.Now()
		theirPass()
		ours, theirs = min(ours, float64(between.Sub(start))), min(theirs, float64(time.Since(between)))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours/float64(len(r.xs)), "ns/tick")
	b.ReportMetric(theirs/ours, "times_the_release")
}

func requireSameBits(b *testing.B, got []observer.Range, want []oldobserver.Range) {
	sameBits := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
	sameRange := func(r observer.Range, s oldobserver.Range) bool { return sameBits(r.Lo, s.Lo) && sameBits(r.Hi, s.Hi) }
	if !slices.EqualFunc(got, want, sameRange) {
		b.Fatal("this is the time of a wrong answer")
	}
}

func BenchmarkMarginsAgainstRelease(b *testing.B) {
	eachBatchRace(b, "", func(b *testing.B, r batchRace) {
		var got []observer.Range
		var want []oldobserver.Range
		r.run(b, func() { got = must(r.batch.Margins(r.xs)) }, func() { want = must(r.released.Margins(r.xs)) })
		requireSameBits(b, got, want)
	})
}

// BenchmarkScoreAgainstRelease scores one long trace, and the same cut into traces of 1,000 ticks.
// Each workload is put under an always, since its tick 0 alone reads only the start of a trace.
func BenchmarkScoreAgainstRelease(b *testing.B) {
	for _, traces := range []struct {
		name  string
		ticks int
	}{{"long", math.MaxInt}, {"short", 1000}} {
		b.Run(traces.name, func(b *testing.B) {
			eachBatchRace(b, "always ", func(b *testing.B, r batchRace) {
				var got []observer.Range
				var want []oldobserver.Range
				r.run(b, func() {
					got = got[:0]
					for xs := range slices.Chunk(r.xs, traces.ticks) {
						got = append(got, must(r.batch.Score(xs)))
					}
				}, func() {
					want = want[:0]
					for xs := range slices.Chunk(r.xs, traces.ticks) {
						want = append(want, must(r.released.Score(xs)))
					}
				})
				requireSameBits(b, got, want)
			})
		})
	}
}
