package margins

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
)

const benchSignals = 32

// mixedSpec has so many requirements of the everyday kinds, with windows of up to 200 ticks.
func mixedSpec(requirements int) string {
	kinds := []string{
		"A > -9 and A < 9", "A > 1 -> eventually[0,W] B > 0", "A < -1 -> (B < 3 until[0,W] C < 0)",
		"A < -1 -> once[0,W] B < 0", "A > 1 -> eventually[0,W] always[0,5] B > 0",
	}
	r := rand.New(rand.NewSource(1))
	signal := func() string { return fmt.Sprint("x", r.Intn(benchSignals)) }
	var spec strings.Builder
	for i := range requirements {
		parts := strings.NewReplacer("A", signal(), "B", signal(), "C", signal(), "W", fmt.Sprint(10+r.Intn(191)))
		fmt.Fprintf(&spec, "require r%d: always (%s)\n", i, parts.Replace(kinds[i%len(kinds)]))
	}
	return spec.String()
}

// BenchmarkSlowestStep reports the mean and the slowest step of the margins alone. Each step counts with
// its best time in all passes, so that noise does not. The time that it takes to read the clock is subtracted.
func BenchmarkSlowestStep(b *testing.B) {
	const ticks = 70_000
	r := rand.New(rand.NewSource(1))
	samples := make([]float64, ticks+benchSignals)
	for i := range samples {
		samples[i] = r.NormFloat64()
	}
	for _, c := range []struct{ name, spec string }{
		{"1", "require r: always (x > 1 -> eventually[0,200] y > 0)"},
		{"10", mixedSpec(10)},
		{"100", mixedSpec(100)},
		{"1000", mixedSpec(1000)},
		{"wide", "require r: always (x > 1 -> eventually[0,60000] y > 0)"},
		{"wide_until", "require r: always (x > 1 -> y < 3 until[0,60000] z > 0)"},
	} {
		b.Run(c.name, func(b *testing.B) {
			spec, termState, margins := newRun(b, c.spec, memory.DefaultLimit)
			best := slices.Repeat([]time.Duration{time.Hour}, ticks)
			clock := time.Duration(math.MaxInt64)
			for range b.N {
				state.Reset(margins)
				for tick := range best {
					copy(termState.Values[:len(spec.Evaluator.Signals)], samples[tick:])
					start := time.Now()
					clock = min(clock, time.Since(start))
					start = time.Now()
					margins.Step(termState.Values)
					best[tick] = min(best[tick], time.Since(start))
				}
			}
			var total time.Duration
			for _, step := range best {
				total += step
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(total)/ticks-float64(clock), "ns/mean_step")
			b.ReportMetric(float64(slices.Max(best)-clock), "ns/slowest_step")
		})
	}
}
