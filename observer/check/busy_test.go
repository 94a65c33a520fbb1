package check_test

// A run whose comparisons change often turns busy, and steps its endless requirements together. No user may be
// able to tell. A run of one requirement is never busy, so it can serve as the reference.

import (
	"fmt"
	"math"
	"math/rand"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// drawNoiseAndCalm returns a trace in which stretches of noise take turns with calm ones, each of up to so many ticks.
func drawNoiseAndCalm(r *rand.Rand, ticks, longest int) explicit.Trace {
	trace := random.Calm(r, ticks, 2*longest)
	gaps := random.Pick(r, 0, 0, 0.02)
	for from := r.Intn(10); from < ticks; from += r.Intn(longest) {
		for end := min(from+r.Intn(longest), ticks); from < end; from++ {
			for _, name := range random.Names {
				trace[name][from] = random.Sample(r, name, r.Intn(2) == 0, gaps)
			}
		}
	}
	return textual(trace)
}

// drawMostlyEndless returns a spec of endless requirements, and of one of another kind. They share a part.
func drawMostlyEndless(r *rand.Rand) *stl.Spec {
	bounds := []int64{0, 0, 0, 1, 4, 22 + r.Int63n(4), 22 + r.Int63n(12)}
	maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true, Text: true}, Rand: r}
	shared := maker.Formula(1)
	limit := stl.Less(stl.Signal("x"), stl.Number(50)) // Each sample of a shared tick can break this.
	formulas := []stl.Formula{stl.Always(stl.From(0), limit)}
	for range 3 {
		body := maker.Formula(1 + r.Intn(2))
		body = random.Pick(r, body, stl.Implies(maker.Atom(), body), stl.Or(body, shared))
		formulas = append(formulas, stl.Always(stl.From(random.Pick(r, 0, 0, r.Int63n(100))), body))
	}
	formulas = append(formulas, random.Pick(r,
		stl.Always(stl.Between(5, 150), shared),
		stl.Eventually(stl.From(100), shared),
		stl.AtEnd("", stl.Once(stl.Between(0, 2), maker.Atom())).Formula,
	))
	spec := &stl.Spec{Period: time.Second, Declarations: withOtherHolds(r, map[string]stl.Declaration{})}
	for i, formula := range formulas {
		spec.Requirements = append(spec.Requirements, stl.Requirement{Name: fmt.Sprint("r", i), Formula: formula})
	}
	return spec
}

// eachAlone returns a spec for each requirement of one.
func eachAlone(spec *stl.Spec) (specs []*stl.Spec) {
	for i := range spec.Requirements {
		alone := *spec
		alone.Requirements = spec.Requirements[i : i+1]
		specs = append(specs, &alone)
	}
	return specs
}

// A suiteOrTimed has the methods that those two share. R is the type itself.
type suiteOrTimed[R any] interface {
	Adopt(old R) (check.Adoption, error)
	CopyFrom(other R) error
	Finish() []check.Violation
	MarshalBinary() ([]byte, error)
	OnChange(listener func(check.Status))
	Reset()
	Results() []check.Result
	Status() []check.Status
	UnmarshalBinary(data []byte) error
}

// A comparedRun is a run of a whole spec, with a run of each of its requirements alone.
type comparedRun[R suiteOrTimed[R]] struct {
	t      *testing.T
	rand   *rand.Rand
	newRun func(*stl.Spec) R
	spec   *stl.Spec
	whole  R
	alone  []R
}

func newComparedRun[R suiteOrTimed[R]](
	t *testing.T, r *rand.Rand, spec *stl.Spec, newRun func(*stl.Spec) R,
) *comparedRun[R] {
	c := &comparedRun[R]{t: t, rand: r, newRun: newRun, spec: spec, whole: newRun(spec)}
	for _, alone := range eachAlone(spec) {
		c.alone = append(c.alone, newRun(alone))
	}
	return c
}

