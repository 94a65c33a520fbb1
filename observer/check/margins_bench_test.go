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
