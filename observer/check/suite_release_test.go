//go:build ignore

package check_test

import (
	"fmt"
	"math"
	"math/rand"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	oldobserver "github.com/tristl/release/observer"
	oldstl "github.com/tristl/release/stl"
	"github.com/tristl/tristl/observer/check"
)

// releasedStreams returns one Stream for the body of each requirement.
func releasedStreams(spec string) (streams []*oldobserver.Stream[[]float64]) {
	columns := oldobserver.Columns(plantSignals...)
	for _, r := range must(oldstl.ParseSpec(spec)).Requirements {
		streams = append(streams, must(oldobserver.NewStream(r.Formula.Operands()[0], columns)))
	}
	return streams
}

// BenchmarkSuiteAgainstRelease lets the two take turns on each stretch of rows, and adds up the best time of each stretch.
func BenchmarkSuiteAgainstRelease(b *testing.B) {
	for _, c := range []struct {
		name         string
		requirements int
	}{{"10", 10}, {"100", 100}, {"1000", 1000}, {"noisy", 100}} {
		b.Run(c.name, func(b *testing.B) {
			const stretch = 250
			spec, rows := plant(b, c.requirements)
			if c.name == "noisy" {
				scramble(rows)
			}
			suite, streams := newPlantSuite(spec), releasedStreams(spec)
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
			b.ReportMetric(theirs/ours, "times_the_release")
		})
	}
}

// held returns the bytes of the heap that stay in use for one of what build makes.
func held[T any](build func() T) float64 {
	var before, after runtime.MemStats
	kept := make([]T, 100)
	runtime.GC()
	runtime.ReadMemStats(&before)
	for i := range kept {
		kept[i] = build()
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(kept)
	runtime.KeepAlive(build)
	return float64(after.HeapAlloc-before.HeapAlloc) / float64(len(kept))
}

func BenchmarkCloneSizeAgainstRelease(b *testing.B) {
	for _, requirements := range []int{10, 100} {
		b.Run(fmt.Sprint(requirements), func(b *testing.B) {
			spec, _ := plant(b, requirements)
			ours := held(newPlantSuite(spec, check.WithoutExplanations()).Clone)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours, "bytes")
			b.ReportMetric(held(func() []*oldobserver.Stream[[]float64] { return releasedStreams(spec) })/ours, "times_as_small")
		})
	}
}

// scramble makes every signal random at each tick.
func scramble(rows [][]float64) {
	r := rand.New(rand.NewSource(1))
	for _, row := range rows {
		for i := range row {
			row[i] = 100 * r.Float64()
		}
	}
}
