package terms_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// compile returns the evaluator of a formula, and the formula's node.
func compile(f stl.Formula) (*terms.Evaluator, plan.Ref) {
	p := plan.New(memory.DefaultLimit)
	root := p.Add(f)
	return terms.New(p), root
}

func newRun(e *terms.Evaluator) *terms.State {
	run := terms.NewState(e)
	state.Allocate(&run)
	return &run
}

func setSignals(e *terms.Evaluator, run *terms.State, trace map[string][]float64, tick int) {
	for slot, s := range e.Signals {
		run.Values[slot] = trace[s.Name][tick]
	}
}

func TestTheRowHasNumbersThenTextsThenComputedTermsThenConstants(t *testing.T) {
	e, root := compile(stl.MustParse(`m == "ON" and x + y > 7`))
	sum := root.Right.Node
	require.Equal(t, []string{"x", "y", "m"}, []string{e.Signals[0].Name, e.Signals[1].Name, e.Signals[2].Name})
	require.Equal(t, 2, e.Numbers)
	require.Equal(t, 3, e.Slot(sum.X))
	require.Equal(t, 4, e.Variables)
	require.Equal(t, "[NaN NaN NaN 0 7 1]", fmt.Sprint(newRun(e).Values))
}

func TestTermsCompareAsTheOracleSays(t *testing.T) {
	const ticks = 30
	for seed := range int64(300) {
		maker := random.Maker{Rand: rand.New(rand.NewSource(seed))}
		f := stl.Greater(maker.Expr(3), stl.Add(stl.Signal("x"), maker.Expr(1)))
		trace := random.Lively(maker.Rand, ticks)
		want, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)

		e, atom := compile(f)
		run := newRun(e)
		got := make([]kleene.Value, ticks)
		for tick := range ticks {
			setSignals(e, run, trace, ticks-1-tick)
			run.Try() // Trying other samples must change nothing.
			setSignals(e, run, trace, tick)
			now := run.Take()
			x, y := run.Values[e.Slot(atom.X)], run.Values[e.Slot(atom.Y)]
			if !math.IsNaN(x) && !math.IsNaN(y) {
				got[now] = kleene.Of(x > y)
			}
		}
		require.Equal(t, want, got, "%v", f)
	}
}

func TestEachSignalHasItsOwnTimeToSettle(t *testing.T) {
	e, _ := compile(stl.MustParse("a + delta(b + ago[10](c)) + ago[3](b) > ago[20](1)"))
	require.Equal(t, []int64{0, 3, 11}, []int64{e.SettlesAfter(0), e.SettlesAfter(1), e.SettlesAfter(2)})
	require.Equal(t, []bool{false, true, true}, []bool{e.IsRemembered(0), e.IsRemembered(1), e.IsRemembered(2)})
	require.EqualValues(t, 20, e.SettlesAfterAll())
}

// One run takes every tick. The other skips each tick that SettlesAfter allows it to.
func TestSkippingSettledTicksChangesNoValue(t *testing.T) {
	const ticks = 100
	skipped := 0
	for seed := range int64(200) {
		maker := random.Maker{Rand: rand.New(rand.NewSource(seed))}
		f := stl.Greater(maker.Expr(3), maker.Expr(3))
		trace := random.Calm(maker.Rand, ticks, 20)
		e, _ := compile(f)
		stepping, skipping := newRun(e), newRun(e)
		settledAt := e.SettlesAfterAll()
		for tick := range ticks {
			for slot, s := range e.Signals {
				if math.Float64bits(trace[s.Name][tick]) != math.Float64bits(stepping.Values[slot]) {
					settledAt = max(settledAt, int64(tick)+e.SettlesAfter(slot))
				}
			}
			setSignals(e, stepping, trace, tick)
			stepping.Take()
			if int64(tick) > settledAt {
				skipping.Repeat(1)
				skipped++
			} else {
				setSignals(e, skipping, trace, tick)
				skipping.Take()
			}
			if !slices.EqualFunc(stepping.Values, skipping.Values, sameNumber) {
				t.Fatalf("%v at tick %d: got %v, want %v", f, tick, skipping.Values, stepping.Values)
			}
		}
		require.Equal(t, stepping.Ticks, skipping.Ticks)
	}
	require.Greater(t, skipped, 1000)
}

func sameNumber(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }

func TestATermStartsLateOnlyIfASignalOfItsOwnDoes(t *testing.T) {
	e, atom := compile(stl.MustParse("ago[5](early) > delta(ago[2](late) + early)"))
	first := make([]int64, e.Slots())
	first[1] = 4
	e.FindFirstTicks(first)
	require.EqualValues(t, 0, first[e.Slot(atom.X)])
	require.EqualValues(t, 4+2+1, first[e.Slot(atom.Y)])
}

func TestEachStatefulTermIsSavedUnderItsKey(t *testing.T) {
	e, atom := compile(stl.MustParse("ago[3](x) > delta(x + 1)"))
	require.Equal(t, []state.Key{"ticks", atom.X.Key(), atom.Y.Key()}, state.Keys(newRun(e)))
}

func TestAHugeWindowIsMeasuredAndNotAllocated(t *testing.T) {
	e, _ := compile(stl.MustParse("ago[1000000000000](x) > 0"))
	run := terms.NewState(e)
	require.InDelta(t, 8e12, state.Size(&run), 1000)
}

func TestARunAllocatesNothing(t *testing.T) {
	e, _ := compile(stl.MustParse("ago[3](x) > delta(x + 1)"))
	require.Zero(t, allocs.Count(func() func() {
		run := newRun(e)
		return func() {
			for range 5 {
				run.Try()
				run.Take()
			}
			run.Repeat(10)
			state.Reset(run)
		}
	}))
}
