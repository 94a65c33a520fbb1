package observer_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/stl"
)

func requireBatchMargins(t failer, b *observer.Batch, f stl.Formula, want []observer.Range, columns ...[]float64) {
	got := must(b.Margins(columns...))
	if len(got) != len(want) {
		t.Fatalf("%v: got %d margins, want %d", f, len(got), len(want))
	}
	for tick := range want {
		if got[tick] != want[tick] {
			t.Fatalf("%v, tick %d of %d: got %v, want %v", f, tick, len(want), got[tick], want[tick])
		}
	}
	if score := must(b.Score(columns...)); len(want) > 0 && score != want[0] {
		t.Fatalf("%v, %d ticks: the score is %v, want %v", f, len(want), score, want[0])
	}
}

func TestBatchMarginsEqualTheOracle(t *testing.T) {
	for _, c := range []struct {
		name            string
		formulas, depth int
		lengths         []int
		bounds          []int64
	}{
		{"short", 20, 4, []int{0, 1, 2, 3, 9, 30}, []int64{0, 1, 1, 2, 3, 7, 8}},
		{"around 64", 3, 3, []int{63, 64, 65, 129}, []int64{1, 5, 31, 63, 64, 65, 130}},
		{"across blocks", 1, 3, []int{255, 256, 257, 513, 1023, 1024, 1025}, []int64{1, 2, 5, 20, 255, 256, 257}},
		{"longer than the trace", 1, 2, []int{1, 5, 70}, []int64{0, 3, 2047, 2048, 2049, 2060}},
	} {
		t.Run(c.name, rapid.MakeCheck(func(t *rapid.T) {
			r := dice(t, "formulas")
			for range c.formulas {
				f := wholeFormula(r, r.Intn(c.depth+1), c.bounds)
				b := newWholeBatch(f)
				for range 2 { // nothing is left over from one trace to the next
					trace, columns := wholeTrace(t, b, pick(r, c.lengths...))
					requireBatchMargins(t, b, f, oracleMargins(t, f, trace), columns...)
				}
			}
		}))
	}
}

// An operand with no upper bound takes every operator above it off the pipeline, however narrow its window.
func TestBatchMarginsAboveAnUnboundedOperand(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := dice(t, "formulas")
		bounds, ticks := pick(r, []int64{0, 1, 2, 5}, []int64{0, 1, 2, 5}, []int64{3, 40, 256, 300}), pick(r, 1, 4, 30, 30, 256, 600)
		leaf := func() stl.Formula { return stl.UntilExcl(stl.From(0), wholeAtom(r, bounds), wholeAtom(r, bounds)) }
		over := func(f stl.Formula) stl.Formula {
			a, b := pick(r, 0, pick(r, bounds...)), pick(r, bounds...)
			in := pick(r, stl.Between(min(a, b), max(a, b)), stl.Between(0, b), stl.From(a))
			if r.Intn(2) == 0 {
				return pick(r, stl.Eventually, stl.Always, stl.Once, stl.Historically)(in, f)
			}
			operands, first := []stl.Formula{f, pick(r, leaf(), wholeAtom(r, bounds))}, r.Intn(2)
			return pick(r, stl.Until, stl.UntilExcl, stl.Since, stl.SinceExcl)(in, operands[first], operands[1-first])
		}
		for _, f := range []stl.Formula{over(leaf()), over(over(leaf())), stl.Iff(over(leaf()), over(wholeAtom(r, bounds)))} {
			b := newWholeBatch(f)
			trace, columns := wholeTrace(t, b, ticks)
			requireBatchMargins(t, b, f, oracleMargins(t, f, trace), columns...)
		}
	})
}

func TestBatchMarginsOfEverySmallTrace(t *testing.T) {
	flat, _ := smallFormulas()
	p, q := stl.Flag("p"), stl.Flag("q")
	for _, f := range slices.Concat(flat, []stl.Formula{
		stl.Always(stl.From(1), stl.Prev(p)), stl.UntilExcl(stl.From(2), stl.False(), q), stl.Until(stl.From(2), stl.Not(stl.Prev(p)), q),
		stl.Eventually(stl.Between(3, 4), stl.Once(stl.Between(0, 2), stl.Eventually(stl.From(0), q))), stl.True(),
	}) {
		b := must(observer.NewBatch(f, "p", "q"))
		everyTrace(3, []float64{0, 1, math.NaN()}, func(trace explicit.Trace) {
			requireBatchMargins(t, b, f, oracleMargins(t, f, trace), trace["p"], trace["q"])
		})
	}
}

