package check_test

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

var nan = math.NaN()

func specOf(text string) *stl.Spec { return must(stl.ParseSpec(text)) }

// stepAll runs a spec over rows of p, q and x.
func stepAll(text string, rows ...[]float64) *check.Suite[[]float64] {
	suite := must(check.New(specOf(text), rowSignals))
	for _, row := range rows {
		suite.Step(row)
	}
	return suite
}

func TestSuiteEqualsOracleAtEveryStep(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		spec, all := drawRequirements(t, r, 0, 0, 0, 1, 2, 5, 12, 33)
		suite := must(check.New(spec, rowSignals, check.WithRibbons(random.Pick(r, 1, 7, 200))))
		for _, ticks := range []int{110, 30} { // the second time after a Reset
			o, trace := newOracle(spec, all), drawSamples(r, ticks)
			for now := range ticks {
				require.Equal(t, o.call(trace, now+1), suite.Step(random.Row(trace, now)), "step %d", now)
				if r.Intn(12) == 0 || now == ticks-1 {
					o.requireResults(t, suite.Results(), trace)
				}
			}
			suite.Reset()
		}
	})
}

func TestAskingChangesNothing(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		spec, _ := drawRequirements(t, r, 0, 0, 1, 3, 40, 100)
		asked, left := must(check.New(spec, rowSignals, check.WithMargins())),
			must(check.New(spec, rowSignals, check.WithMargins()))
		trace := random.Calm(r, 600, 150)
		for now := range 600 {
			violations := asked.Step(random.Row(trace, now))
			if r.Intn(20) == 0 {
				for _, v := range violations {
					asked.Explain(v)
				}
				_, _, _ = asked.Results(), asked.Err(), must(asked.MarshalBinary())
			}
			require.Equal(t, left.Step(random.Row(trace, now)), violations)
		}
		require.Equal(t, left.Results(), asked.Results())
		require.Equal(t, left.Err(), asked.Err())
	})
}

func TestStepAllocatesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		spec, _ := drawRequirements(t, r, 0, 0, 1, 3, 40, 100)
		trace, rows := drawSamples(r, 500), [][]float64{}
		for now := range 500 {
			rows = append(rows, random.Row(trace, now))
		}
		require.Zero(t, allocs.Count(func() func() {
			suite := must(check.New(spec, rowSignals, check.WithMargins(), check.WithRibbons(10)))
			clone := suite.Clone()
			return func() {
				for _, row := range rows {
					clone.Step(row)
				}
				_ = suite.CopyFrom(clone)
			}
		}))
	})
}

// More than 64 tasks take several words of each set of the scheduler.
func TestManyRequirementsWakeOnTime(t *testing.T) {
	var text strings.Builder
	for i := range 200 {
		fmt.Fprintf(&text, "require r%d: always (p -> eventually[0,%d] q)\n", i, 1+(i*77)%200)
	}
	suite := stepAll(text.String(), []float64{1, 0, 0})
	for now := range int64(200) {
		violations := suite.Step([]float64{0, 0, 0})
		require.Len(t, violations, 1)
		assert.Equal(t, check.Violation{Requirement: fmt.Sprint("r", now*13%200), Ticks: 1, KnownAt: now + 1},
			violations[0])
	}
}

func TestASignalIsReadOnceATick(t *testing.T) {
	reads := 0
	suite := must(check.New(specOf("require a: always x < 1 require b: always (x > -1 and abs(x) < 5)"),
		observer.Signals[float64]{"x": func(x float64) float64 { reads++; return x }}))
	assert.Zero(t, reads)
	suite.Step(0)
	suite.Step(7)
	assert.Equal(t, 2, reads)
}

