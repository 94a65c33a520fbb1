package check_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

func ExampleTimed_Adopt() {
	start := time.Unix(0, 0)
	old, _ := check.NewTimed(specOf(`
		period 1s
		signal call: event
		signal open: hold
		require answers: always (call -> eventually[0,10s] open)`), start)
	must(old.Put(start, "open", 0))
	must(old.Put(start.Add(time.Second), "call", 1))
	old.Advance(start.Add(5 * time.Second))

	run, _ := check.NewTimed(specOf(`
		period 1s
		signal call: event
		signal open: hold
		require shuts: always eventually[0,1min] not open
		require opens: always (call -> eventually[0,10s] open)`), start)
	adoption, _ := run.Adopt(old)
	fmt.Printf("%+v\n", adoption)
	for _, v := range run.Advance(start.Add(20 * time.Second)) {
		fmt.Println(v.Requirement, "is violated at tick", v.From)
	}
	// Output:
	// {Kept:[opens] Started:[shuts] Dropped:[]}
	// opens is violated at tick 1
}

func timedOf(spec string, opts ...check.Option) *check.Timed {
	return must(check.NewTimed(specOf("period 1s\n"+spec), epoch, opts...))
}

func adopted(old *check.Timed, spec string) *check.Timed {
	timed := timedOf(spec)
	must(timed.Adopt(old))
	return timed
}

// feed gives a signal one value at each second from one to another, and returns how many ticks were violated.
func feed(timed *check.Timed, signal string, value float64, from, to int) (violated int64) {
	for second := from; second <= to; second++ {
		for _, v := range must(timed.Put(after(float64(second)), signal, value)) {
			violated += v.Ticks
		}
	}
	return violated
}

func TestAdoptionNamesWhatBecameOfEachRequirement(t *testing.T) {
	old := stepAll("require a: always p require b: always p require c: always q require d at end: x > 1", []float64{1, 1, 1})
	suite := stepAll("require c: always x > 0 require b: always p require e: always q require d: x > 1")
	want := check.Adoption{Kept: []string{"b", "e"}, Started: []string{"c", "d"}, Dropped: []string{"a", "d"}}
	assert.Equal(t, want, must(suite.Adopt(old)))
	assert.Equal(t, []string{"c", "b", "e", "d"}, must(suite.Adopt(suite)).Kept)
	assert.Equal(t, int64(1), suite.Ticks())
}

func TestAdoptRefusesAndChangesNothing(t *testing.T) {
	timed := timedOf("require r: always x < 5")
	feed(timed, "x", 1, 0, 3)
	before := must(timed.MarshalBinary())
	finished := timed.Clone()
	finished.Finish()
	for want, old := range map[string]*check.Timed{
		"the period 2s": must(check.NewTimed(specOf("period 2s require r: always x < 5"), epoch)),
		"finished":      finished,
		"no spec":       nil,
	} {
		_, err := timed.Adopt(old)
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, before, must(timed.MarshalBinary()))
}

func TestAStartedRequirementWaitsForItsHistory(t *testing.T) {
	for formula, want := range map[string]struct {
		changes string
		outcome check.Outcome
	}{
		"always x < 4":                    {"passing 99 ", check.Held},
		"always historically[0,9] x < 4":  {"passing 108 ", check.Held},
		"always abs(x - ago[7](x)) < 1":   {"passing 106 ", check.Held},
		"always mean[0,9](x) < 4":         {"passing 108 ", check.Held},
		"always abs(rate(x)) < 1":         {"passing 99 ", check.Held},
		"always historically x < 4":       {"blind 99 ", check.Undecided},
		"always[0,120] x < 4":             {"passing 99 ", check.Undecided},
		"always[0,20] x < 4":              {"blind 99 ", check.Undecided},
		"eventually[0,120] x == 1":        {"passing 99 ", check.Satisfied},
		"eventually[0,120] x == 2":        {"blind 120 ", check.Undecided},
		"always historically[0,9] x < 5 ": {"passing 99 ", check.Held}, // The old spec has this history.
	} {
		old := timedOf("require old: always (historically[0,9] x < 5 and x > 0)")
		feed(old, "x", 1, 0, 99)
		timed := adopted(old, "require r: "+formula)
		var changes string
		timed.OnChange(func(s check.Status) { changes += fmt.Sprint(s.State, " ", s.Since, " ") })
		assert.Zero(t, feed(timed, "x", 1, 100, 150), formula)
		assert.Equal(t, want.changes, changes, formula)
		assert.Equal(t, want.outcome, timed.Results()[0].Outcome, formula)
	}
}

