//go:build ignore

package observer_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	oldobserver "github.com/tristl/release/observer"
	oldstl "github.com/tristl/release/stl"
	"github.com/tristl/tristl/observer"
)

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

// BenchmarkStreamAgainstRelease lets the two take turns on each stretch of a trace, and adds up the best time of each stretch.
func BenchmarkStreamAgainstRelease(b *testing.B) {
	for _, w := range streamWorkloads {
		for _, r := range regimes[:4] {
			b.Run(w.name+"/"+r.name, func(b *testing.B) {
				trace, stream := r.trace(b), must(observer.NewStream(r.parse(w.formula), sampleSignals))
				f := oldstl.MustParse(w.formula, oldstl.WithConst("W", r.window))
				released := must(oldobserver.NewStream(f, oldobserver.Signals[*sample](sampleSignals)))
				stretches := slices.Collect(slices.Chunk(trace, 20_000))
				best := slices.Repeat([][2]time.Duration{{time.Hour, time.Hour}}, len(stretches))
				for range b.N {
					stream.Reset()
					released.Reset()
					for i, stretch := range stretches {
						start := time.Now()
						found, between := falseAmong(stream, stretch), time.Now()
						want, end := releasedFalseAmong(released, stretch), time.Now()
						require.Equal(b, want, found, "this is the time of a wrong answer")
						best[i] = [2]time.Duration{min(best[i][0], between.Sub(start)), min(best[i][1], end.Sub(between))}
					}
				}
				var ours, theirs float64
				for _, times := range best {
					ours, theirs = ours+float64(times[0]), theirs+float64(times[1])
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(ours/float64(len(trace)), "ns/tick")
				b.ReportMetric(theirs/ours, "times_the_release")
			})
		}
	}
}