func TestOutcomes(t *testing.T) {
	rows := [][]float64{{1, 1, 3}, {nan, 0, 4}}
	for formula, want := range map[string]string{
		"always x > 0 and always x < 9":              "",
		"not (eventually x > 9 or not always x > 0)": "",
		"not eventually x > 9":                       "",
		"always[0,1] x > 0":                          "",
		"always (p -> eventually[0,5] q)":            "", // tick 1 is open whatever p was
		"always (p and eventually[0,5] q)":           "r is undecided: missing samples leave 1 tick in doubt; p was missing from tick 1",
		"always eventually[0,9] x > 9":               "r is undecided: 2 ticks still open; the run is too short to decide any tick, so nothing was tested",
		"always[5,inf] x < 0":                        "r is undecided: the run is too short to decide any tick, so nothing was tested",
		"always[0,1000000000000] x > 0":              "r is undecided: the window runs to tick 1000000000000, past the end of the run",
		"eventually x > 9":                           "r is undecided: it is still open",
		"always x > 0 and always[1,inf] x > 0":       "r is undecided: it is still open; it has no upper bound, and only a requirement that starts with always can count as held",
		"next p":                                     "r is undecided: missing samples leave it in doubt; p was missing from tick 1",
		"always x < 0":                               "r is violated at tick 0, the first of 2 false ticks\n  x < 0 is false at tick 0: x = 3",
	} {
		if err := stepAll("require r: "+formula, rows...).Err(); want == "" {
			assert.NoError(t, err, formula)
		} else {
			assert.EqualError(t, err, want, formula)
		}
	}
	assert.Error(t, stepAll("require r: always true").Err(), "no step was taken")
}

func TestPremisesThatNeverHeld(t *testing.T) {
	rows := [][]float64{{0, 0, 1}, {1, 0, 1}, {0, nan, 1}, {0, 0, 1}}
	for formula, want := range map[string]string{
		"always (p -> x > 0)":           "",
		"always (q -> x > 0)":           "the premise “q” never held, so “x > 0” was not tested",
		"always (p -> next (q -> x))":   "the premise “q” never held",
		"always (next p -> x)":          "",
		"always[2,3] (p -> x > 0)":      "the premise “p” never held within its window",
		"always[2,3] prev (p -> x > 0)": "",
		"always[0,9] x -> p":            "the premise “always[0,9] x” was never known to hold",
		"p -> x > 0":                    "the premise “p” never held at tick 0",
		"eventually p -> always[0,1] x": "",
	} {
		warnings := strings.Join(stepAll("require r: "+formula, rows...).Results()[0].Warnings, "\n")
		assert.Contains(t, warnings, want, formula)
		assert.Equal(t, want == "", warnings == "", "%s: %s", formula, warnings)
	}
}

func TestWarningsOfTheRun(t *testing.T) {
	assert.Empty(t, stepAll(`require r: always m != "HIGH"`, []float64{0, 0, 2}).Warnings())
	assert.Equal(t, []string{`m was never "High": it was "LOW", "HIGH"`},
		stepAll(`require r: always (m != "High" or m == "HIGH")`, []float64{0, 0, 2}, []float64{0, 0, -1}).Warnings())
	assert.Contains(t, stepAll("const q = 3 require r: always x < q").Warnings()[0], "the const q hides the signal")
	assert.Contains(t, stepAll("require r: x < 3").Warnings()[0], "always")
	assert.Contains(t, stepAll("signal x: hold require r: always x < 3").Warnings()[0], "only a Timed")

	signals := observer.Signals[string]{}
	signals.SetText("gear", func(text string) string { return text })
	suite := must(check.New(specOf(`require r: always gear != "reverse"`), signals))
	for _, gear := range strings.Fields("1 2 3 4 5 6 7 8 9 Reverse 10") {
		suite.Step(gear)
	}
	assert.Contains(t, suite.Warnings()[0], `"7", "Reverse", and perhaps others`)
}

