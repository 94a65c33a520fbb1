package observer_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

// measure runs b.N passes over some ticks, and reports the best, as the peers' figures do.
func measure(b *testing.B, ticks int, pass func()) {
	b.ReportAllocs()
	b.ResetTimer()
	best := math.Inf(1)
	for range b.N {
		start := time.Now()
		pass()
		best = min(best, float64(time.Since(start))/float64(ticks))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(best, "ns/tick")
}

func measureWorkload(b *testing.B, w workload, countFalse func(regime, []sample) func() int64) {
	for i, r := range regimes {
		b.Run(r.name, func(b *testing.B) {
			trace, found := r.trace(b), int64(0)
			count := countFalse(r, trace)
			measure(b, len(trace), func() { found = count() })
			b.StopTimer()
			b.ReportMetric(float64(found), "false_ticks")
			if os.Getenv("TRISTL_TRACES") != "" && i < len(w.falseTicks) {
				require.Equal(b, w.falseTicks[i], found, "this is the time of a wrong answer")
			}
		})
	}
}

func falseTicks(s *observer.Stream[*sample], trace []sample) (ticks int64) {
	s.Reset()
	for i := range trace {
		for _, span := range s.Step(&trace[i]) {
			if span.Verdict == kleene.False {
				ticks += span.To - span.From + 1
			}
		}
	}
	return ticks
}

func ticksBelowZero(m *observer.Margin[*sample], trace []sample) (ticks int64) {
	m.Reset()
	for i := range trace {
		if _, r, ok := m.Step(&trace[i]); ok && r.Hi < 0 {
			ticks++
		}
	}
	return ticks
}

func BenchmarkStream(b *testing.B) {
	for _, w := range append(streamWorkloads,
		// The operators whose operands are decided out of order.
		workload{name: "nested_until", formula: "(p -> eventually[0,W] q) until[5,W] (q or always[0,W] s)"},
		workload{name: "past_of_future", formula: "(s or next p) since[0,W] (q and eventually[0,W] p)"},
	) {
		b.Run(w.name, func(b *testing.B) {
			measureWorkload(b, w, func(r regime, trace []sample) func() int64 {
				s := must(observer.NewStream(r.parse(w.formula), sampleSignals))
				return func() int64 { return falseTicks(s, trace) }
			})
		})
	}
}

func BenchmarkMargin(b *testing.B) {
	for _, w := range []workload{
		marginWorkload,
		{name: "until", formula: "x > 0.5 until[0,W] x > 1.5"},
		{name: "since", formula: "x > 0.5 since[0,W] x > 1.5"},
	} {
		b.Run(w.name, func(b *testing.B) {
			measureWorkload(b, w, func(r regime, trace []sample) func() int64 {
				m := must(observer.NewMargin(r.parse(w.formula), sampleSignals))
				return func() int64 { return ticksBelowZero(m, trace) }
			})
		})
	}
}

func BenchmarkUntil(b *testing.B) {
	for _, bound := range []int64{10, min(1e12, math.MaxInt)} {
		b.Run(strconv.FormatInt(bound, 10), func(b *testing.B) {
			const runs, steps = 100_000, 10 // few enough steps to stay undecided
			o := must(observer.NewUntil(0, int(bound), func(s *sample) bool { return s.x < 3 }, func(s *sample) bool { return s.p > 2 }))
			s := &sample{}
			measure(b, runs*steps, func() {
				for range runs {
					o.Reset()
					for range steps {
						o.Step(s)
					}
				}
			})
			require.Equal(b, kleene.Unknown, o.Verdict())
		})
	}
}

// BenchmarkWorstStep times the step at which one sample decides a whole window,
// or a Margin finishes a block.
func BenchmarkWorstStep(b *testing.B) {
	stream := func(r regime, formula string) (func(*sample), func()) {
		s := must(observer.NewStream(r.parse(formula), sampleSignals))
		return func(x *sample) { s.Step(x) }, s.Reset
	}
	margin := func(r regime, formula string) (func(*sample), func()) {
		m := must(observer.NewMargin(r.parse(formula), sampleSignals))
		return func(x *sample) { m.Step(x) }, m.Reset
	}
	for _, c := range []struct {
		name, formula string
		start         func(regime, string) (step func(*sample), reset func())
	}{
		{"response", "p -> eventually[0,W] q", stream},
		{"alternating", "s <-> eventually[0,W] q", stream},
		{"margin", "eventually[0,W] q > 0", margin},
	} {
		for _, r := range []regime{calm(10), calm(1000), calm(100_000)} {
			b.Run(c.name+"/"+r.name, func(b *testing.B) {
				step, reset := c.start(r, c.formula)
				waiting, deciding := []sample{{p: 1}, {p: 1, s: 1}}, &sample{p: 1, q: 1}
				times := make([]time.Duration, b.N)
				for i := range times {
					reset()
					for tick := range int(r.window) {
						step(&waiting[tick%2])
					}
					start := time.Now()
					step(deciding)
					times[i] = time.Since(start)
				}
				slices.Sort(times)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(times[b.N/2]), "ns/step")
			})
		}
	}
}
