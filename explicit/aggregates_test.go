package explicit_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// The scripts of package observer have a worked case for each aggregate and each rule, and hold the oracle to them.

func TestACountOfAtLeastOneIsOnce(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 500 {
		trace := randomTrace(random)
		trace["x"][0] = pick(random, -1.0, 1)
		phi := stl.MustParse(pick(random, "x > 0", "rise(x > 0)", "historically[0,1] x > 0"))
		a := random.Int63n(3)
		in := pick(random, stl.Between(a, a+random.Int63n(4)), stl.From(a))
		count := stl.GreaterEqual(stl.Count(in, phi), stl.Number(1))
		require.Equal(t, judge(t, stl.Once(in, phi), trace).verdicts, judge(t, count, trace).verdicts, "%v on %v", count, trace)
	}
}

// This fills in the samples themselves, and so does not rely on how the oracle fills in a window.
func TestNoSamplesInTheGapsCouldChangeAVerdictOrLeaveAMargin(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	x, p := stl.Signal("x"), stl.MustParse("x > 0")
	decidedDespiteGaps := 0
	for range 3000 {
		a := random.Int63n(2)
		in := pick(random, stl.Between(a, a+random.Int63n(6)), stl.From(a))
		e := pick(random,
			stl.Count(in, p), stl.Duration(in, p, time.Second), stl.Fraction(in, p), stl.MinOver(in, x), stl.MaxOver(in, x),
			stl.Sum(in, x), stl.Mean(in, x), stl.Stddev(in, x), stl.First(x), stl.Last(x))
		e = pick(random, e, e.Where(stl.MustParse("y > 0")))
		f := pick(random, stl.Less, stl.GreaterEqual, stl.Equal)(e, stl.Number(pick(random, 0, 0.5, 1, 2)))

		trace := randomTrace(random)
		trace["x"][0], trace["y"][0] = 1, 1 // Start-up is no gap.
		filled := explicit.Trace{"x": fillIn(random, trace["x"]), "y": fillIn(random, trace["y"])}
		got, actual := judge(t, f, trace), judge(t, f, filled)
		for tick, verdict := range got.verdicts {
			require.LessOrEqual(t, got.margins[tick].Lo, actual.margins[tick].Lo, "%v on %v", f, trace)
			require.GreaterOrEqual(t, got.margins[tick].Hi, actual.margins[tick].Hi, "%v on %v", f, trace)
			if verdict != kleene.Unknown {
				require.Equal(t, actual.verdicts[tick], verdict, "%v on %v", f, trace)
				if got.margins[tick].Lo < got.margins[tick].Hi {
					decidedDespiteGaps++
				}
			}
		}
	}
	assert.Greater(t, decidedDespiteGaps, 300)
}

func fillIn(random *rand.Rand, samples []float64) []float64 {
	filled := slices.Clone(samples)
	for i, x := range filled {
		if math.IsNaN(x) {
			filled[i] = pick(random, -100.0, -1, 0, 1, 2, 100)
		}
	}
	return filled
}

func TestSumsAreRoundedOnlyOnce(t *testing.T) {
	x, all := stl.Signal("x"), stl.From(0)
	for _, c := range []struct {
		e       stl.Expr
		samples []float64
		want    float64
	}{
		{stl.Sum(all, x), []float64{1e300, 1e-300, -1e300}, 1e-300},
		{stl.Mean(all, x), []float64{0.1, 0.1, 0.1}, 0.1},
		{stl.Mean(all, x), []float64{1e308, 1e308}, 1e308},
		{stl.Stddev(all, x), []float64{0.1, 0.1, 0.1}, 0},
		{stl.Stddev(all, x), []float64{1e15 + 1, 1e15 + 5}, 2},
		{stl.Stddev(all, x), []float64{-1e300, 1e300}, 1e300},
	} {
		verdicts := judge(t, stl.Equal(c.e, stl.Number(c.want)), explicit.Trace{"x": c.samples}).verdicts
		assert.Equal(t, kleene.True, verdicts[len(verdicts)-1], "%v of %v", c.e, c.samples)
	}
}

func TestTheSignalsInsideAnAggregateAreChecked(t *testing.T) {
	countOf := func(text string) stl.Formula {
		return stl.Greater(stl.Count(stl.From(0), stl.MustParse(text)), stl.Number(1))
	}
	verdicts, err := explicit.Verdicts(countOf(`m == "7"`), worked)
	require.NoError(t, err)
	assert.Equal(t, "[F F U T T]", fmt.Sprintf("%v", verdicts))
	for text, want := range map[string]string{"m > 0": "is text", `x == "a"`: "is a number", "z": "unknown signal"} {
		_, err := explicit.Verdicts(countOf(text), worked)
		assert.ErrorContains(t, err, want)
	}
}
