package check_test

import (
	"encoding/json"
	"fmt"
	"math/rand"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// stepBits runs a requirement on p and q, which have a character for each tick: 0, 1, or ? if missing.
func stepBits(formula, p, q string, opts ...check.Option) *check.Suite[[]float64] {
	text := "require r: " + formula
	if strings.Contains(formula, "s]") {
		text = "period 1s " + text
	}
	suite := must(check.New(specOf(text), rowSignals, opts...))
	values := map[byte]float64{'0': 0, '1': 1, '?': nan}
	for tick := range len(p) {
		suite.Step([]float64{values[p[tick]], values[q[tick]], float64(tick)})
	}
	return suite
}

func runOn(spec *stl.Spec, trace explicit.Trace, opts ...check.Option) *check.Suite[[]float64] {
	suite := must(check.New(spec, rowSignals, opts...))
	for now := range trace["p"] {
		suite.Step(random.Row(trace, now))
	}
	return suite
}

func warningsOf(result check.Result) string { return strings.Join(result.Warnings, "\n") }

func TestAPremiseThatHeldOnlyAtOpenTicks(t *testing.T) {
	for _, c := range []struct {
		formula, p, q string
		outcome       check.Outcome
	}{
		{"always (p -> eventually[0,9] q)", "011", "000", check.Undecided},
		{"always (p -> eventually[0,9] q)", "1010", "0100", check.Held},
		{"always (p -> eventually[0,9] q)", "0000", "0000", check.Held},
		{"always (p -> (q or eventually[0,9] x > 99))", "01110", "00100", check.Held}, // only the second is answered
		{"always ((p -> next x > 0) and (q -> eventually[0,9] x > 99))", "1000", "0010", check.Undecided},
		{"always (x == 1 -> next (p -> eventually[0,9] q))", "0010", "0000", check.Undecided},
		{"always[2,inf] (p -> eventually[0,9] q)", "1001", "0100", check.Undecided},
	} {
		result := stepBits(c.formula, c.p, c.q).Results()[0]
		assert.Equal(t, c.outcome, result.Outcome, "%v", c)
		assert.Equal(t, c.outcome == check.Undecided, strings.Contains(warningsOf(result), "only at ticks that are still"))
	}
}

func TestHeldNeedsAnAnsweredPremiseAsTheOracleHasIt(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 1, 3, 9, 40}}, Rand: r}
		premise := stl.And(stl.Flag("p"), maker.Atom())
		body := stl.Implies(premise, stl.Or(maker.Atom(), stl.Eventually(stl.Between(0, 50), maker.Atom())))
		spec := &stl.Spec{Requirements: []stl.Requirement{{Name: "r", Formula: stl.Always(stl.From(0), body)}}}
		suite, trace := must(check.New(spec, rowSignals)), explicit.Trace(random.Calm(r, 45, 8))
		for now := range 45 {
			suite.Step(random.Row(trace, now))
			verdicts := must(explicit.Verdicts(body, trace.Prefix(now+1)))
			held, answered, anyTrue := false, false, false
			for tick, verdict := range must(explicit.Verdicts(premise, trace.Prefix(now+1))) {
				held = held || verdict.IsTrue()
				answered = answered || verdict.IsTrue() && verdicts[tick].IsTrue()
				anyTrue = anyTrue || verdicts[tick].IsTrue()
			}
			if result := suite.Results()[0]; result.GapTicks == 0 {
				require.Equal(t, anyTrue && held == answered, result.Outcome == check.Held, "%v at step %d", body, now)
			}
		}
	})
}

