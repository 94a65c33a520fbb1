//go:build ignore

package observer_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	oldobserver "github.com/tristl/first/observer"
	oldstl "github.com/tristl/first/stl"
	"github.com/tristl/tristl/observer"
)

// A marginRace sets a way to find margins against the release's Margin.Step, over the same ticks.
type marginRace struct {
	trace    []sample
	released *oldobserver.Margin[*sample]
}

func eachMarginRace(b *testing.B, race func(b *testing.B, r regime, formula string, m marginRace)) {
	for _, w := range []workload{
		marginWorkload,
		{name: "until", formula: "x > 0.5 until[0,W] x > 1.5"},
		{name: "since", formula: "x > 0.5 since[0,W] x > 1.5"},
	} {
		for _, r := range regimes[:4] {
			b.Run(w.name+"/"+r.name, func(b *testing.B) {
				m := marginRace{trace: r.trace(b)}
				f := oldstl.MustParse(w.formula, oldstl.WithConst("W", r.window))
				m.released = must(oldobserver.NewMargin(f, oldobserver.Signals[*sample](sampleSignals)))
				race(b, r, w.formula, m)
			})
		}
	}
}

// run lets the two take turns, and reports the best pass of each. It returns the ticks that the release found below 0.
func (m marginRace) run(b *testing.B, pass func()) (below int64) {
	ours, theirs := math.Inf(1), math.Inf(1)
	for range b.N {
		start := time.Now()
		pass()
		between := time.Now()
		m.released.Reset()
		below = 0
		for i := range m.trace {
			if _, r, ok := m.released.Step(&m.trace[i]); ok && r.Hi < 0 {
				below++
			}
		}
		ours, theirs = min(ours, float64(between.Sub(start))), min(theirs, float64(time.Since(between)))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours/float64(len(m.trace)), "ns/tick")
	b.ReportMetric(theirs/ours, "times_the_release")
	return below
}

func BenchmarkMarginStepAgainstRelease(b *testing.B) {
	eachMarginRace(b, func(b *testing.B, r regime, formula string, m marginRace) {
		margin, found := must(observer.NewMargin(r.parse(formula), sampleSignals)), int64(0)
		want := m.run(b, func() { found = ticksBelowZero(margin, m.trace) })
		require.Equal(b, want, found, "this is the time of a wrong answer")
	})
}