// A change is what a listener is told, with the result that it can read then, if it does.
type change struct {
	status check.Status
	result check.Result
}

// call makes one call on every run, and compares the violations, the changes and the statuses.
func (c *comparedRun[R]) call(call func(R) []check.Violation) {
	readsResults := c.rand.Intn(30) == 0
	observe := func(run R) ([]check.Violation, map[string][]change) {
		changes := map[string][]change{}
		run.OnChange(func(status check.Status) {
			heard := change{status: status}
			if readsResults {
				results := run.Results()
				i := slices.IndexFunc(results, func(r check.Result) bool { return r.Requirement == status.Requirement })
				heard.result = results[i]
			}
			changes[status.Requirement] = append(changes[status.Requirement], heard)
		})
		return call(run), changes
	}
	violations, changes := observe(c.whole)
	for i, alone := range c.alone {
		name := c.spec.Requirements[i].Name
		wantViolations, wantChanges := observe(alone)
		c.requireEqual(i, violationOf(name, wantViolations), violationOf(name, violations))
		c.requireEqual(i, wantChanges[name], changes[name])
		c.requireEqual(i, alone.Status()[0], c.whole.Status()[i])
	}
}

func (c *comparedRun[R]) requireEqual(i int, want, got any) {
	if !reflect.DeepEqual(want, got) { // This is quicker than require.Equal.
		require.Equal(c.t, want, got, "%v", c.spec.Requirements[i])
	}
}

func (c *comparedRun[R]) requireSameResults() {
	for i, result := range c.whole.Results() {
		c.requireEqual(i, c.alone[i].Results()[0], result)
	}
}

// interrupt compares the results, and then has the whole run go on in another. The runs alone go on unbroken.
func (c *comparedRun[R]) interrupt() {
	c.requireSameResults()
	next := c.newRun(c.spec)
	switch c.rand.Intn(3) {
	case 0:
		require.NoError(c.t, next.UnmarshalBinary(must(c.whole.MarshalBinary())))
	case 1:
		require.NoError(c.t, next.CopyFrom(c.whole))
	default:
		require.Len(c.t, must(next.Adopt(c.whole)).Kept, len(c.alone))
	}
	c.whole = next
}

// adopt has all runs go on from one, which starts the requirements that it lacks.
func (c *comparedRun[R]) adopt(old R) {
	must(c.whole.Adopt(old))
	for _, alone := range c.alone {
		must(alone.Adopt(old))
	}
}

func (c *comparedRun[R]) reset() {
	c.whole.Reset()
	for _, alone := range c.alone {
		alone.Reset()
	}
}

// eachBusySeed runs a test for some seeds, with options that it draws. Ribbons are
// rare, since a run that has them looks at every requirement at every step, even if it is busy.
func eachBusySeed(t *testing.T, test func(t *testing.T, r *rand.Rand, option check.Option)) {
	for seed := range int64(randomCases()) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewSource(seed))
			none := check.WithLateness(0)
			test(t, r, random.Pick(r, none, none, check.WithoutExplanations(), check.WithMargins(), check.WithRibbons(9)))
		})
	}
}

func TestABusySuiteAgreesWithEachRequirementAlone(t *testing.T) {
	t.Parallel()
	eachBusySeed(t, func(t *testing.T, r *rand.Rand, option check.Option) {
		type suite = *check.Suite[[]float64]
		newSuite := func(spec *stl.Spec) suite { return must(check.New(spec, rowSignals, option)) }
		c := newComparedRun(t, r, drawMostlyEndless(r), newSuite)
		if r.Intn(2) == 0 {
			old, trace := newSuite(drawMostlyEndless(r)), drawNoiseAndCalm(r, 60, 80)
			for tick := range 60 {
				old.Step(random.Row(trace, tick))
			}
			c.adopt(old)
		}
		const ticks = 400
		trace := drawNoiseAndCalm(r, ticks, 80)
		for tick := range ticks {
			c.call(func(s suite) []check.Violation { return s.Step(random.Row(trace, tick)) })
			if r.Intn(100) == 0 {
				c.interrupt()
			}
			if r.Intn(ticks) == 0 {
				c.requireSameResults()
				c.reset()
			}
		}
		c.call(suite.Finish)
		c.requireSameResults()
	})
}

