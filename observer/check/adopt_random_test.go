package check_test

import (
	"fmt"
	"maps"
	"math/rand"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// drawLineage returns specs that follow one another. They pick their requirements, under
// new names and in a new order, from formulas that share sub-formulas and terms.
func drawLineage(t *rapid.T, r *rand.Rand, specs int) (lineage []*stl.Spec, bodies map[string]drawn) {
	shape := random.Shape{Bounds: []int64{0, 1, 2, 5, 9, 40}, EndlessPast: true, Text: true}
	shape.Aggregates = r.Intn(2) == 0
	maker := random.Maker{Shape: shape, Rand: r}
	parts := []stl.Formula{maker.Formula(r.Intn(2)), maker.Formula(r.Intn(3)), maker.Formula(r.Intn(3))}
	var pool []stl.Requirement
	bodies = map[string]drawn{}
	for range 6 {
		f, g := random.Pick(r, parts...), random.Pick(r, random.Pick(r, parts...), maker.Formula(1))
		in := maker.Interval(false)
		f = random.Pick(r, f, stl.And(f, g), stl.Implies(g, f), stl.Eventually(in, f), stl.Once(in, f),
			stl.Until(in, g, f), stl.Since(in, g, f), stl.Historically(in, stl.Or(f, g)))
		window := random.Pick(r, stl.From(0), stl.From(0), stl.From(0), stl.From(30), stl.Between(3, 90))
		whole, d := stl.Always(window, f), drawn{body: f, everyTick: true, window: window}
		if r.Intn(6) == 0 {
			whole = stl.Eventually(window, f)
			d = drawn{body: whole}
		}
		pool = append(pool, stl.Requirement{Formula: whole})
		bodies[whole.String()] = d
	}
	for n := range specs {
		spec := &stl.Spec{Period: time.Second}
		for i, pick := range r.Perm(len(pool))[:1+r.Intn(len(pool)-1)] {
			requirement := stl.Requirement{Name: fmt.Sprint("r", i), Formula: pool[pick].Formula}
			t.Logf("spec %d: require %s: %v", n, requirement.Name, requirement.Formula)
			spec.Requirements = append(spec.Requirements, requirement)
		}
		lineage = append(lineage, spec)
	}
	return lineage, bodies
}

// drawMarginsOrNone returns WithMargins only now and then, since reading margins at every step is slow.
func drawMarginsOrNone(r *rand.Rand) check.Option {
	none := check.WithLateness(0)
	return random.Pick(r, check.WithMargins(), none, none, none)
}

// stillUnbroken says which requirements of a spec have been kept since tick 0, given the formulas that have.
func stillUnbroken(spec *stl.Spec, unbroken map[string]bool) map[string]bool {
	still := map[string]bool{}
	for _, requirement := range spec.Requirements {
		if formula := requirement.Formula.String(); unbroken == nil || unbroken[formula] {
			still[formula] = true
		}
	}
	return still
}

func violationOf(name string, violations []check.Violation) (found check.Violation) {
	for _, v := range violations {
		if v.Requirement == name {
			return v
		}
	}
	return found
}

// requireNoVerdictUnearned checks a started requirement against a run from tick 0.
func requireNoVerdictUnearned(t *rapid.T, got, whole check.Result) {
	require.LessOrEqual(t, got.FalseTicks, whole.FalseTicks, got.Requirement)
	if got.Outcome == check.Satisfied {
		require.Equal(t, check.Satisfied, whole.Outcome, got.Requirement)
	}
	for tick, marks := range got.Ribbon.Cells {
		if decided := marks & (check.MarkTrue | check.MarkFalse); decided != 0 {
			require.Equal(t, decided, whole.Ribbon.Cells[tick], "%s at tick %d", got.Requirement, tick)
		}
	}
}

// requireAllThatCanBeKnown checks that a requirement has each verdict that the oracle finds in the ticks since its start.
func requireAllThatCanBeKnown(t *rapid.T, got check.Result, d drawn, trace explicit.Trace, start int) {
	back, bounded := lookBack(d.body)
	if !d.everyTick || !bounded {
		return
	}
	for tick, verdict := range must(explicit.Verdicts(d.body, trace)) {
		if tick >= start+int(back) && d.counts(tick) && !verdict.IsUnknown() {
			want := map[kleene.Value]check.Marks{kleene.True: check.MarkTrue, kleene.False: check.MarkFalse}[verdict]
			require.Equal(t, want, got.Ribbon.Cells[tick], "%s at tick %d", got.Requirement, tick)
		}
	}
}

// lookBack returns at least how many ticks a formula looks back.
func lookBack(f stl.Formula) (ticks int64, bounded bool) {
	bounded = true
	add := func(more int64, isBounded bool) { ticks, bounded = ticks+more, bounded && isBounded }
	var addExpr func(stl.Expr)
	addExpr = func(e stl.Expr) {
		switch {
		case e.Op() == stl.OpAgo:
			add(e.Ticks(), true)
		case e.Op() == stl.OpDelta:
			add(1, true)
		case e.Op() == stl.OpRate || e.Op().IsAggregate():
			add(0, false) // When these begin depends on the gaps.
		}
		for _, operand := range e.Operands() {
			addExpr(operand)
		}
	}
	for _, e := range f.Terms() {
		addExpr(e)
	}
	for _, operand := range f.Operands() {
		add(lookBack(operand))
	}
	if f.Op().IsPast() {
		add(max(f.Interval().Hi, 1), !f.Interval().Unbounded)
	}
	return ticks, bounded
}

func TestASuiteThatAdoptsAgreesWithAnUnbrokenOneAndTheOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		const ticks = 100
		option := drawMarginsOrNone(r)
		lineage, bodies := drawLineage(t, r, 3)
		trace := drawSamples(r, ticks)
		first := r.Intn(55)
		starts := []int{0, first, first + random.Pick(r, 0, 1, 3, 40), ticks}
		t.Logf("the specs start at %v", starts)
		newSuite := func(spec *stl.Spec) *check.Suite[[]float64] {
			return must(check.New(spec, rowSignals, check.WithRibbons(ticks), option))
		}
		var suite *check.Suite[[]float64]
		var unbroken map[string]bool
		for n, spec := range lineage {
			old, whole, restored := suite, newSuite(spec), newSuite(spec)
			suite = newSuite(spec)
			if old != nil {
				must(suite.Adopt(old))
			}
			unbroken = stillUnbroken(spec, unbroken)
			require.NoError(t, restored.UnmarshalBinary(must(suite.MarshalBinary())))
			for tick := range starts[n] {
				whole.Step(random.Row(trace, tick))
			}
			for tick := starts[n]; tick < starts[n+1]; tick++ {
				row := random.Row(trace, tick)
				got, want := suite.Step(row), whole.Step(row)
				require.Equal(t, got, restored.Step(row))
				require.Equal(t, suite.Status(), restored.Status())
				results, wholeResults := suite.Results(), whole.Results()
				if tick%8 == 0 {
					require.Equal(t, results, restored.Results())
				}
				for i, requirement := range spec.Requirements {
					formula := requirement.Formula.String()
					if !unbroken[formula] {
						requireNoVerdictUnearned(t, results[i], wholeResults[i])
						if tick%16 == 0 {
							requireAllThatCanBeKnown(t, results[i], bodies[formula], trace.Prefix(tick+1), starts[n])
						}
						continue
					}
					require.Equal(t, violationOf(requirement.Name, want), violationOf(requirement.Name, got))
					require.Equal(t, wholeResults[i], results[i], "at tick %d", tick)
					require.Equal(t, whole.Status()[i], suite.Status()[i], "at tick %d", tick)
					if first := results[i].First; first != nil && tick%16 == 0 {
						require.Equal(t, whole.Explain(*first).String(), suite.Explain(*first).String())
					}
				}
			}
		}
	})
}

