package robustness_test

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A worstRun is a WorstMargins with its terms.
type worstRun struct {
	evaluator *terms.Evaluator
	set       *robustness.QuerySet
	terms     *terms.State
	worst     *robustness.WorstMargins
}

// newWorstRun has a group for each formula, in which it is asked all the queries.
func newWorstRun(formulas []stl.Formula, queries []robustness.Query, room int64) *worstRun {
	p := plan.New(memory.DefaultLimit)
	groups := make([][]robustness.Query, len(formulas))
	for i, f := range formulas {
		for _, q := range queries {
			q.Formula = p.Add(f)
			groups[i] = append(groups[i], q)
		}
	}
	r := &worstRun{evaluator: terms.New(p)}
	r.set = robustness.CompileQueries(p, r.evaluator, groups, room)
	r.terms = newTermState(r.evaluator)
	r.worst = robustness.NewWorstMargins(r.set, &r.terms.Ticks)
	state.Allocate(r.worst)
	return r
}

func (r *worstRun) step(trace explicit.Trace) {
	takeTick(r.evaluator, r.terms, trace)
	r.worst.Step(r.terms.Values)
}

// stepRows takes a tick with some samples of the only signal.
func (r *worstRun) stepRows(samples []float64) {
	for _, sample := range samples {
		r.terms.Values[0] = sample
		if len(samples) > 1 {
			r.worst.AddRow(r.terms.Values)
		}
	}
	r.terms.Take()
	r.worst.Step(r.terms.Values)
}

func (r *worstRun) goOnInCopy() {
	original := r.worst
	r.worst = robustness.NewWorstMargins(r.set, &r.terms.Ticks)
	state.Allocate(r.worst)
	state.Copy(r.worst, original)
}

// skipRepeats takes, in one call of Repeat, the next ticks at which no term can change.
func (r *worstRun) skipRepeats(trace explicit.Trace) {
	settles := r.evaluator.SettlesAfterAll()
	repeats := func(tick int64) bool {
		if tick <= settles || tick >= int64(len(trace["x"])) {
			return false
		}
		for _, signal := range r.evaluator.Signals {
			samples := trace[signal.Name]
			if slices.ContainsFunc(samples[tick-settles-1:tick], func(x float64) bool { return x != samples[tick] }) {
				return false
			}
		}
		return true
	}
	var count int64
	for repeats(r.terms.Ticks + count) {
		count++
	}
	r.worst.Repeat(r.terms.Values, count)
	r.terms.Repeat(count)
}

func (r *worstRun) results() [][]robustness.Result { return r.worst.Results(r.terms) }

func parseAll(texts ...string) []stl.Formula {
	var formulas []stl.Formula
	for _, text := range texts {
		formulas = append(formulas, stl.MustParse(text))
	}
	return formulas
}

func result(lo, hi float64, tick int64) robustness.Result {
	return robustness.Result{Range: robustness.Range{Lo: lo, Hi: hi}, Tick: tick}
}

// The worst of many ticks would hide a fault at most of them, so here each tick is a query of its own.
func TestWorstMarginsHaveTheOraclesMarginAtEveryTick(t *testing.T) {
	t.Parallel()
	const ticks, quietTicks = 400, 250
	var queries []robustness.Query
	for tick := range int64(ticks) {
		queries = append(queries, robustness.Query{From: tick, To: tick})
	}
	for seed := range int64(150) {
		r := rand.New(rand.NewSource(seed))
		bounds := random.Pick(r, []int64{0, 1, 2, 5}, []int64{0, 0, 1, 30, 64, 70, 130})
		maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
		lagging := stl.Greater(stl.Ago(random.Pick(r, bounds...), stl.Signal("x")), stl.Number(0))
		formulas := []stl.Formula{
			maker.Formula(3),
			maker.Formula(2),
			stl.Always(maker.Interval(false), lagging),
			stl.Once(maker.Interval(true), maker.Atom()),
		}
		trace := explicit.Trace(random.Calm(r, ticks, 500))
		quietFrom := r.Intn(ticks - quietTicks)
		for _, name := range random.Names {
			copy(trace[name][quietFrom:], slices.Repeat([]float64{random.Pick(r, -3., 0, 3)}, quietTicks))
		}

		run := newWorstRun(formulas, queries, memory.DefaultLimit)
		for run.terms.Ticks < ticks {
			run.step(trace)
			run.skipRepeats(trace)
			if r.Int63n(run.terms.Ticks+20) < 2 {
				load(t, run.worst, save(run.worst))
			}
		}
		for i, results := range run.results() {
			require.Len(t, results, ticks)
			for tick, want := range oracleMargins(t, formulas[i], trace) {
				if got := results[tick].Range; got != want {
					t.Fatalf("seed %d, %v, tick %d: got %v, want %v", seed, formulas[i], tick, got, want)
				}
			}
		}
	}
}

func TestAResultIsTheLeastMarginInItsWindow(t *testing.T) {
	queries := []robustness.Query{{From: 1, To: 3}, {From: 1, To: 9}, {From: 1, To: 9, SoFar: true}}
	run := newWorstRun(parseAll("x > 0"), queries, memory.DefaultLimit)
	for range 5 {
		run.step(explicit.Trace{"x": {-9, 5, 2, 2, 1}})
	}
	want := []robustness.Result{result(2, 2, 2), result(math.Inf(-1), 1, 4), result(1, 1, 4)}
	assert.Equal(t, want, run.results()[0])
}

