//go:build ignore

package observer_test

import (
	"math"
	"testing"
	"time"

	oldobserver "github.com/tristl/release/observer"

	"github.com/tristl/tristl/observer"
)

// BenchmarkUntilBesideTheRelease reports how many times as fast the paper's Until.Step is.
func BenchmarkUntilBesideTheRelease(b *testing.B) {
	const steps = 100_000
	holds, arrives := func(s *sample) bool { return s.x < 3 }, func(s *sample) bool { return s.p > 2 }
	ours, theirs := must(observer.NewUntil(0, math.MaxInt, holds, arrives)), must(oldobserver.NewUntil(0, math.MaxInt, holds, arrives))
	s, now, released := &sample{}, time.Hour, time.Hour
	for range b.N {
		ours.Reset()
		theirs.Reset()
		start := time.Now()
		for range steps {
			ours.Step(s)
		}
		between := time.Now()
		for range steps {
			theirs.Step(s)
		}
		now, released = min(now, between.Sub(start)), min(released, time.Since(between))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(now)/steps, "ns/step")
	b.ReportMetric(float64(released)/float64(now), "speedup")
}