func TestARealGapIsNoLackOfHistory(t *testing.T) {
	suite := stepAll("require r: always historically[0,3] p")
	must(suite.Adopt(stepAll("require old: always q", []float64{1, 1, 1})))
	for _, p := range []float64{1, nan, 1, 1, 1, 1, 1, 1} {
		suite.Step([]float64{p, 1, 1})
	}
	assert.Equal(t, check.Undecided, suite.Results()[0].Outcome)
}

func TestASignalThatTheOldRunDidNotReadIsNotCalledMissing(t *testing.T) {
	for _, formula := range []string{"not missing(y)", "count[0,0](missing(y)) == 0"} {
		old := timedOf("require old: always x < 5")
		feed(old, "x", 1, 0, 9)
		timed := adopted(old, "signal y: hold 3s require r: always "+formula)
		assert.Empty(t, timed.Advance(after(13)), "a sample at tick 9 would cover tick 12")
		assert.Equal(t, check.Waiting, timed.Status()[0].State, formula)
		assert.Equal(t, int64(13), timed.Advance(after(20))[0].From, formula)
	}
}

func TestAdoptFollowsTheNewHolds(t *testing.T) {
	old := timedOf("signal x: hold 10s signal y: hold 1s require a: always not missing(x) require b: always once[0,9] x > 0\n" +
		"require c: always y > 0")
	feed(old, "x", 1, 0, 0)
	feed(old, "y", 1, 0, 0)
	old.Advance(after(6))
	timed := adopted(old, "signal x: hold 2s signal y: hold 8s require a: always not missing(x)\n"+
		"require d: always not missing(y) require e: always not once[0,9] x > 0")
	violations := timed.Advance(after(30))
	require.Len(t, violations, 2, "the old hold of x must not make e False at the ticks 12 to 14")
	assert.Equal(t, int64(6), violations[0].From, "x has lapsed under its new hold")
	assert.Equal(t, int64(9), violations[1].From, "y is covered up to tick 8, though its value is gone")
}

func TestAStartedRequirementTakesNoPastThatAnotherHoldHasShaped(t *testing.T) {
	const kept = `require a: always (once (x > 0 and y > 0) and once[0,9] (x > 0 and y > 0) and sum(x) > 0)
		require b: eventually[0,99] (x > 0 and y > 0) and always[0,99] y >= 0 `
	// Only a long hold carries the first x on to tick 4, at which alone y is above 0.
	run := func(spec string, xAtTick4 bool) *check.Timed {
		timed := timedOf("signal y: event " + spec)
		feed(timed, "x", 1, 0, 0)
		if xAtTick4 {
			feed(timed, "x", 1, 1, 4)
		}
		feed(timed, "y", 1, 4, 4)
		feed(timed, "x", 1, 5, 8)
		return timed
	}
	for requirement, staleForever := range map[string]bool{
		": always once (x > 0 and y > 0)":           true,
		": always once once[0,9] (x > 0 and y > 0)": true,
		": eventually[0,99] (x > 0 and y > 0)":      true,
		" at end: once (x > 0 and y > 0)":           true,
		" at end: sum(x) > 19":                      true,
		": always not once[0,9] (x > 0 and y > 0)":  false,
	} {
		for _, holdMattered := range []bool{true, false} {
			// The requirement comes with a second adoption, so the run must have remembered the change.
			between := adopted(run("signal x: hold 10s "+kept, !holdMattered), "signal y: event signal x: hold 1s "+kept)
			timed := adopted(between, "signal y: event signal x: hold 1s "+kept+"require r"+requirement)
			feed(timed, "x", 1, 9, 40)
			timed.Finish()
			result := timed.Results()[2]
			switch {
			case !holdMattered:
				assert.NotEqual(t, check.Undecided, result.Outcome, requirement)
			case staleForever:
				assert.Equal(t, check.Undecided, result.Outcome, requirement)
				assert.Equal(t, check.Blind, timed.Status()[2].State, requirement)
				assert.Contains(t, fmt.Sprint(result.Warnings), "a hold that has changed", requirement)
			default:
				assert.Equal(t, check.Held, result.Outcome, requirement)
				assert.Equal(t, int64(9), result.StartupTicks)
			}
		}
	}
}