// putIfKnown gives a Timed an event, unless its spec has no such signal.
func (e event) putIfKnown(timed *check.Timed) {
	_, _ = timed.Put(epoch.Add(e.at), e.signal, e.value)
	if e.signal == "x" {
		_, _ = timed.PutText(epoch.Add(e.at), "m", random.TextOf(e.value))
	}
}

// withEchoes adds samples that share a tick with the one before.
func withEchoes(r *rand.Rand, events []event) (more []event) {
	for _, e := range events {
		more = append(more, e)
		if r.Intn(8) == 0 {
			more = append(more, event{at: e.at, signal: e.signal, value: random.Sample(r, e.signal, r.Intn(2) == 0, 0.1)})
		}
	}
	return more
}

func TestATimedThatAdoptsAgreesWithAnUnbrokenOne(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		const ticks = 100
		option := drawMarginsOrNone(r)
		lineage, _ := drawLineage(t, r, 3)
		lateness := random.Pick(r, 0, 0, 4*time.Second)
		events, _ := drawEvents(r, lineage[0], ticks, lateness)
		events = withEchoes(r, events)
		for _, spec := range lineage[1:] {
			spec.Declarations = maps.Clone(lineage[0].Declarations)
		}
		starts := []int{0, r.Intn(len(events) + 1), r.Intn(len(events) + 1), len(events)}
		slices.Sort(starts)
		t.Logf("%v, lateness %v; the specs start at the events %v of %v", lineage[0].Declarations, lateness, starts, events)
		newTimed := func(spec *stl.Spec) *check.Timed {
			return must(check.NewTimed(spec, epoch, check.WithRibbons(2*ticks), option, check.WithLateness(lateness)))
		}
		var timed *check.Timed
		var unbroken map[string]bool
		for n, spec := range lineage {
			old, whole, restored := timed, newTimed(spec), newTimed(spec)
			timed = newTimed(spec)
			if old != nil {
				must(timed.Adopt(old))
			}
			unbroken = stillUnbroken(spec, unbroken)
			require.NoError(t, restored.UnmarshalBinary(must(timed.MarshalBinary())))
			for _, e := range events[:starts[n]] {
				e.putIfKnown(whole)
			}
			for _, e := range events[starts[n]:starts[n+1]] {
				for _, run := range []*check.Timed{timed, whole, restored} {
					e.putIfKnown(run)
				}
				results, wholeResults := timed.Results(), whole.Results()
				require.Equal(t, results, restored.Results())
				require.Equal(t, timed.Status(), restored.Status())
				for i, requirement := range spec.Requirements {
					if unbroken[requirement.Formula.String()] {
						require.Equal(t, wholeResults[i], results[i], "at %v", e.at)
						require.Equal(t, whole.Status()[i], timed.Status()[i], "at %v", e.at)
					} else {
						requireNoVerdictUnearned(t, results[i], wholeResults[i])
					}
				}
			}
		}
	})
}

