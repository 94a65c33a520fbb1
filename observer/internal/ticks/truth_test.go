package ticks_test

import (
	"math"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// truthOf returns the Truth of a flag with these samples.
func truthOf(samples []float64) ticks.Truth {
	var truth ticks.Truth
	for i, sample := range samples {
		switch tick := int64(i); sample {
		case 1:
			truth.Holds = truth.Holds.Append(tick, tick)
		case 0:
			truth.Fails = truth.Fails.Append(tick, tick)
		}
	}
	return truth
}

func verdictAt(t *testing.T, truth ticks.Truth, tick int64) kleene.Value {
	holds := truth.Holds.Has(tick)
	fails := truth.Fails.Has(tick)
	if holds && fails {
		t.Fatalf("tick %d both holds and fails in %v", tick, truth)
	}
	if holds || fails {
		return kleene.Of(holds)
	}
	return kleene.Unknown
}

func TestTruthsAgreeWithTheOracle(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	flag := func() []float64 {
		samples := make([]float64, 14)
		for i := range samples {
			samples[i] = []float64{0, 0, 1, 1, 1, math.NaN()}[r.Intn(6)]
		}
		return samples
	}
	p, q := stl.MustParse("p"), stl.MustParse("q")
	for range 1000 {
		trace := explicit.Trace{"p": flag(), "q": flag()}
		left, right := truthOf(trace["p"]), truthOf(trace["q"])
		lower := r.Int63n(4)
		upper := lower + r.Int63n(5)
		interval, window := stl.Interval{Lo: lower, Hi: upper}, ticks.Window(lower, upper)

		for f, truth := range map[stl.Formula]ticks.Truth{
			stl.And(p, stl.Not(q)):               left.And(right.Not()),
			stl.UntilExcl(interval, p, q):        left.Until(window, right),
			stl.SinceExcl(interval, p, q):        left.Since(window, right),
			stl.SinceExcl(stl.From(lower), p, q): left.Since(ticks.Window(lower, math.MaxInt64), right),
		} {
			verdicts, err := explicit.Verdicts(f, trace)
			require.NoError(t, err)
			for tick, want := range verdicts {
				if got := verdictAt(t, truth, int64(tick)); got != want {
					t.Fatalf("%v at tick %d of %v: got %v, want %v", f, tick, trace, got, want)
				}
			}
		}
	}
}

func TestWithinAndUnion(t *testing.T) {
	whole := truthOf([]float64{1, 0, 1, 0})
	early, late := whole.Within(ticks.Of(0, 1)), whole.Within(ticks.Of(2, 3))
	require.Equal(t, truthOf([]float64{1, 0}), early)
	require.Equal(t, whole, early.Union(late))
}
