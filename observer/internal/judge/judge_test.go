package judge

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A fixture is a run of one requirement over one signal.
type fixture struct {
	*Run
}

func newFixture(t *testing.T, formula string) *fixture {
	source, err := stl.ParseSpec("require r: " + formula)
	require.NoError(t, err)
	spec, err := compile.New(source, compile.DefaultOptions())
	require.NoError(t, err)
	program, err := NewProgram(spec, spec.Subject("test"), memory.Need{})
	require.NoError(t, err)
	f := &fixture{}
	f.Run = NewRun(program)
	state.Allocate(f.Run)
	return f
}

// call takes a step for each value, and returns the violation of them all, or the zero Violation.
func (f *fixture) call(values ...float64) Violation {
	for _, value := range values {
		f.Terms.Values[0] = value
		f.Step(KeepEveryRow)
	}
	violated := f.EndCall()
	if !violated.Has(0) {
		return Violation{}
	}
	violated.Remove(0)
	return f.Report(0).All
}

func TestASleepingTaskWakesAtItsDeadlineAndReportsWhileItSleeps(t *testing.T) {
	f := newFixture(t, "always eventually[0,100] x")
	require.Zero(t, f.call(make([]float64, 50)...))
	require.Equal(t, int64(100), f.NextDueTick())
	f.Repeat(50)
	require.Equal(t, Violation{From: 0, To: 9, Ticks: 10, KnownAt: 100}, f.call(make([]float64, 10)...))

	require.Greater(t, f.NextDueTick(), int64(1110), "the task sleeps although it fails")
	f.Repeat(1000)
	require.Equal(t, Violation{From: 10, To: 1009, Ticks: 1000, KnownAt: 110, Ongoing: true}, f.call())
}

func TestAnOpenTickThatMayHideAViolationIsAGap(t *testing.T) {
	f := newFixture(t, "always (x > 0 and eventually[0,5] x > 9)")
	f.call(1, math.NaN(), 1)
	for range 2 { // Asking changes nothing.
		summary := f.Summaries()[0]
		require.Equal(t, []int64{2, 1, 1}, []int64{summary.OpenTicks, summary.Gaps, summary.FirstGap})
	}
}

func TestAPremiseIsUntestedUntilItHolds(t *testing.T) {
	f := newFixture(t, "always (x > 5 -> x < 9)")
	f.call(1, 2)
	require.Len(t, f.Summaries()[0].Untested, 1)
	f.call(6, 1)
	require.Empty(t, f.Summaries()[0].Untested)
}

func TestOneRowOfASharedTickBreaksOnlyAPlainLimit(t *testing.T) {
	for formula, wantFalse := range map[string]int64{"always x < 5": 1, "always (x < 5 or prev x < 0)": 0} {
		f := newFixture(t, formula)
		shared := NewSharedTick(&f.Program.Spec)
		state.Allocate(&shared)
		shared.Begin()
		for _, value := range []float64{1, 7, 1} {
			f.Terms.Values[0] = value
			shared.AddRow(f.Run)
		}
		_, disagreed := shared.Step(f.Run)
		require.True(t, disagreed)
		require.Equal(t, wantFalse, f.call(1).Ticks, formula)
	}
}

func TestATallyIsSavedUnderTheKeyOfItsFormula(t *testing.T) {
	f := newFixture(t, "always x < 5")
	require.Contains(t, state.Keys(f.CaughtUp()), "tally of "+f.Program.Tasks[0].Key())
}