func TestStrictObjectsOnlyToWhatWasAsked(t *testing.T) {
	for _, c := range []struct {
		formula, p, q string
		obligations   int64
	}{
		{"always eventually[0,3] p", "10100", "00000", 0},
		{"always always[0,2] p", "11111", "00000", 0},
		{"always not always[0,3] p", "00011", "00000", 0},
		{"always (p until[0,3] q)", "11111", "11100", 0},
		{"always (next p -> next q)", "11111", "11111", 0},
		{"always (p -> eventually[0,3] q)", "10100", "01000", 1},
		{"always (not p or eventually[0,3] q)", "10110", "01000", 2},
		{"always (p -> always[0,2] q)", "10001", "11111", 1},
		{"always always[0,1] (p -> eventually[0,3] q)", "10001", "10000", 1},
		{"always ((p -> next x > 0) and eventually[0,3] q)", "10000", "00100", 0},
		{"always ((p -> next x > 0) and eventually[0,3] q)", "10001", "00100", 1},
	} {
		assert.NoError(t, stepBits(c.formula, c.p, c.q).Err(), "%v", c)
		suite := stepBits(c.formula, c.p, c.q, check.WithStrict())
		assert.NotZero(t, suite.Results()[0].OpenTicks, "%v", c)
		assert.Equal(t, c.obligations, suite.Results()[0].Obligations, "%v", c)
		assert.Equal(t, c.obligations > 0, suite.Err() != nil, "%v: %v", c, suite.Err())
	}
	assert.EqualError(t, stepBits("always (p -> q)", "00", "00", check.WithStrict()).Err(),
		"WithStrict does not pass a run with a warning:\n  r: the premise “p” never held, so “q” was not tested")
	assert.ErrorContains(t, stepBits(`always m != "High"`, "0", "0", check.WithStrict()).Err(), `m was never "High"`)
}

func TestAnAggregateThatTestedNothing(t *testing.T) {
	for _, c := range []struct{ requirement, p, q, warning string }{
		{": always count(p where q) == 0", "111", "000", "“count(p where q)” took no tick, so it tested nothing: “q” never held"},
		{": always count(p where q) == 0", "110", "001", ""},
		{": always count(p from q) == 0", "111", "000", "“q” never held"},
		{": always count(p from q) == 0", "100", "010", ""},
		{": always sum(x where p from q) < 9", "100", "010", "“p” never held from a tick of “q” on"},
		{": always sum(x where p from q) < 9", "010", "011", ""},
		{": always count[5,9](p) == 0", "11111", "00000", "its window lay before the start of the run"},
		{": always count[5,9](p) == 0", "011111", "000000", ""},
		{": always[0,1] count(p where q) == 0", "000", "001", "“q” never held within its window"},
		{": always[3,inf] count[0,1](p where q) == 0", "0000", "0100", "“q” never held within its window"},
		{": always[3,inf] count[0,1](p where q) == 0", "0000", "0010", ""},
		{": always max(1 + count(p where q)) < 2", "111", "000", "“q” never held"},
		{": always fraction(p -> q) > 0.9", "000", "000", "the premise “p” never held, so “q” was not tested"},
		{": always fraction(p -> q) > 0.9", "010", "010", ""},
		{" at end: fraction(p -> q) > 0.9", "000", "000", "the premise “p” never held"},
		{" at end: fraction(p -> q) > 0.9", "010", "010", ""},
		{" at end: count(p where q) == 0", "111", "000", "“q” never held"},
		{" at end: count(p where q) == 0", "011", "100", ""},
		{" at end: count[0,1](p where q) == 0", "011", "100", "“q” never held within its window"},
		{" at end: sum(x where p from q) < 9", "100", "110", "“p” never held from the last tick of “q” on"},
		{" at end: sum(x where p from q) < 9", "001", "110", ""},
	} {
		suite := must(check.New(specOf("require r"+c.requirement), rowSignals, check.WithStrict()))
		for tick := range len(c.p) {
			suite.Step([]float64{float64(c.p[tick] - '0'), float64(c.q[tick] - '0'), 1})
			require.NoError(t, suite.UnmarshalBinary(must(suite.MarshalBinary())))
		}
		suite.Finish()
		assert.Contains(t, []check.Outcome{check.Held, check.Satisfied}, suite.Results()[0].Outcome, "%v", c)
		if c.warning == "" {
			assert.NoError(t, suite.Err(), "%v", c)
		} else {
			assert.ErrorContains(t, suite.Err(), c.warning, "%v", c)
		}
	}
}