// withOtherHolds returns some declarations, in which each signal may have another hold.
func withOtherHolds(r *rand.Rand, declarations map[string]stl.Declaration) map[string]stl.Declaration {
	other := maps.Clone(declarations)
	for _, name := range random.Names {
		if r.Intn(2) == 0 {
			hold := stl.Declaration{Hold: time.Duration(random.Pick(r, 0, 1, 3, 8, 30)) * time.Second}
			other[name] = random.Pick(r, hold, hold, hold, stl.Declaration{Forever: true}, stl.Declaration{Event: true})
		}
	}
	other["m"] = other["x"]
	return other
}

// drawGrowingLineage returns specs that each add a requirement. All read two
// short formulas that remember, so a started requirement mostly shares a past with a kept one.
func drawGrowingLineage(t *rapid.T, r *rand.Rand, specs int) (lineage []*stl.Spec) {
	remembering := func() string {
		atom := random.Pick(r, "x > 0", "missing(x)", "p", "not missing(q)", "(p and x < 1)", `m == "LOW"`)
		return fmt.Sprintf(random.Pick(r, "(once %s)", "(historically %s)", "(once[0,30] %s)", "(once[9,9] %s)",
			"(count(%s) > 9)", "(count[0,30](%s) > 5)", "(eventually[0,9] once[3,20] %s)", "(%s or ago[20](x) > 0)"), atom)
	}
	parts := []string{remembering(), remembering()}
	text := fmt.Sprintf("period 1s require r0: always (%s or %s)\n", parts[0], parts[1])
	for n := range specs {
		lineage = append(lineage, specOf(text))
		form := random.Pick(r, "always %s", "always not %s", "always once %s", "always historically[0,5] %s",
			"always[20,95] %s", "eventually[0,95] %s", "eventually[0,95] not %s")
		text += fmt.Sprintf("require r%d: "+form+"\n", n+1, random.Pick(r, parts...))
	}
	t.Log(text)
	return lineage
}

