package terms_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A drawing is a random atom that has aggregates, compiled.
type drawing struct {
	*rand.Rand
	formula   stl.Formula
	plan      *plan.Plan
	evaluator *terms.Evaluator
}

func forManyAggregates(test func(drawing)) { forAggregates(1500, []int64{0, 0, 1, 2, 3, 6}, test) }

func forAggregates(count int64, bounds []int64, test func(drawing)) {
	for seed := range count {
		shape := random.Shape{Bounds: bounds, Aggregates: true}
		maker := random.Maker{Shape: shape, Rand: rand.New(rand.NewSource(seed))}
		limit := stl.Number(random.Pick(maker.Rand, 0.25, 0.5, 3, 20))
		d := drawing{Rand: maker.Rand, plan: plan.New(memory.DefaultLimit)}
		d.formula = stl.And(stl.Greater(maker.Aggregate(2), limit), maker.Atom())
		d.plan.Add(d.formula)
		d.evaluator = terms.New(d.plan)
		test(d)
	}
}

func savedState(run *terms.State) []byte {
	writer := saved.NewWriter(saved.Fingerprint{})
	state.Save(run, writer)
	return writer.Finish()
}

// orderings says how the sides of each comparison compare.
func (d drawing) orderings(run *terms.State) (all []bool) {
	for _, atom := range d.plan.Atoms {
		x, y := run.Values[d.evaluator.Slot(atom.OfNumbers().X)], run.Values[d.evaluator.Slot(atom.OfNumbers().Y)]
		all = append(all, x >= y, x <= y)
	}
	return all
}

func TestTryingAnAggregateGivesWhatTakeWouldAndLeavesNoTrace(t *testing.T) {
	forManyAggregates(func(d drawing) {
		trace, decoy := random.Calm(d.Rand, 20, 8), random.Lively(d.Rand, 20)
		plain, tried := newRun(d.evaluator), newRun(d.evaluator)
		start := random.Pick(d.Rand, 0, 0, 4)
		for _, run := range []*terms.State{plain, tried} {
			run.Ticks = int64(start)
			run.StartUnknown(func(state.Key) bool { return true })
		}
		for tick := start; tick < 20; tick++ {
			setSignals(d.evaluator, plain, trace, tick)
			plain.Take()
			setSignals(d.evaluator, tried, decoy, tick)
			tried.Try()
			setSignals(d.evaluator, tried, trace, tick)
			tried.Try()
			require.Equal(t, fmt.Sprint(plain.Values), fmt.Sprint(tried.Values), "%v, tick %d", d.formula, tick)
			tried.Take()
		}
		require.Equal(t, savedState(plain), savedState(tried), "%v", d.formula)
	})
}

func TestSteadyTicksChangeNoComparisonAndCanBeSkipped(t *testing.T) {
	t.Run("short windows", func(t *testing.T) { checkSkipping(t, 1500, []int64{0, 0, 1, 2, 3, 6}, 70) })
	t.Run("long windows", func(t *testing.T) { checkSkipping(t, 700, []int64{0, 0, 0, 2, 259, 270}, 400) })
}

// checkSkipping gives each signal four values, each for a stretch of at most so many ticks.
func checkSkipping(t *testing.T, formulas int64, bounds []int64, stretch int64) {
	skipped := int64(0)
	forAggregates(formulas, bounds, func(d drawing) {
		trace := random.Calm(d.Rand, 4, 1)
		stepping, skipping := newRun(d.evaluator), newRun(d.evaluator)
		start := random.Pick[int64](d.Rand, 0, 0, 0, 5)
		for _, run := range []*terms.State{stepping, skipping} {
			run.Ticks = start
			run.StartUnknown(func(state.Key) bool { return true })
		}
		for row := range 4 {
			setSignals(d.evaluator, stepping, trace, row)
			setSignals(d.evaluator, skipping, trace, row)
			settled := skipping.Ticks + d.evaluator.SettlesAfterAll()
			for end := skipping.Ticks + 1 + d.Int63n(stretch); skipping.Ticks < end; {
				steady := int64(0)
				if skipping.Ticks > settled {
					steady = skipping.Steady(end-skipping.Ticks, nil)
				}
				if steady == 0 {
					stepping.Take()
					skipping.Take()
					continue
				}
				skipping.Repeat(steady)
				skipped += steady
				for range steady {
					stepping.Take()
					if !slices.Equal(d.orderings(skipping), d.orderings(stepping)) {
						t.Fatalf("%v: a comparison changes at tick %d", d.formula, stepping.Ticks-1)
					}
				}
			}
			require.Equal(t, fmt.Sprint(stepping.Values), fmt.Sprint(skipping.Values), "%v", d.formula)
			require.Equal(t, savedState(stepping), savedState(skipping), "%v", d.formula)
		}
	})
	require.Greater(t, skipped, int64(100_000))
}

func TestASkipDoesNotPassOverThePeakOfAStddev(t *testing.T) {
	e, root := compile(stl.MustParse("stddev(x) > 0.45"))
	run := newRun(e)
	for tick := range 1003 {
		run.Values[0] = float64(tick / 1000)
		run.Take()
	}
	// With k ones the stddev is sqrt(1000 k) / (1000 + k). That is above 0.45 from k = 393, and below it again later.
	require.Equal(t, int64(392-3-1), run.Steady(1_000_000, nil))
	require.Zero(t, run.Steady(1_000_000, map[int]bool{e.Slot(root.X): true}))
}

func TestALateStartIsNeverContradictedByAWholeRun(t *testing.T) {
	const ticks = 30
	known := 0
	forManyAggregates(func(d drawing) {
		trace, start := random.Calm(d.Rand, ticks, 4), 1+d.Intn(8)
		whole, late := newRun(d.evaluator), newRun(d.evaluator)
		late.Ticks = int64(start)
		late.StartUnknown(func(state.Key) bool { return true })
		for tick := range ticks {
			setSignals(d.evaluator, whole, trace, tick)
			whole.Take()
			if tick < start {
				continue
			}
			setSignals(d.evaluator, late, trace, tick)
			late.Take()
			for _, term := range d.plan.Terms {
				lowEnd, highEnd := term.Range()
				low, high := d.evaluator.Slot(lowEnd), d.evaluator.Slot(highEnd)
				isEnd := term.Op.IsAggregate() && !term.IsAggregate()
				if isEnd || math.IsNaN(late.Values[low]) {
					continue
				}
				if !(late.Values[low] <= whole.Values[low] && whole.Values[high] <= late.Values[high]) {
					t.Fatalf("%v from tick %d, at %d: term %d has %v, not %v",
						d.formula, start, tick, term.Index, late.Values, whole.Values)
				}
				if term.IsAggregate() {
					known++
				}
			}
		}
	})
	require.Greater(t, known, 10_000)
}

func TestAnAggregateSaysWhenItBegan(t *testing.T) {
	e, root := compile(stl.MustParse("mean(count(x > 0)) > 1"))
	aggregates := e.AggregatesOf(root.X, root.Y)
	require.Equal(t, []stl.Op{stl.OpCount, stl.OpMean}, []stl.Op{aggregates[0].Op, aggregates[1].Op})
	run := newRun(e)
	for _, x := range []float64{math.NaN(), math.NaN(), 1} {
		_, begun := run.Began(root.X)
		require.False(t, begun)
		run.Values[0] = x
		run.Take()
	}
	tick, _ := run.Began(root.X)
	require.Equal(t, int64(2), tick)
}
