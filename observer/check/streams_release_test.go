//go:build ignore

package check_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	firstobserver "github.com/tristl/first/observer"
	firststl "github.com/tristl/first/stl"
	"github.com/tristl/tristl/observer/check"
)

// firstStreams returns a Stream of the first release for the body of each requirement.
func firstStreams(spec string) (streams []*firstobserver.Stream[[]float64]) {
	columns := firstobserver.Columns(plantSignals...)
	for _, r := range must(firststl.ParseSpec(spec)).Requirements {
		streams = append(streams, must(firstobserver.NewStream(r.Formula.Operands()[0], columns)))
	}
	return streams
}

// BenchmarkSuiteAgainstStreams lets the two take turns on each stretch of rows, and adds up the best time of each stretch.
func BenchmarkSuiteAgainstStreams(b *testing.B) {
	for _, c := range []struct {
		name         string
		requirements int
	}{{"10", 10}, {"100", 100}, {"1000", 1000}, {"noisy", 100}} {
		b.Run(c.name, func(b *testing.B) {
			const stretch = 250
			spec, rows := plant(b, c.requirements)
			if c.name == "noisy" {
				rows = noisyRows(len(rows))
			}
			suite, streams := newPlantSuite(spec), firstStreams(spec)
			best := map[int][2]float64{}
			for range b.N {
				suite.Reset()
				for _, s := range streams {
					s.Reset()
				}
				var found, want int64
				for from := 0; from < len(rows); from += stretch {
					start := time.Now()
					for _, row := range rows[from : from+stretch] {
						for _, v := range suite.Step(row) {
							found += v.Ticks
						}
					}
					between := time.Now()
					for _, row := range rows[from : from+stretch] {
						for _, s := range streams {
							for _, span := range s.Step(row) {
								if span.Verdict.IsFalse() {
									want += span.To - span.From + 1
								}
							}
						}
					}
					times := [2]float64{float64(between.Sub(start)), float64(time.Since(between))}
					if before, ok := best[from]; ok {
						times = [2]float64{math.Min(times[0], before[0]), math.Min(times[1], before[1])}
					}
					best[from] = times
				}
				require.Equal(b, want, found, "this is the time of a wrong answer")
			}
			var ours, theirs float64
			for _, times := range best {
				ours, theirs = ours+times[0], theirs+times[1]
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours/float64(len(rows)), "ns/tick")
			b.ReportMetric(theirs/ours, "times_the_streams")
		})
	}
}

func BenchmarkCloneSizeAgainstStreams(b *testing.B) {
	for _, requirements := range []int{10, 100} {
		b.Run(fmt.Sprint(requirements), func(b *testing.B) {
			spec, _ := plant(b, requirements)
			ours := heapBytes(newPlantSuite(spec, check.WithoutExplanations()).Clone)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours, "bytes")
			b.ReportMetric(heapBytes(func() []*firstobserver.Stream[[]float64] { return firstStreams(spec) })/ours, "times_as_small")
		})
	}
}