// drawNoisyEvents returns the samples that change a trace, from a tick on. Some share a tick.
func drawNoisyEvents(r *rand.Rand, from, ticks int) (events []event) {
	trace := drawNoiseAndCalm(r, ticks, 80)
	at := time.Duration(from) * time.Second
	firstOfQ := random.Pick(r, 0, 30)
	for tick := range ticks {
		for _, name := range random.Names {
			samples := trace[name]
			changes := tick == 0 || math.Float64bits(samples[tick]) != math.Float64bits(samples[tick-1])
			if changes && (name != "q" || tick >= firstOfQ) {
				events = append(events, event{at: at, signal: name, value: samples[tick]})
			}
		}
		at += time.Second
	}
	return withEchoes(r, events)
}

func TestABusyTimedAgreesWithEachRequirementAlone(t *testing.T) {
	t.Parallel()
	eachBusySeed(t, func(t *testing.T, r *rand.Rand, option check.Option) {
		newTimed := func(spec *stl.Spec) *check.Timed { return must(check.NewTimed(spec, epoch, option)) }
		spec := drawMostlyEndless(r)
		c := newComparedRun(t, r, spec, newTimed)
		start := random.Pick(r, 0, 60)
		if start > 0 {
			oldSpec := drawMostlyEndless(r)
			oldSpec.Declarations = spec.Declarations
			oldSpec.Requirements[1] = spec.Requirements[1]
			old := newTimed(oldSpec)
			for _, e := range drawNoisyEvents(r, 0, start) {
				e.putIfKnown(old)
			}
			old.Advance(after(float64(start)))
			c.adopt(old)
		}
		const ticks = 300
		events := drawNoisyEvents(r, start, ticks)
		for len(events) > 0 {
			// A run that does not read a signal refuses its samples, so only Advance moves all clocks alike.
			at := events[0].at
			c.call(func(timed *check.Timed) []check.Violation { return timed.Advance(epoch.Add(at)) })
			for ; len(events) > 0 && events[0].at == at; events = events[1:] {
				for _, timed := range append(c.alone, c.whole) {
					events[0].putIfKnown(timed)
				}
			}
			if r.Intn(60) == 0 {
				c.interrupt()
			}
		}
		c.call(func(timed *check.Timed) []check.Violation { return timed.Advance(after(float64(start + ticks + 50))) })
		c.call((*check.Timed).Finish)
		c.requireSameResults()
	})
}

// After a hold has changed, a started requirement must not trust the past that it shares with a kept one.
// That depends on the other requirements, so the reference is a run with ribbons, which records every step.
func TestABusyTimedTakesNoPassFromAPastOfAnotherHold(t *testing.T) {
	t.Parallel()
	const kept = `
		require a: always (once[0,80] x > 0 or p)
		require b: always (p or q or not p)`
	const started = `
		require c: always (once[0,80] x > 0 or q)
		require d: always (q or eventually[0,5] once[0,80] x > 0)`
	judge := func(opts ...check.Option) []check.Result {
		r := rand.New(rand.NewSource(1))
		timed := must(check.NewTimed(specOf("period 1s signal x: hold 50s"+kept), epoch, opts...))
		for tick := range 200 {
			if tick == 40 {
				next := must(check.NewTimed(specOf("period 1s signal x: hold 2s"+kept+started), epoch, opts...))
				must(next.Adopt(timed))
				timed = next
			}
			at := after(float64(tick))
			must(timed.Put(at, "p", float64(r.Intn(2))))
			must(timed.Put(at, "q", float64(r.Intn(2))))
			if tick == 0 || tick >= 40 {
				must(timed.Put(at, "x", 1))
			}
		}
		results := timed.Results()
		for i := range results {
			results[i].Ribbon = check.Ribbon{}
		}
		return results
	}
	results := judge()
	require.Equal(t, judge(check.WithRibbons(4)), results)
	require.GreaterOrEqual(t, results[2].GapTicks, int64(80))
}