func TestAStartedRequirementMustSeeItsPremiseHoldForItself(t *testing.T) {
	const kept = "signal call: event signal open: hold require old: always (call -> eventually[0,20s] open) "
	old := timedOf(kept)
	feed(old, "open", 1, 0, 0)
	feed(old, "call", 1, 1, 1)
	feed(old, "open", 0, 2, 5)
	timed := timedOf(kept+"require new: always (call -> eventually[0,10s] open)", check.WithStrict())
	must(timed.Adopt(old))
	feed(timed, "open", 0, 6, 8)
	assert.Empty(t, timed.Results()[0].Warnings)
	assert.ErrorContains(t, timed.Err(), "never held")

	require.NoError(t, timed.UnmarshalBinary(must(timed.MarshalBinary())))
	feed(timed, "call", 1, 9, 9)
	timed.Advance(after(11))
	assert.Equal(t, check.Held, timed.Results()[0].Outcome)
	assert.Equal(t, check.Undecided, timed.Results()[1].Outcome, "its only call is still waiting")

	feed(timed, "open", 1, 12, 12)
	timed.Finish()
	assert.Equal(t, check.Held, timed.Results()[1].Outcome)
	assert.NotContains(t, timed.Err().Error(), "premise")
}

func TestAStartedRequirementSaysThatItHasNoMargin(t *testing.T) {
	old := timedOf("require a: always x < 5", check.WithMargins())
	feed(old, "x", 1, 0, 5)
	timed := timedOf("require a: always x < 5 require b: always x < 4", check.WithMargins())
	must(timed.Adopt(old))
	feed(timed, "x", 1, 6, 9)
	results := timed.Results()
	assert.Equal(t, 4.0, results[0].Margin.Hi)
	assert.Nil(t, results[1].Margin)
	assert.Contains(t, fmt.Sprint(results[1].Warnings), "no margin")
}

func TestAdoptKeepsTheRateOfAnEventBetweenItsSamples(t *testing.T) {
	const spec = "signal n: event require r: always[3,inf] rate(n) > 0"
	old := timedOf(spec)
	feed(old, "n", 1, 0, 0)
	feed(old, "n", 2, 1, 1)
	old.Advance(after(5))
	assert.Empty(t, adopted(old, spec).Advance(after(9)))
}

func TestAdoptTakesHeldTextsWhateverTheirCodes(t *testing.T) {
	for _, was := range []string{`(m == "A" or m == "B")`, "not missing(m)"} {
		old := timedOf("signal m: hold require r: always " + was)
		must(old.PutText(epoch, "m", "B"))
		old.Advance(after(5))
		require.NoError(t, old.UnmarshalBinary(must(old.MarshalBinary())))
		timed := adopted(old, `signal m: hold require r: always (m == "B" and m != "C")`)
		timed.Advance(after(9))
		assert.NoError(t, timed.Err(), was)
	}
}

func TestAdoptTakesNoTimeForTheLengthOfTheRun(t *testing.T) {
	old := must(check.NewTimed(specOf("period 1ms signal x: hold require r: always x < 5"), epoch))
	feed(old, "x", 1, 0, 0)
	old.Advance(epoch.AddDate(100, 0, 0))
	timed := must(check.NewTimed(specOf("period 1ms signal x: hold require r: always once[0,1s] eventually[0,1s] x < 4"), epoch))
	must(timed.Adopt(old))
	timed.Advance(epoch.AddDate(100, 0, 1))
	assert.NoError(t, timed.Err())
}

// The request at tick 1 is never answered, so both specs are broken. Neither run is there to see that.
func TestAPassOfAStartedRequirementWarnsOfWhatWasNotJudged(t *testing.T) {
	const spec = "require kept: always x < 9 require answers: always (p -> eventually[0,%d] q)"
	old := stepAll(fmt.Sprintf(spec, 3), []float64{0, 0, 0}, []float64{1, 0, 0})
	suite := must(check.New(specOf(fmt.Sprintf(spec, 2)), rowSignals, check.WithStrict()))
	must(suite.Adopt(old))
	for range 5 {
		suite.Step([]float64{0, 0, 0})
	}
	suite.Step([]float64{1, 1, 0})
	assert.Equal(t, int64(1), old.Results()[1].Obligations)
	assert.Empty(t, suite.Results()[0].Warnings)
	assert.ErrorContains(t, suite.Err(), "answers: Adopt started it at tick 2, so the pass says nothing of earlier ticks")

	later := stepAll("require r: always[2,inf] x < 5")
	must(later.Adopt(old))
	later.Step([]float64{0, 0, 0})
	assert.Equal(t, check.Held, later.Results()[0].Outcome)
	assert.Empty(t, later.Results()[0].Warnings, "it has missed no tick of its window")
}

func TestALackOfHistoryIsNotBlamedOnArithmetic(t *testing.T) {
	suite := stepAll("require r: always[0,1] x < 5")
	must(suite.Adopt(stepAll("require old: always q", []float64{1, 1, 1}, []float64{1, 1, 1})))
	suite.Step([]float64{1, 1, 1})
	assert.Equal(t, []string{"Adopt started it at tick 2, so it may lack the history that it needs"},
		suite.Results()[0].Warnings)
}
