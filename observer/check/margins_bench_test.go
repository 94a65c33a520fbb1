package check_test

import (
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