// The oracle cannot enumerate such windows, but any that reach well past both ends give the same.
func TestBatchMarginsWithHugeWindows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trace := drawTrace(t, 20)
		for _, text := range []string{
			"always[2,W] (p -> eventually[0,W] x > 0)", "x > 0 until[3,W] q", "x > 0 until_excl[W,W] not prev q",
			"historically[1,W] eventually[0,3] x > 0", "x > 0 since[2,W] eventually[0,W] x > 1", "once[W,W] q or x > ago[W](x)",
			"always[0,W] once x > 0",
		} {
			want := oracleMargins(t, stl.MustParse(text, stl.WithConst("W", 50)), trace)
			f := stl.MustParse(text, stl.WithConst("W", 1e15))
			requireBatchMargins(t, must(observer.NewBatch(f, names...)), f, want, trace["p"], trace["q"], trace["x"])
		}
	})
}

func TestBatchMarginsAgreeWithVerdictsWhateverTheBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := dice(t, "formulas")
		for range 10 {
			f := wholeFormula(r, 1+r.Intn(3), []int64{0, 3, 200, 1 << 32, 1 << 62, math.MaxInt64 - 1, math.MaxInt64})
			if f.Err() != nil {
				continue
			}
			b := newWholeBatch(f)
			_, columns := wholeTrace(t, b, 40)
			margins, err := b.Margins(columns...)
			if err != nil {
				require.ErrorIs(t, err, observer.ErrMemoryLimit)
				continue
			}
			require.Equal(t, margins[0], must(b.Score(columns...)), "%v", f)
			for tick, v := range must(b.Verdicts(columns...)) {
				require.False(t, v.IsTrue() && margins[tick].Lo < 0 || v.IsFalse() && margins[tick].Hi > 0, "%v, tick %d", f, tick)
			}
		}
	})
}

func TestScoreHoldsNoMarginsOfAnOutermostAlways(t *testing.T) {
	b, x := must(observer.NewBatch(stl.MustParse("always eventually[0,9] x > 1 and eventually x < 0"), "x")), make([]float64, 1_000_000)
	assert.Less(t, allocated(func() { must(b.Score(x)) }), int64(len(x)))
}

func TestBatchMarginsNameTheFault(t *testing.T) {
	b := must(observer.NewBatch(stl.MustParse("always[0,1000000000] once[0,1000000000] x > 0"), "x"))
	x := []float64{1, 2}
	assert.Less(t, allocated(func() {
		assert.ErrorIs(t, errorOf(b.Margins(x)), observer.ErrMemoryLimit)
		assert.ErrorContains(t, errorOf(b.Score(x)), "drop its upper bound")
	}), int64(1<<20))
	var many []stl.Formula
	for i := range 9000 {
		many = append(many, stl.Once(stl.Between(0, 2000), stl.Greater(stl.Signal("x"), stl.Number(float64(i)))))
	}
	assert.ErrorContains(t, errorOf(must(observer.NewBatch(stl.And(many...), "x")).Margins(x)), "the formula's margins need")
	assert.ErrorContains(t, errorOf(b.Margins(x, x)), "the number of columns is 2")
	assert.ErrorContains(t, errorOf(b.Score()), "the number of columns is 0")
	assert.Equal(t, observer.Range{Lo: math.Inf(-1), Hi: math.Inf(1)}, must(b.Score(nil)))
}

func TestBatchMarginsAllocateOnlyForALongerTrace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := dice(t, "formula")
		f := wholeFormula(r, 3, []int64{0, 1, 7, 300, 2100})
		_, columns := wholeTrace(t, newWholeBatch(f), 2500)
		shorter := make([][]float64, len(columns))
		require.Zero(t, allocs.Count(func() func() {
			b := newWholeBatch(f)
			must(b.Margins(columns...))
			must(b.Score(columns...))
			return func() {
				for _, ticks := range []int{5, 0, 1, 301, 2101, 2500} {
					for i := range columns {
						shorter[i] = columns[i][:ticks]
					}
					must(b.Margins(shorter...))
					must(b.Score(shorter...))
				}
			}
		}), "%v", f)
	})
}

func TestScoreSeesASpikeInTheTail(t *testing.T) {
	x := slices.Repeat([]float64{0.25}, 1000)
	x[980] = 3
	b := must(observer.NewBatch(stl.MustParse("always always[0,50] x < 1"), "x"))
	assert.Equal(t, observer.Range{Lo: math.Inf(-1), Hi: -2}, must(b.Score(x)))
}

func ExampleBatch_Margins() {
	b, _ := observer.NewBatch(stl.MustParse("eventually[0,1] speed < 10"), "speed")
	fmt.Println(b.Margins([]float64{14, 12, 7, 11}))
	// Output: [{-2 -2} {3 3} {3 3} {-1 +Inf}] <nil>
}

func ExampleBatch_Score() {
	b, _ := observer.NewBatch(stl.MustParse("always speed < 10"), "speed")
	for _, speed := range [][]float64{{4, 8, 7}, {4, 12, 7}} {
		score, _ := b.Score(speed)
		fmt.Println(score.Hi)
	}
	// Output:
	// 2
	// -2
}