func TestBadInput(t *testing.T) {
	refusal := func(spec *stl.Spec, opts ...check.Option) error {
		_, err := check.New(spec, rowSignals, opts...)
		return err
	}
	err := refusal(specOf("require a: always xx > 0\nrequire b: always (p or speed)"))
	assert.ErrorIs(t, err, observer.ErrUnknownSignal)
	assert.ErrorContains(t, err, `line 1, column 19, at "xx": unknown signal "xx": did you mean "x"?`)
	assert.ErrorContains(t, err, `line 2, column 25, at "speed"`)

	err = refusal(specOf("require a: always p require b: always (p -> eventually q)"))
	assert.ErrorIs(t, err, observer.ErrUnbounded)
	assert.ErrorContains(t, err, "requirement b: line 1, column 45")

	p := stl.Requirement{Name: "a", Formula: stl.Flag("p")}
	assert.ErrorContains(t, refusal(&stl.Spec{Requirements: []stl.Requirement{p, p}}), "requirement a: another")
	assert.ErrorContains(t, refusal(&stl.Spec{Requirements: []stl.Requirement{{Name: "a"}}}),
		"requirement a: empty formula")
	assert.ErrorContains(t, refusal(nil), "no requirement")
	assert.ErrorContains(t, refusal(&stl.Spec{}), "no requirement")
	assert.ErrorContains(t, refusal(specOf(`require a: always x == "on"`)), "is read as a number")
	assert.ErrorContains(t, refusal(specOf(`require a: always m > 1`)), "is text")
	for _, opt := range []check.Option{nil, check.WithMemoryLimit(0), check.WithRibbons(0),
		check.WithRibbons(math.MaxInt), check.WithLateness(-1), check.WithLateness(1)} {
		assert.Error(t, refusal(specOf("require a: always p require b: always q"), opt))
	}
}

func allocatedBy(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

func TestTheLimitIsForTheWholeSuite(t *testing.T) {
	text := "period 1ms\n"
	for i := range 20 {
		text += fmt.Sprintf("require r%d: always (x > %d -> eventually[0,%ds] x < %[2]d)\n", i, i, 3600+i)
	}
	spec := specOf(text)
	assert.Less(t, allocatedBy(func() {
		_, err := check.New(spec, rowSignals, check.WithMemoryLimit(20<<20))
		assert.ErrorIs(t, err, observer.ErrMemoryLimit)
		assert.ErrorContains(t, err, "requirement r19, the largest: line 21")
	}), int64(1<<20))

	var stated int64
	actual := allocatedBy(func() { stated = must(check.New(spec, rowSignals, check.WithMemoryLimit(64<<20))).Memory() })
	assert.LessOrEqual(t, stated, int64(64<<20))
	assert.InEpsilon(t, actual, stated, 0.05)

	_, err := check.New(specOf("require a: always p require b: always ago[9000000000](x) > 0"), rowSignals)
	assert.ErrorIs(t, err, observer.ErrMemoryLimit)
	assert.ErrorContains(t, err, "requirement b")
}

func TestSharedLetsAreVisitedOnce(t *testing.T) {
	t.Parallel()
	text := "let e0 = x\nlet f0 = p\nlet g0 = always q\n"
	for i := 1; i <= 40; i++ {
		text += fmt.Sprintf("let e%d = e%d + e%[2]d\nlet f%[1]d = f%[2]d or prev f%[2]d\nlet g%[1]d = g%[2]d and g%[2]d\n", i, i-1)
	}
	suite := stepAll(text+"require a: always (f40 or e40 > 0)\nrequire b: f40 or e40 > 0\nrequire c: g40", []float64{0, 0, -1}, []float64{0, 0, -1})
	for _, r := range suite.Results() {
		assert.Less(t, len(suite.Explain(*r.First).String()), 40_000)
	}
}

func TestAWholeNumberThatLosesDigitsGetsAWarning(t *testing.T) {
	type sample struct {
		Stamp int64
		Mass  float64
	}
	spec := specOf("require r: always (delta(Stamp) >= 0 and Mass > 0)")
	suite := must(check.New(spec, must(observer.Fields[sample]()))).Clone()
	suite.Step(sample{Stamp: 1<<53 - 1, Mass: 1e30})
	assert.Empty(t, suite.Warnings())
	suite.Step(sample{Stamp: 1<<53 + 1, Mass: 1e30})
	assert.Contains(t, suite.Clone().Warnings()[0], "Stamp has reached 2^53")
	suite.Reset()
	assert.Empty(t, suite.Warnings())
}