func TestAfterHoldsChangeAStartedRequirementAgreesWithARunFromTheStart(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		const ticks = 100
		var lineage []*stl.Spec
		if r.Intn(4) == 0 {
			lineage, _ = drawLineage(t, r, 3)
		} else {
			lineage = drawGrowingLineage(t, r, 3)
		}
		lateness := random.Pick(r, 0, 0, 4*time.Second)
		events, _ := drawEvents(r, lineage[0], ticks, lateness)
		events = withEchoes(r, events)
		lineage[1].Declarations = withOtherHolds(r, lineage[0].Declarations)
		lineage[2].Declarations = random.Pick(r, lineage[1].Declarations, withOtherHolds(r, lineage[1].Declarations))
		starts := []int{0, r.Intn(len(events) + 1), r.Intn(len(events) + 1), len(events)}
		slices.Sort(starts)
		t.Logf("lateness %v; the specs start at the events %v of %v", lateness, starts, events)
		newTimed := func(spec *stl.Spec) *check.Timed {
			return must(check.NewTimed(spec, epoch, check.WithRibbons(2*ticks), check.WithLateness(lateness)))
		}
		var timed *check.Timed
		for n, spec := range lineage {
			t.Logf("spec %d: %v", n, spec.Declarations)
			old, whole, restored := timed, newTimed(spec), newTimed(spec)
			timed = newTimed(spec)
			var started []string
			if old != nil {
				started = must(timed.Adopt(old)).Started
			}
			require.NoError(t, restored.UnmarshalBinary(must(timed.MarshalBinary())))
			for _, e := range events[:starts[n]] {
				e.putIfKnown(whole)
			}
			for _, e := range events[starts[n]:starts[n+1]] {
				for _, run := range []*check.Timed{timed, whole, restored} {
					e.putIfKnown(run)
				}
				require.Equal(t, timed.Status(), restored.Status(), "at %v", e.at)
			}
			results, wholeResults := timed.Results(), whole.Results()
			require.Equal(t, results, restored.Results())
			for i, requirement := range spec.Requirements {
				if slices.Contains(started, requirement.Name) {
					requireNoVerdictUnearned(t, results[i], wholeResults[i])
				}
			}
			timed = random.Pick(r, timed, restored)
		}
	})
}

func TestAResultDoesNotDependOnTheOtherRequirements(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		r := roll(t)
		lineage, _ := drawLineage(t, r, 1)
		spec := lineage[0]
		events, _ := drawEvents(r, spec, 100, 2*time.Second)
		events = withEchoes(r, events)
		t.Logf("%v: %v", spec.Declarations, events)
		judge := func(spec *stl.Spec) ([]check.Result, []check.Status) {
			timed := must(check.NewTimed(spec, epoch, check.WithRibbons(64), check.WithMargins(), check.WithLateness(2*time.Second)))
			for _, e := range events {
				e.putIfKnown(timed)
			}
			timed.Finish()
			return timed.Results(), timed.Status()
		}
		results, statuses := judge(spec)
		for i := range spec.Requirements {
			alone := *spec
			alone.Requirements = spec.Requirements[i : i+1]
			resultsAlone, statusesAlone := judge(&alone)
			require.Equal(t, resultsAlone[0], results[i])
			require.Equal(t, statusesAlone[0], statuses[i])
		}
	})
}
