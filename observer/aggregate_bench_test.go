package observer_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"
	"time"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// aggregateWorkloads have the window as %d. The first is what the others are measured against.
var aggregateWorkloads = []struct{ name, formula string }{
	{name: "ago", formula: "ago[%d](x) < 5"},
	{name: "count", formula: "count[0,%d](x > 0) < 200000"},
	{name: "mean", formula: "mean[0,%d](x) < 5"},
	{name: "max", formula: "max[0,%d](x) < 5"},
	{name: "stddev", formula: "stddev[0,%d](x) < 5"},
}

func noise(ticks int) []float64 {
	r := rand.New(rand.NewSource(1))
	trace := make([]float64, ticks)
	for i := range trace {
		trace[i] = 2*r.Float64() - 1
	}
	return trace
}

func streamOfX(formula string, window int) *observer.Stream[float64] {
	signals := observer.Signals[float64]{"x": func(x float64) float64 { return x }}
	return must(observer.NewStream(stl.MustParse(fmt.Sprintf(formula, window)), signals))
}

func timePerStep(s *observer.Stream[float64], trace []float64) (nanoseconds float64) {
	start := time.Now()
	for _, x := range trace {
		s.Step(x)
	}
	return float64(time.Since(start)) / float64(len(trace))
}

// BenchmarkAggregateStep lets the workloads take turns, and reports the best pass of each.
func BenchmarkAggregateStep(b *testing.B) {
	// A pass is short, so that some are not interrupted. But it is too long for the processor to learn its branches.
	const pass = 20_000
	trace := noise(10 * pass)
	for _, window := range []int{10, 100_000} {
		b.Run(fmt.Sprint(window), func(b *testing.B) {
			var streams []*observer.Stream[float64]
			for _, w := range aggregateWorkloads {
				streams = append(streams, streamOfX(w.formula, window))
			}
			best := slices.Repeat([]float64{math.Inf(1)}, len(streams))
			for range b.N {
				for ticks := range slices.Chunk(trace, pass) {
					for i, s := range streams {
						best[i] = min(best[i], timePerStep(s, ticks))
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(best[0], "ns/ago")
			for i, w := range aggregateWorkloads[1:] {
				b.ReportMetric(best[i+1]/best[0], w.name+"/ago")
			}
		})
	}
}

// BenchmarkAggregateWorstStep times each step by itself. It takes the best
// pass for each step, which leaves out interruptions, and reports the slowest step.
func BenchmarkAggregateWorstStep(b *testing.B) {
	trace := noise(250_000)
	for _, w := range aggregateWorkloads {
		for _, window := range []int{10, 100_000} {
			b.Run(fmt.Sprint(w.name, "/", window), func(b *testing.B) {
				s := streamOfX(w.formula, window)
				best := slices.Repeat([]time.Duration{time.Hour}, len(trace))
				for range b.N {
					s.Reset()
					for tick, x := range trace {
						start := time.Now()
						s.Step(x)
						best[tick] = min(best[tick], time.Since(start))
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(slices.Max(best)), "ns/slowest")
			})
		}
	}
}

func BenchmarkAggregateBatch(b *testing.B) {
	trace := noise(1_000_000)
	for _, w := range aggregateWorkloads {
		for _, window := range []int{10, 100_000} {
			b.Run(fmt.Sprint(w.name, "/", window), func(b *testing.B) {
				batch := must(observer.NewBatch(stl.MustParse(fmt.Sprintf(w.formula, window)), "x"))
				measure(b, len(trace), func() { must(batch.Verdicts(trace)) })
			})
		}
	}
}
