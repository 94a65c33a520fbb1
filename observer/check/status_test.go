package check_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/random"
)

// reportedAt returns the step that reports a tick of the i-th requirement, or -1 if none has so far.
func (o *oracle) reportedAt(i, tick int) int {
	d := o.drawn[i]
	if tick >= len(o.verdicts[i]) || !d.counts(tick) {
		return -1
	}
	if horizon, bounded := d.body.Horizon(); o.verdicts[i][tick].IsUnknown() && bounded {
		return tick + int(horizon)
	}
	return int(o.knownAt[i][tick])
}

// state returns the state of the i-th requirement after a step that has been taken, by its definition.
func (o *oracle) state(i, step int) check.State {
	isReported := func(tick int) bool { return o.reportedAt(i, tick) >= 0 && o.reportedAt(i, tick) <= step }
	lasts := func(verdict kleene.Value) bool {
		newest := -1
		for tick, v := range o.verdicts[i] {
			if v == verdict && o.reportedAt(i, tick) == step {
				return true
			}
			if v == verdict && isReported(tick) {
				newest = tick
			}
		}
		return newest >= 0 && !isReported(newest+1)
	}
	if lasts(kleene.False) {
		return check.Failing
	}
	if lasts(kleene.Unknown) {
		return check.Blind
	}
	for tick := range o.verdicts[i] {
		if isReported(tick) {
			return check.Passing
		}
	}
	return check.Waiting
}

// follow moves the statuses on to a step, and returns those that changed.
func (o *oracle) follow(statuses []check.Status, step int) (changes []check.Status) {
	for i := range statuses {
		statuses[i].Requirement = o.spec.Requirements[i].Name
		if state := o.state(i, step); state != statuses[i].State {
			statuses[i].State, statuses[i].Since = state, int64(step)
			changes = append(changes, statuses[i])
		}
	}
	return changes
}

// withoutMissing returns a copy without what the oracle does not tell.
func withoutMissing(statuses []check.Status) (bare []check.Status) {
	for _, status := range statuses {
		status.Missing = ""
		bare = append(bare, status)
	}
	return bare
}

func TestStatusEqualsOracleAtEveryStep(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 120
		r := roll(t)
		spec, all := drawRequirements(t, r, 0, 0, 0, 1, 2, 5, 12, 33)
		suite, unbroken := must(check.New(spec, rowSignals)), must(check.New(spec, rowSignals))
		var changes []check.Status
		suite.OnChange(func(s check.Status) { changes = append(changes, s) })
		o, trace := newOracle(spec, all), drawSamples(r, ticks)
		want, incidents := make([]check.Status, len(all)), map[string]int64{}
		for now := range ticks {
			changes = nil
			o.call(trace, now+1)
			suite.Step(random.Row(trace, now))
			unbroken.Step(random.Row(trace, now))
			require.Equal(t, o.follow(want, now), withoutMissing(changes), "step %d", now)
			require.Equal(t, want, withoutMissing(suite.Status()), "step %d", now)
			require.Equal(t, unbroken.Status(), suite.Status(), "step %d", now)
			for _, change := range changes {
				if change.State == check.Failing {
					incidents[change.Requirement]++
				}
			}
			if r.Intn(25) == 0 {
				require.NoError(t, suite.UnmarshalBinary(must(suite.MarshalBinary())))
			}
		}
		require.Equal(t, unbroken.Results(), suite.Results())
		for _, result := range suite.Results() {
			require.Equal(t, incidents[result.Requirement], result.Incidents)
		}
	})
}

// changesOf returns the changes of state of one requirement over rows of p, q and x.
func changesOf(formula string, rows ...[]float64) (changes []check.Status) {
	suite := must(check.New(specOf("require r: "+formula), rowSignals))
	suite.OnChange(func(s check.Status) { changes = append(changes, s) })
	for _, row := range rows {
		suite.Step(row)
	}
	return changes
}

func TestAnAlarmDoesNotClearWhenItsSensorDies(t *testing.T) {
	assert.Equal(t, []check.Status{
		{Requirement: "r", State: check.Passing, Since: 0},
		{Requirement: "r", State: check.Failing, Since: 1},
		{Requirement: "r", State: check.Blind, Since: 2, Missing: "x"},
		{Requirement: "r", State: check.Passing, Since: 3},
	}, changesOf("always (q or x < 90)", []float64{0, 0, 20}, []float64{0, 0, 95}, []float64{nan, 0, nan}, []float64{0, 0, 20}))
}

