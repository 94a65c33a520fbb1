package check_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/tristl/tristl/observer/check"
)

// BenchmarkSilentDayWithMargins passes a day of 1 ms ticks. Only the ticks of one window cost anything.
func BenchmarkSilentDayWithMargins(b *testing.B) {
	for _, window := range []string{"5s", "1h"} {
		b.Run(window, func(b *testing.B) {
			spec := marginSpec(b, "period 1ms signal x: hold require r: always (x > 0 -> eventually[0,"+window+"] x < 5)")
			start := time.Unix(0, 0)
			timed := must(check.NewTimed(spec, start, check.WithMargins(), check.WithMemoryLimit(1<<30)))
			b.ResetTimer()
			for range b.N {
				must(timed.Put(start, "x", 1))
				start = start.Add(24 * time.Hour)
				timed.Advance(start)
			}
			b.StopTimer()
			if got := timed.Results()[0].Margin; got == nil || got.Hi != 4 {
				b.Fatalf("this is the time of a wrong answer: %v", got)
			}
		})
	}
}

// BenchmarkMargins gives what WithMargins adds for each requirement and tick. Each
// stretch of 640 ticks counts with its best pass.
func BenchmarkMargins(b *testing.B) {
	for _, requirements := range []int{10, 100, 1000} {
		b.Run(fmt.Sprint(requirements), func(b *testing.B) {
			const ticks, stretch = 12_800, 640
			spec, rows := plant(b, requirements)
			suites := []*check.Suite[[]float64]{newPlantSuite(spec), newPlantSuite(spec, check.WithMargins())}
			best := slices.Repeat([][2]time.Duration{{time.Hour, time.Hour}}, ticks/stretch)
			for range b.N {
				for which, suite := range suites {
					suite.Reset()
					for i := range best {
						start := time.Now()
						for _, row := range rows[i*stretch:][:stretch] {
							suite.Step(row)
						}
						best[i][which] = min(best[i][which], time.Since(start))
					}
				}
			}
			var added time.Duration
			for _, times := range best {
				added += times[1] - times[0]
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(added)/ticks/float64(requirements), "ns/requirement/tick")
			b.ReportMetric(float64(suites[1].Memory()-suites[0].Memory())/float64(requirements), "B/requirement")
		})
	}
}

// BenchmarkSlowestStepWithMargins reports the mean and the slowest step, with margins and without.
// Each step counts with its best time in all passes, so that noise does not. The times include that of reading the clock.
func BenchmarkSlowestStepWithMargins(b *testing.B) {
	_, rows := plant(b, 10)
	rows = rows[:min(len(rows), 70_000)]
	for _, c := range []struct{ name, spec string }{
		{"1", "require r: always (x0 > 60 -> eventually[0,200] x3 > 55)"},
		{"wide", "require r: always (x0 > 60 -> eventually[0,60000] x3 > 55)"},
		{"wide_until", "require r: always (x0 > 60 -> x1 < 110 until[0,60000] x3 > 55)"},
		{"10", readPlantFile("suite10.stl")},
		{"100", readPlantFile("suite100.stl")},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportMetric(0, "ns/op")
			mean, slowest := timeSteps(b.N, newPlantSuite(c.spec, check.WithoutExplanations(), check.WithMargins()), rows)
			b.ReportMetric(mean, "ns/mean")
			b.ReportMetric(slowest, "ns/slowest")
			mean, slowest = timeSteps(b.N, newPlantSuite(c.spec, check.WithoutExplanations()), rows)
			b.ReportMetric(mean, "ns/mean_without")
			b.ReportMetric(slowest, "ns/slowest_without")
		})
	}
}

// timeSteps returns the mean and the maximum of each step's best time, in nanoseconds.
// It leaves out the first two steps, at which every requirement is awake.
func timeSteps(passes int, suite *check.Suite[[]float64], rows [][]float64) (mean, slowest float64) {
	best := slices.Repeat([]time.Duration{time.Hour}, len(rows))
	for range passes {
		suite.Reset()
		for tick, row := range rows {
			start := time.Now()
			suite.Step(row)
			best[tick] = min(best[tick], time.Since(start))
		}
	}
	best = best[2:]
	var total time.Duration
	for _, step := range best {
		total += step
	}
	return float64(total) / float64(len(best)), float64(slices.Max(best))
}
