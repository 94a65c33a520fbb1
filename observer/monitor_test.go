package observer_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

func newMonitor(t require.TestingT, f stl.Formula) *observer.Monitor[[]float64] {
	m, err := observer.NewMonitor(f, columns)
	require.NoError(t, err)
	return m
}

func oracleAtZero(t require.TestingT, f stl.Formula, trace explicit.Trace, now int) kleene.Value {
	verdicts, err := explicit.Verdicts(f, trace.Prefix(now+1))
	require.NoError(t, err)
	return verdicts[0]
}

func checkMonitor(t failer, m *observer.Monitor[[]float64], f stl.Formula, trace explicit.Trace) {
	m.Reset()
	require.Equal(t, kleene.Unknown, m.Verdict())
	for now := range trace["p"] {
		if got, want := m.Step(rowOf(trace, now)), oracleAtZero(t, f, trace, now); got != want || m.Verdict() != want {
			t.Fatalf("%v, step %d: got %v, want %v\n%v", f, now, got, want, trace)
		}
	}
}

// withOutermost puts formulas under the operators that only a Monitor takes.
func withOutermost(t *rapid.T, s shape) stl.Formula {
	r := dice(t, "outermost")
	outer := func() stl.Formula {
		a := pick[int64](r, 0, 0, 1, 7, 64)
		in := pick(r, stl.From(a), stl.Between(a, a+pick[int64](r, 0, 5, 70, 1e12)))
		return pick(r, stl.Always, stl.Eventually)(in, s.draw(t))
	}
	switch r.Intn(4) {
	case 0:
		return s.draw(t)
	case 1:
		return pick(r, stl.Implies, stl.Iff)(outer(), outer())
	default:
		return outer()
	}
}

func TestMonitorEqualsOracleAtEveryStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := withOutermost(t, narrow.withText())
		m := newMonitor(t, f)
		checkMonitor(t, m, f, withText(drawTrace(t, 90)))
		checkMonitor(t, m, f, withText(drawCalmTrace(t, 90, 40))) // after a Reset
	})
}

// The oracle never withdraws a verdict, so the steps on either side of the decision settle all the others.
func TestMonitorWithWideWindows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 700
		f, trace := withOutermost(t, wide), drawTrace(t, ticks)
		m, now := newMonitor(t, f), 0
		for m.Step(rowOf(trace, now)).IsUnknown() && now < ticks-1 {
			now++
		}
		require.Equal(t, oracleAtZero(t, f, trace, now), m.Verdict(), "step %d", now)
		if now > 0 {
			require.Equal(t, kleene.Unknown, oracleAtZero(t, f, trace, now-1), "late at step %d", now)
		}
	})
}

func TestMonitorOnEverySmallFormulaAndTrace(t *testing.T) {
	flat, nested := smallFormulas()
	for _, f := range flat {
		m := newMonitor(t, f)
		everyTrace(3, []float64{0, 1, math.NaN()}, func(trace explicit.Trace) { checkMonitor(t, m, f, trace) })
	}
	for _, f := range nested {
		m := newMonitor(t, f)
		everyTrace(3, []float64{0, 1}, func(trace explicit.Trace) { checkMonitor(t, m, f, trace) })
	}
}

func TestAGapKeepsAnOutermostAlwaysFromTrue(t *testing.T) {
	m := newMonitor(t, stl.MustParse("always[0,2000] eventually[0,1] p"))
	for now := range 3000 {
		p := 1.0
		if now == 10 || now == 11 {
			p = math.NaN()
		}
		require.Equal(t, kleene.Unknown, m.Step([]float64{p}), "step %d", now)
	}
}

func TestDecidedMonitorReadsNoSignal(t *testing.T) {
	reads := 0
	m, err := observer.NewMonitor(stl.MustParse("eventually (x > 0 and x < 9)"), observer.Signals[float64]{
		"x": func(x float64) float64 { reads++; return x },
	})
	require.NoError(t, err)
	for _, x := range []float64{0, 1, 0, 0} {
		m.Step(x)
	}
	assert.Equal(t, kleene.True, m.Verdict())
	assert.Equal(t, 2, reads)
}