func TestABusySuiteCountsNoTrueTickFromBeforeAnAdoption(t *testing.T) {
	t.Parallel()
	const kept = "require a: always (p or not p) require b: always (p -> p) "
	old := stepAll(kept, slices.Repeat([][]float64{{0, 0, 0}}, 200)...)
	suite := must(check.New(specOf(kept+"require c: always eventually[0,100] q"), rowSignals))
	must(suite.Adopt(old))
	for tick := range 50 {
		suite.Step([]float64{float64(tick % 2), 0, 0})
	}
	started := suite.Results()[2]
	require.EqualValues(t, 50, started.OpenTicks)
	require.Equal(t, check.Undecided, started.Outcome)
}

// The verdicts of these comparisons fill several words, and so does a set of these requirements.
func TestABusySuiteComparesOneValueWithManyThresholds(t *testing.T) {
	t.Parallel()
	const least, most = math.SmallestNonzeroFloat64, math.MaxFloat64
	values := []float64{-most, -1, -least, math.Copysign(0, -1), 0, least, 1, math.Nextafter(1, 2), most}
	for i := range 16 {
		values = append(values, float64(2+i))
	}
	spec := new(stl.Spec)
	for _, threshold := range values {
		for _, compare := range []func(x, y stl.Expr) stl.Formula{stl.Less, stl.LessEqual, stl.Equal, stl.Greater} {
			formula := stl.Always(stl.From(0), compare(stl.Signal("x"), stl.Number(threshold)))
			name := fmt.Sprint("r", len(spec.Requirements))
			spec.Requirements = append(spec.Requirements, stl.Requirement{Name: name, Formula: formula})
		}
	}
	values = append(values, math.Inf(-1), math.Inf(1), nan)
	r := rand.New(rand.NewSource(1))
	suite, trace := must(check.New(spec, rowSignals)), explicit.Trace{}
	for range 300 {
		x := random.Pick(r, values...)
		trace["x"] = append(trace["x"], x)
		suite.Step([]float64{0, 0, x})
	}
	requireCountsOfOracle(t, spec, trace, suite.Results())
}

// The windows are so long that their rings are not rounded up to a power of two. Each is run through several times.
func TestABusySuiteWithLongWindowsCountsAsTheOracleDoes(t *testing.T) {
	t.Parallel()
	const ticks = 7000
	spec := specOf(`
		require a: always (p -> eventually[0,2100] q)
		require b: always (p -> always[2047,2050] eventually[0,24] x > 0)
		require c: always (p or once[2080,2080] x > 0)`)
	r := rand.New(rand.NewSource(1))
	trace := drawNoiseAndCalm(r, ticks, 500)
	clear(trace["q"][1000:3500])
	suite := must(check.New(spec, rowSignals))
	for tick := range ticks {
		suite.Step(random.Row(trace, tick))
	}
	requireCountsOfOracle(t, spec, trace, suite.Results())
}

// requireCountsOfOracle checks the counts of requirements that are all "always f", and have all been False.
func requireCountsOfOracle(t *testing.T, spec *stl.Spec, trace explicit.Trace, results []check.Result) {
	for i, result := range results {
		var falses, unknowns int64
		for _, verdict := range must(explicit.Verdicts(spec.Requirements[i].Formula.Operands()[0], trace)) {
			if verdict.IsFalse() {
				falses++
			}
			if verdict.IsUnknown() {
				unknowns++
			}
		}
		require.Positive(t, falses, result.Requirement)
		require.Equal(t, falses, result.FalseTicks, result.Requirement)
		require.Equal(t, unknowns, result.GapTicks+result.OpenTicks, result.Requirement)
	}
}