func TestBlindNamesASignalThatIsBackByThen(t *testing.T) {
	good, lost := []float64{1, 1, 1}, []float64{1, 1, nan}
	for _, formula := range []string{"always (p and ago[3](x) > 0)", "always (p and historically[3,3] x > 0)"} {
		changes := changesOf(formula, good, good, lost, good, good, good)
		assert.Equal(t, check.Status{Requirement: "r", State: check.Blind, Since: 5, Missing: "x"}, changes[1], formula)
	}
	changes := changesOf("always x / q > 0", good, lost, good, []float64{0, 0, 0})
	assert.Equal(t, check.Status{Requirement: "r", State: check.Blind, Since: 3}, changes[3], "no signal is to blame")
}

func TestStatusNamesTheSignalThatIsMissingNow(t *testing.T) {
	suite := stepAll("require r: always p + x > 0", []float64{nan, 1, 1}, []float64{1, 1, nan})
	assert.Equal(t, []check.Status{{Requirement: "r", State: check.Blind, Missing: "x"}}, suite.Status())
}

func TestACloneHasNoListenerAndAResetKeepsIt(t *testing.T) {
	suite, calls := stepAll("require r: always p"), 0
	suite.OnChange(func(check.Status) {
		calls++
		assert.Equal(t, check.Violated, suite.Results()[0].Outcome, "a listener may read the run")
	})
	suite.Clone().Step([]float64{0, 0, 0})
	assert.Zero(t, calls)
	for range 2 {
		assert.Len(t, suite.Step([]float64{0, 0, 0}), 1)
		suite.Reset()
	}
	suite.OnChange(nil)
	suite.Step([]float64{0, 0, 0})
	assert.Equal(t, 2, calls)
}

func TestStatusAndOnChangeAllocateNothing(t *testing.T) {
	rows, changes := [][]float64{{1, 0, 0}, {0, 0, 0}, {nan, 0, 0}}, 0
	assert.Zero(t, allocs.Count(func() func() {
		suite := stepAll("require r: always p")
		suite.OnChange(func(check.Status) { changes++ })
		return func() {
			for _, row := range rows {
				suite.Step(row)
				suite.Status()
			}
			suite.Finish()
		}
	}))
	assert.NotZero(t, changes)
}

func TestAStateGoesToAndFromText(t *testing.T) {
	states := []check.State{check.Waiting, check.Passing, check.Failing, check.Blind}
	text := must(json.Marshal(states))
	assert.JSONEq(t, `["waiting","passing","failing","blind"]`, string(text))
	var read []check.State
	require.NoError(t, json.Unmarshal(text, &read))
	assert.Equal(t, states, read)
	assert.ErrorContains(t, json.Unmarshal([]byte(`["fine"]`), &read), `"fine" is no state`)
}

func TestASampleAfterFinishIsRefused(t *testing.T) {
	suite := stepAll("require r: always p", []float64{1, 0, 0})
	assert.Empty(t, suite.Finish())
	require.NoError(t, suite.Err())
	require.NoError(t, suite.UnmarshalBinary(must(suite.MarshalBinary())))
	assert.Empty(t, suite.Step([]float64{0, 0, 0}))
	assert.EqualValues(t, 1, suite.Ticks())
	assert.ErrorContains(t, suite.Err(), "1 sample came after Finish")
	suite.Reset()
	suite.Step([]float64{1, 0, 0})
	assert.NoError(t, suite.Err())
}

func TestAZeroSuiteGivesErrors(t *testing.T) {
	var zero check.Suite[[]float64]
	made := stepAll("require r: always p")
	zero.OnChange(func(check.Status) {})
	zero.Reset()
	assert.Empty(t, zero.Step(nil))
	assert.Empty(t, zero.Finish())
	assert.Empty(t, zero.Status())
	assert.Empty(t, zero.Results())
	assert.Empty(t, zero.Warnings())
	assert.Zero(t, zero.Ticks()+zero.Memory())
	assert.Empty(t, zero.Explain(check.Violation{}).Reasons)
	_, err := zero.MarshalBinary()
	for _, err := range []error{
		err, zero.Err(), zero.Clone().Err(), zero.UnmarshalBinary(must(made.MarshalBinary())),
		zero.CopyFrom(made), made.CopyFrom(&zero), made.CopyFrom(nil),
	} {
		assert.ErrorContains(t, err, "make it with New")
	}
}
