package check_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

var shapeWithAggregates = random.Shape{
	Bounds: []int64{0, 0, 1, 2, 5, 12}, EndlessPast: true, Text: true, Aggregates: true, Period: time.Second,
}

func TestSuiteWithAggregatesEqualsOracleAtEveryStep(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 40
		r := roll(t)
		spec, all := drawRequirementsOf(t, r, shapeWithAggregates)
		suite, o, trace := must(check.New(spec, rowSignals)), newOracle(spec, all), drawSamples(r, ticks)
		want := make([]check.Status, len(all))
		for now := range ticks {
			require.Equal(t, o.call(trace, now+1), suite.Step(random.Row(trace, now)), "step %d", now)
			o.follow(want, now)
			require.Equal(t, want, withoutMissing(suite.Status()), "step %d", now)
		}
		o.requireResults(t, suite.Results(), trace)
	})
}

// drawWithoutLookAhead draws a formula that a requirement at end may have.
func drawWithoutLookAhead(maker random.Maker) stl.Formula {
	for {
		if f := maker.Formula(maker.Intn(3)); stl.AtEnd("r", f).Formula.Err() == nil {
			return f
		}
	}
}

func TestARequirementAtEndEqualsOracleAtTheLastTick(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		f, ticks := drawWithoutLookAhead(random.Maker{Shape: shapeWithAggregates, Rand: r}), 1+r.Intn(80)
		t.Log(f)
		trace := drawSamples(r, ticks)
		suite := runOn(&stl.Spec{Requirements: []stl.Requirement{stl.AtEnd("r", f)}}, trace, check.WithMargins())
		require.Error(t, suite.Err(), "there is no pass before Finish")
		require.Equal(t, check.Waiting, suite.Status()[0].State)
		require.NoError(t, suite.UnmarshalBinary(must(suite.MarshalBinary())))

		violations, result := suite.Finish(), suite.Results()[0]
		verdict := must(explicit.Verdicts(f, trace))[ticks-1]
		want := map[kleene.Value]check.Outcome{kleene.True: check.Satisfied, kleene.False: check.Violated}[verdict]
		if want == check.Satisfied && result.Outcome == check.Undecided {
			require.NotEmpty(t, result.Warnings) // An aggregate began late, as in TestRequirementsAtEnd.
			return
		}
		require.Equal(t, want, result.Outcome)
		require.Equal(t, verdict.IsFalse(), len(violations) == 1)
		if result.Margin.Tick >= 0 {
			margin := must(explicit.Margins(f, trace))[ticks-1]
			require.Equal(t, [2]float64{margin.Lo, margin.Hi}, [2]float64{result.Margin.Lo, result.Margin.Hi})
		}
		require.NoError(t, suite.UnmarshalBinary(must(suite.MarshalBinary())))
		require.Empty(t, suite.Finish())
		require.Equal(t, result, suite.Results()[0])
	})
}

func TestRequirementsAtEnd(t *testing.T) {
	for _, c := range []struct {
		formula string
		x       []float64
		outcome check.Outcome
		state   check.State
		says    string
	}{
		{"mean(x) < 5", []float64{9, 1, 2}, check.Satisfied, check.Passing, ""},
		{"mean(x) < 5", []float64{1, 2, 15}, check.Violated, check.Failing, "r is violated at tick 2"},
		{"mean(x) < 5", []float64{1, nan, 2}, check.Undecided, check.Blind, "x was missing from tick 1"},
		{"mean(x) < 5", []float64{nan, 1, 2}, check.Undecided, check.Blind, "x was missing from tick 0"},
		{"mean[0,1](x) < 5", []float64{nan, 1, 2}, check.Satisfied, check.Passing, ""},
		{"count(x > 5) < 2", []float64{nan, 9, nan, 9}, check.Violated, check.Failing, "violated"},
		{"mean(x where x > 9) < 50", []float64{1, 2}, check.Undecided, check.Blind, "the mean of no ticks"},
		{"x < 5", []float64{nan, 9, 1}, check.Satisfied, check.Passing, ""},
		{"x > 5 -> x > 6", []float64{9, 1}, check.Satisfied, check.Passing, "did not hold at the end"},
		{"x < 5", nil, check.Undecided, check.Waiting, "no tick was decided"},
	} {
		suite := must(check.New(specOf("require r at end: "+c.formula), rowSignals, check.WithStrict()))
		var state check.State
		suite.OnChange(func(s check.Status) { state = s.State })
		for _, x := range c.x {
			assert.Empty(t, suite.Step([]float64{0, 0, x}))
		}
		suite.Finish()
		assert.Equal(t, []any{c.outcome, c.state}, []any{suite.Results()[0].Outcome, state}, "%v", c)
		if c.says == "" {
			assert.NoError(t, suite.Err())
		} else {
			assert.ErrorContains(t, suite.Err(), c.says)
		}
	}
}

func TestTheMarginAtEndIsThatOfTheLastTick(t *testing.T) {
	spec := specOf("require r at end: mean(x) < 5")
	suite := runOn(spec, explicit.Trace{"p": {0, 0, 0}, "q": {0, 0, 0}, "x": {9, 1, 2}}, check.WithMargins())
	assert.Equal(t, observer.Range{Lo: math.Inf(-1), Hi: math.Inf(1)}, suite.Results()[0].Margin.Range)
	assert.ErrorContains(t, suite.Err(), "by Finish")
	suite.Finish()
	assert.Equal(t, check.Margin{Range: observer.Range{Lo: 1, Hi: 1}, Tick: 2}, *suite.Results()[0].Margin)

	other := must(check.New(specOf("require r: mean(x) < 5"), rowSignals))
	assert.ErrorIs(t, other.UnmarshalBinary(must(suite.MarshalBinary())), observer.ErrForeignState)
}