func TestAPassOnAnAggregateThatBeganLate(t *testing.T) {
	for _, c := range []struct {
		formula, p, q string
		warned        bool
	}{
		{"always (q -> count(p) == 0)", "???00", "00001", true},
		{"always (q -> count(p) == 0)", "00000", "00001", false},
		{"always (q -> count(p where x > 2) == 0)", "???00", "00001", false}, // This is the cure.
		{"always (q -> count[0,2](p) == 0)", "???00", "00001", true},
		{"always (q -> count[0,1](p) == 0)", "???00", "00001", false},
		{"always[3,inf] max(p) == 0", "???00", "00000", true},
		{"eventually (q and max(p) == 0)", "???00", "00001", true},
		{"eventually (q or max(p) == 0)", "???00", "01000", false},
	} {
		result := stepBits(c.formula, c.p, c.q).Results()[0]
		assert.Contains(t, []check.Outcome{check.Held, check.Satisfied}, result.Outcome, "%v", c)
		assert.Equal(t, c.warned, strings.Contains(warningsOf(result), "began only at tick 3"), "%v", c)
	}
	const spec = "signal x: hold 2s signal go: event require r: always (go -> max(x) < 5)"
	assert.Empty(t, play(t, spec, 4, "2 x 1", "3 go 1").Results()[0].Warnings, "that is a start-up")
	assert.Contains(t, warningsOf(play(t, spec, 100, "98 x 1", "99 go 1").Results()[0]), "began only at tick 98")
}

func TestTheCureForAnAggregateOfNoTicksParsesAndBuysNoPass(t *testing.T) {
	cure := regexp.MustCompile(`put “(.*?)” around its comparison`)
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		for _, aggregate := range []string{
			"mean(x where p or q)", "max[0s,2s](x where p)", "min[2s,3s](x)", "last(x from p or q)", "first(x where p from q)",
		} {
			comparison := aggregate + " < 6"
			p, q := "0"+drawBits(r, 9, 0.4), "0"+drawBits(r, 9, 0.2)
			before := stepBits("always "+comparison, p, q).Results()[0]
			advice := cure.FindStringSubmatch(warningsOf(stepBits("always "+comparison, "0", "0").Results()[0]))
			require.NotNil(t, advice, comparison)
			after := stepBits("always "+strings.Replace(advice[1], "…", comparison, 1), p, q).Results()[0]
			require.Equal(t, []int64{before.FalseTicks, 0}, []int64{after.FalseTicks, after.GapTicks}, advice[1])
		}
	})
}