func TestRowsOfOneTickCountEachOrAsARange(t *testing.T) {
	run := newWorstRun(parseAll("x > 0"), []robustness.Query{{EachSample: true}, {}}, memory.DefaultLimit)
	for _, x := range []float64{3, -2, 7} {
		run.terms.Values[0] = x
		run.worst.AddRow(run.terms.Values)
	}
	run.step(explicit.Trace{"x": {7}})
	assert.Equal(t, []robustness.Result{result(-2, -2, 0), result(-2, 7, 0)}, run.results()[0])
}

// Some ticks have more rows than a block. The run goes on in a copy now and then, so with a block half done.
func TestRowsAndCopiesAcrossBlocks(t *testing.T) {
	const ticks, width = 700, 3
	formulas := parseAll("x > 0", "once[0,3] x > 0")
	for seed := range int64(20) {
		r := rand.New(rand.NewSource(seed))
		from := r.Int63n(ticks)
		queries := []robustness.Query{{From: from, To: from}, {From: from, To: ticks, SoFar: true}}
		run := newWorstRun(formulas, queries, memory.DefaultLimit)
		queries[0].EachSample, queries[1].EachSample = true, true
		eachSample := newWorstRun(formulas[:1], queries, memory.DefaultLimit)

		var los, his []float64
		for range ticks {
			rows := make([]float64, random.Pick(r, 1, 1, 1, 2, 3, 1+r.Intn(2)*r.Intn(2)*r.Intn(300)))
			for i := range rows {
				rows[i] = float64(r.Intn(2000) - 1000)
			}
			los, his = append(los, slices.Min(rows)), append(his, slices.Max(rows))
			for _, run := range []*worstRun{run, eachSample} {
				run.stepRows(rows)
				if r.Intn(30) == 0 {
					run.goOnInCopy()
				}
			}
		}

		var onceLos, onceHis []float64
		for tick := range ticks {
			onceLos = append(onceLos, slices.Max(los[max(tick-width, 0):tick+1]))
			onceHis = append(onceHis, slices.Max(his[max(tick-width, 0):tick+1]))
		}
		want := func(los, his []float64) []robustness.Result {
			los, his = los[from:], his[from:]
			worstTick := from + int64(slices.Index(his, slices.Min(his)))
			return []robustness.Result{result(los[0], his[0], from), result(slices.Min(los), slices.Min(his), worstTick)}
		}
		require.Equal(t, [][]robustness.Result{want(los, his), want(onceLos, onceHis)}, run.results(), "seed %d", seed)
		require.Equal(t, [][]robustness.Result{want(los, los)}, eachSample.results(), "seed %d", seed)
	}
}

func TestTheOnlySharedTickMayStraddleTwoBlocks(t *testing.T) {
	for shared := range int64(300) {
		run := newWorstRun(parseAll("x > 0"), []robustness.Query{{To: 300, SoFar: true}}, memory.DefaultLimit)
		for range shared {
			run.stepRows([]float64{9})
		}
		run.stepRows([]float64{1, 2})
		run.stepRows([]float64{9})
		require.Equal(t, []robustness.Result{result(1, 2, shared)}, run.results()[0])
	}
}

func TestTheLargestGroupIsLeftOutIfMemoryIsShort(t *testing.T) {
	formulas := parseAll("once[0,100000] x > 0", "x > 1")
	trace := explicit.Trace{"x": {5}}
	short := newWorstRun(formulas, []robustness.Query{{}}, 1<<16)
	short.step(trace)
	assert.Equal(t, 1, short.set.CoveredGroups())
	assert.Equal(t, [][]robustness.Result{nil, {result(4, 4, 0)}}, short.results())

	ample := newWorstRun(formulas, []robustness.Query{{}}, memory.DefaultLimit)
	ample.step(trace)
	savedByAmple := save(ample.worst)
	load(t, ample.worst, save(short.worst))
	assert.Equal(t, short.results(), ample.results(), "the group that the state lacks is unavailable")
	load(t, short.worst, savedByAmple)
	assert.Equal(t, [][]robustness.Result{nil, nil}, short.results(), "the series cannot be told apart")
}

func TestQueriesThatReadOnlyConstants(t *testing.T) {
	run := newWorstRun(parseAll("once[0,2] 3 > 1"), []robustness.Query{{To: 900, SoFar: true}}, memory.DefaultLimit)
	for range 300 {
		run.step(nil)
	}
	run.worst.Repeat(run.terms.Values, 500)
	assert.Equal(t, []robustness.Result{result(2, 2, 0)}, run.results()[0])
}

// A long call of Repeat skips the histories that have filled. A lone peak or gap before it must still leave on time.
func TestRepeatAgreesWithStepsWhileWideWindowsFill(t *testing.T) {
	t.Parallel()
	formulas := parseAll(
		"once[0,5000] x > 0", "once[0,300] x > 0", "once[0,5000] once[700,700] x > 0",
		"eventually[0,4500] always[0,600] x < 0", "once[0,4400] eventually[255,255] x > 0",
	)
	queries := []robustness.Query{{To: math.MaxInt32}, {To: math.MaxInt32, Newest: true}}
	r := rand.New(rand.NewSource(1))
	repeated := newWorstRun(formulas, queries, memory.DefaultLimit)
	stepped := newWorstRun(formulas, queries, memory.DefaultLimit)
	for range 60 {
		samples := []float64{random.Pick(r, r.NormFloat64(), r.NormFloat64(), math.NaN())}
		count := random.Pick(r, 0, r.Int63n(1200), r.Int63n(7000))
		repeated.stepRows(samples)
		repeated.worst.Repeat(repeated.terms.Values, count)
		repeated.terms.Repeat(count)
		for range 1 + count {
			stepped.stepRows(samples)
		}
		require.Equal(t, save(stepped.worst), save(repeated.worst))
	}
}