func TestAPassOnAWindowThatIsCutShort(t *testing.T) {
	for _, c := range []struct {
		formula, p, q string
		warned        bool
	}{
		{"always (q -> historically[0,2] p)", "1111", "1111", true},
		{"always (q -> historically[0,2] p)", "1111", "0100", true},
		{"always (q -> historically[0,2] p)", "1111", "0011", false},
		{"always (q -> historically[0,2] p)", "0111", "1111", false}, // it is violated
		{"always (q -> historically[2,3] p)", "0000", "0100", true},
		{"always (q -> prev historically[0,2] p)", "11111", "00100", true},
		{"always (q -> prev historically[0,2] p)", "11111", "00011", false},
		{"always (q -> eventually[0,2] historically[0,2] p)", "1111", "1000", false},
		{"always[2,inf] (q -> historically[0,2] p)", "1111", "1111", false},
		{"always (historically[0,2] p -> q)", "1111", "1111", false},
		{"always historically[0,2] p", "1111", "1111", false},
		{"always (q -> historically p)", "1111", "1111", false},
		{"eventually historically[0,2] p", "1000", "0000", true},
		{"eventually historically[0,2] p", "1110", "0000", false},
		{"always count(q and not historically[0,2] p) == 0", "1111", "0100", true},
		{"always count(q and not historically[0,2] p) == 0", "1111", "0011", false},
		{"always count(historically[0,2] p) == 0", "0000", "0000", false},
		{"always[5,inf] count(historically[0,2] p) >= 4", "110111", "000000", false}, // it is violated
		{"always[5,inf] count(historically[0,2] p) >= 3", "110111", "000000", true},
		{"always[5,inf] count(historically[0,2] p) >= 4", "111111", "000000", false},
		{"always[5,inf] ago[3](count[1,1](historically[0,2] p)) == 1", "111111", "000000", true},
		{"always[6,inf] ago[3](count[1,1](historically[0,2] p)) == 1", "1111111", "0000000", false},
		{"always[2,inf] sum(1 where historically[0,1] historically[0,1] p) > 1", "111", "000", true},
	} {
		warnings := warningsOf(stepBits(c.formula, c.p, c.q).Results()[0])
		assert.Equal(t, c.warned, strings.Contains(warnings, "cuts short"), "%v: %s", c, warnings)
	}
}

// drawBits returns a value for each of so many ticks, of which about a share is 1.
func drawBits(r *rand.Rand, ticks int, share float64) string {
	var bits strings.Builder
	for range ticks {
		bits.WriteString(map[bool]string{true: "1", false: "0"}[r.Float64() < share])
	}
	return bits.String()
}

func TestTheCureForAShortWindowParsesAndBuysNoPass(t *testing.T) {
	cure := regexp.MustCompile(`window of “(.*?)”.* put “(.*?)” around it`)
	warned := 0
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		window := fmt.Sprintf("historically[%ds,%ds] p", r.Intn(2), 2+r.Intn(4))
		formula := fmt.Sprintf(random.Pick(r, "always (q -> %s)", "always (not q or once[0,2s] %s)",
			"always (q -> next %s)", "always[0,8s] (%s or not q)"), window)
		warning := warningsOf(stepBits(formula, "1111111111", "1111111111").Results()[0])
		advice := cure.FindStringSubmatch(warning)
		require.NotNil(t, advice, "%s: %s", formula, warning)
		cured := strings.Replace(formula, advice[1], strings.Replace(advice[2], "…", advice[1], 1), 1)
		for range 20 {
			p, q := drawBits(r, 12, 0.9), drawBits(r, 12, 0.2)
			before, after := stepBits(formula, p, q).Results()[0], stepBits(cured, p, q).Results()[0]
			isWarned := strings.Contains(warningsOf(before), "cuts short")
			require.Equal(t, before.Outcome == check.Violated || isWarned, after.Outcome == check.Violated,
				"%s on %s, %s", cured, p, q)
			require.NotContains(t, warningsOf(after), "cuts short")
			if isWarned {
				warned++
			}
		}
	})
	assert.NotZero(t, warned)

	const long = "historically[0,90s] p"
	advice := cure.FindStringSubmatch(warningsOf(stepBits("always (q -> "+long+")", "1", "1").Results()[0]))
	cured := "always (q -> " + strings.Replace(advice[2], "…", long, 1) + ")"
	assert.Equal(t, check.Violated, stepBits(cured, "1", "1").Results()[0].Outcome)
}

func TestTheResultOfASuiteDoesNotDependOnTheOtherRequirements(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		spec, _ := drawRequirementsOf(t, r, shapeWithAggregates)
		trace := drawSamples(r, 20+r.Intn(100))
		whole := runOn(spec, trace, check.WithMargins())
		for i, result := range whole.Results() {
			alone := runOn(&stl.Spec{Requirements: spec.Requirements[i : i+1]}, trace, check.WithMargins())
			require.Equal(t, result, alone.Results()[0])
			require.Equal(t, whole.Status()[i], alone.Status()[0])
		}
	})
}

// The run is of a device that answers each request after 2 or 3 ticks, and ends while it is idle.
func TestACleanRunOfAGoodSpecGetsNoWarning(t *testing.T) {
	spec := specOf(`period 1s
		require answered: always (rise(p) -> eventually[0,4s] q)
		require settled: always (q -> historically[0,2s] p)
		require asked: always (q -> once[0,5s] rise(p))
		require alive: always eventually[0,20s] q
		require steady: always always[0,3s] abs(delta(x)) < 5
		require cool: always mean[0,10s](x) < 2
		require busy at end: fraction(p) > 0.1 and max(x) <= 1`)
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		suite := must(check.New(spec, rowSignals, check.WithStrict()))
		step := func(ticks int, p, q float64) {
			for range ticks {
				require.Empty(t, suite.Step([]float64{p, q, r.Float64()}))
			}
		}
		for range 1 + r.Intn(8) {
			step(1+r.Intn(5), 0, 0)
			step(2+r.Intn(2), 1, 0)
			step(1, 1, 1)
		}
		step(r.Intn(5), 0, 0)
		require.Empty(t, suite.Finish())
		require.NoError(t, suite.Err())
	})
}

func TestAWarningNamesATickAsTheCallerDoes(t *testing.T) {
	names := optname.Names{Tick: func(tick int64) string { return fmt.Sprint("row ", tick+1) }}
	result := stepBits("always p", "1?", "00", optname.With[check.Option](names)).Results()[0]
	assert.Equal(t, []string{"p was missing from row 2"}, result.Warnings)
}

func TestAResultIsReadBackFromItsJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		spec, _ := drawRequirements(t, r, 0, 1, 5)
		results := runOn(spec, drawSamples(r, r.Intn(30)+1), check.WithMargins(), check.WithRibbons(8)).Results()
		var read []check.Result
		require.NoError(t, json.Unmarshal(must(json.Marshal(results)), &read))
		require.Equal(t, results, read)
	})
	var result check.Result
	assert.ErrorContains(t, json.Unmarshal([]byte(`{"Outcome":"fine"}`), &result), `"fine" is no outcome`)
	assert.Error(t, json.Unmarshal([]byte(`{"Margin":{"Lo":"low"}}`), &result))
}

func TestTheResultsOfARepeatedRequirementShareAGroup(t *testing.T) {
	var groups []string
	for _, result := range stepAll("require ok[i in 0..1]: always x > i  require other: always p").Results() {
		groups = append(groups, result.Group)
	}
	assert.Equal(t, []string{"ok", "ok", ""}, groups)
}

func TestErrDescribesAFewOfARepeatAndNamesTheRest(t *testing.T) {
	const spec = "require ok[i in 0..9]: always (x + i < 5 and (p or x + i > 4)) require other: always q"
	lines := strings.Split(stepAll(spec, []float64{nan, 0, 0}).Err().Error(), "\n")
	var headings []string
	for _, line := range lines {
		if !strings.HasPrefix(line, " ") {
			heading, _, _ := strings.Cut(line, " is ")
			headings = append(headings, heading)
		}
	}
	assert.Equal(t, []string{"ok[0]", "ok[1]", "ok[2]", "ok[5]", "ok[6]", "ok[7]", "other",
		"also violated: ok[8], ok[9]", "also undecided: ok[3], ok[4]"}, headings)
}

func TestASpecWithSignalStatementsCanPassAStrictSuite(t *testing.T) {
	spec := specOf("period 1s signal p: hold 2s require r: always p")
	trace := explicit.Trace{"p": {1}, "q": {1}, "x": {1}}
	assert.ErrorContains(t, runOn(spec, trace, check.WithStrict()).Err(), "set the spec's Declarations to nil")
	spec.Declarations = nil
	assert.NoError(t, runOn(spec, trace, check.WithStrict()).Err())
}
