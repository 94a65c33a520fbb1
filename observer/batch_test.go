package observer_test

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/stl"
)

// wholeFormula draws what only a Batch takes: any operator may have any bounds, or no upper one.
func wholeFormula(r *rand.Rand, depth int, bounds []int64) stl.Formula {
	if depth == 0 {
		return wholeAtom(r, bounds)
	}
	sub := func() stl.Formula { return wholeFormula(r, r.Intn(depth), bounds) }
	a, b := pick(r, 0, pick(r, bounds...)), pick(r, bounds...)
	in := stl.Between(min(a, b), max(a, b))
	if r.Intn(5) == 0 {
		in = stl.From(a)
	}
	switch f := wholeFormula(r, depth-1, bounds); r.Intn(9) {
	case 0:
		return pick(r, stl.Not, stl.Next, stl.Prev, stl.Rise, stl.Fall)(f)
	case 1:
		return pick(r, stl.And, stl.Or)(sub(), f)
	case 2:
		return pick(r, stl.Implies, stl.Iff)(f, sub())
	case 3, 4, 5:
		return pick(r, stl.Eventually, stl.Always, stl.Once, stl.Historically)(in, f)
	default:
		operands := []stl.Formula{f, pick(r, sub(), sub(), sub(), stl.Not(f))}
		first := r.Intn(2)
		return pick(r, stl.Until, stl.UntilExcl, stl.Unless, stl.Since, stl.SinceExcl)(in, operands[first], operands[1-first])
	}
}

func wholeAtom(r *rand.Rand, bounds []int64) stl.Formula {
	switch r.Intn(10) {
	case 0:
		return stl.Missing(pick(r, "p", "x", "mode", "door"))
	case 1:
		return pick(r, stl.Equal, stl.NotEqual)(stl.Signal(pick(r, "mode", "door")), stl.Text(pick(r, "RUN", "IDLE", "NEVER")))
	case 2:
		return pick(r, stl.Less, stl.GreaterEqual, stl.Equal)(wholeExpr(r, 3, bounds), wholeExpr(r, 1, bounds))
	default:
		return narrow.maker(r).Atom()
	}
}

func wholeExpr(r *rand.Rand, depth int, bounds []int64) stl.Expr {
	sub := func() stl.Expr { return wholeExpr(r, r.Intn(depth), bounds) }
	switch roll := r.Intn(3); {
	case depth == 0:
		return pick(r, stl.Signal("x"), stl.Signal("x"), stl.Signal("p"), stl.Number(0.5))
	case roll == 0:
		return stl.Ago(pick(r, bounds...), sub())
	case roll == 1:
		return pick(r, stl.Delta, stl.Delta, stl.Delta, stl.Abs, stl.Exp, stl.Log, stl.Floor, stl.Sin, stl.Cos)(sub())
	default:
		return pick(r, stl.Add, stl.Sub, stl.Mul, stl.Div, stl.Pow, stl.Atan2, stl.Mod)(sub(), sub())
	}
}

func newWholeBatch(f stl.Formula) *observer.Batch {
	return must(observer.NewBatch(f, "x", "mode", "p", "unread", "q", "door"))
}

// wholeTrace draws a trace for the oracle, and the same as columns for a newWholeBatch.
func wholeTrace(t *rapid.T, b *observer.Batch, ticks int) (explicit.Trace, [][]float64) {
	trace, r := drawTrace(t, ticks+1).Prefix(ticks), dice(t, "texts")
	coded := func(name string) []float64 {
		texts, codes, text := make([]string, ticks), make([]float64, ticks), "RUN"
		for tick := range ticks {
			if r.Intn(20) == 0 {
				text = pick(r, "RUN", "RUN", "IDLE", "run", "")
			}
			texts[tick], codes[tick] = text, b.Code(text)
		}
		trace = trace.WithText(name, texts)
		return codes
	}
	columns := [][]float64{trace["x"], coded("mode"), trace["p"], make([]float64, ticks), trace["q"], coded("door")}
	return trace, columns
}

func TestVerdictsEqualTheOracle(t *testing.T) {
	const block, most = offline.Block, math.MaxInt64
	for _, c := range []struct {
		name            string
		formulas, depth int
		lengths         []int
		bounds          []int64
	}{
		{"in a word", 20, 4, []int{0, 1, 2, 3, 9, 30}, []int64{0, 1, 1, 2, 3, 7, 8}},
		{"across words", 8, 3, []int{63, 64, 65, 127, 128, 129, 200, 300}, []int64{1, 5, 15, 31, 32, 33, 62, 63, 64, 65, 127, 128, 129}},
		{"longer than the trace", 8, 3, []int{1, 63, 64, 65, 128}, []int64{0, 3, 200, 1 << 32, 1<<62 - 1, 1 << 62, most - 64, most - 1, most}},
		{"across blocks", 1, 2, []int{block - 1, block, block + 1, 2*block + 70}, []int64{1, 2, 20, 64, 100, block - 1, block, block + 1}},
	} {
		t.Run(c.name, rapid.MakeCheck(func(t *rapid.T) {
			r := dice(t, "formulas")
			for range c.formulas {
				f := wholeFormula(r, r.Intn(c.depth+1), c.bounds)
				if f.Err() != nil {
					require.Error(t, errorOf(observer.NewBatch(f)))
					continue
				}
				b := newWholeBatch(f)
				for range 2 { // nothing is left over from one trace to the next
					trace, columns := wholeTrace(t, b, pick(r, c.lengths...))
					require.Equal(t, ribbon(must(explicit.Verdicts(f, trace))), ribbon(must(b.Verdicts(columns...))), "%v", f)
				}
			}
		}))
	}
}

func TestVerdictsOfEverySmallTrace(t *testing.T) {
	flat, nested := smallFormulas()
	for _, f := range slices.Concat(flat, nested) {
		b := must(observer.NewBatch(f, "p", "q"))
		everyTrace(3, []float64{0, 1, math.NaN()}, func(trace explicit.Trace) {
			if want, got := must(explicit.Verdicts(f, trace)), must(b.Verdicts(trace["p"], trace["q"])); !slices.Equal(want, got) {
				t.Fatalf("%v on %v: got %v, want %v", f, trace, got, want)
			}
		})
	}
}

func TestVerdictsAllocateOnlyForALongerTrace(t *testing.T) {
	f := stl.MustParse(`mode == "RUN" -> (ago[3](x + 1) > delta(x) until[2,90] once x < 0)`)
	assert.Zero(t, allocs.Count(func() func() {
		b := must(observer.NewBatch(f, "x", "mode"))
		x, mode := make([]float64, 3000), slices.Repeat([]float64{b.Code("RUN")}, 3000)
		must(b.Verdicts(x, mode))
		return func() {
			for _, ticks := range []int{5, 0, 2000, 3000} {
				must(b.Verdicts(x[:ticks], mode[:ticks]))
			}
		}
	}))
}

func TestABatchOfNoSignalTakesItsLengthFromTheColumns(t *testing.T) {
	f := stl.MustParse("eventually[2,2] 1 < 2")
	assert.Empty(t, must(must(observer.NewBatch(f)).Verdicts()))
	assert.Equal(t, "TTUU", ribbon(must(must(observer.NewBatch(f, "x")).Verdicts(make([]float64, 4)))))
}

func TestABatchNamesTheFault(t *testing.T) {
	f := stl.MustParse(`speed > 1 and mode == "RUN"`)
	b, other := must(observer.NewBatch(f, "speed", "mode")), must(observer.NewBatch(stl.MustParse(`mode == "IDLE"`), "mode"))
	speed, mode := []float64{2, 0}, []float64{b.Code("RUN"), b.Code("")}
	unknown := errorOf(observer.NewBatch(f, "sped", "mode"))
	assert.ErrorIs(t, unknown, observer.ErrUnknownSignal)
	assert.Error(t, errorOf(observer.NewBatch(stl.Formula{})))
	for text, err := range map[string]error{
		`unknown signal "speed": did you mean "sped"?`:                        unknown,
		`unknown signal "speed": no signals are given`:                        errorOf(observer.NewBatch(f)),
		`columns 1 and 3 are both named "speed"`:                              errorOf(observer.NewBatch(f, "speed", "mode", "speed")),
		"the number of columns is 1, but the number of names is 2":            errorOf(b.Verdicts(speed)),
		"the number of columns is 3, but the number of names is 2":            errorOf(b.Verdicts(speed, mode, speed)),
		`column "mode" has length 1, but "speed" has length 2`:                errorOf(b.Verdicts(speed, mode[:1])),
		`column "mode" has length 2, but "speed" has length 0`:                errorOf(b.Verdicts(nil, mode)),
		`column "mode" is compared with text, but has the number 2 at tick 0`: errorOf(b.Verdicts(mode, speed)),
		"has the number 1 at tick 1":                                          errorOf(b.Verdicts(speed, []float64{mode[0], 1})),
		"has the number 0 at tick 1":                                          errorOf(b.Verdicts(speed, []float64{mode[0], 0})),
		"at tick 0: fill it from this Batch's Code":                           errorOf(b.Verdicts(speed, []float64{other.Code("IDLE"), mode[0]})),
	} {
		assert.ErrorContains(t, err, text)
	}
	twin := must(observer.NewBatch(f, "mode", "speed"))
	assert.Equal(t, []kleene.Value{kleene.True, kleene.False}, must(twin.Verdicts(mode, speed)))
}

// The plan of the smaller formula fills up only when its windows are rewritten.
func TestABatchRefusesTooManyOperators(t *testing.T) {
	for _, count := range []int64{60_000, 140_000} {
		var untils []stl.Formula
		for a := range count {
			untils = append(untils, stl.UntilExcl(stl.Between(a+1, 2*a+2), stl.Flag("p"), stl.Flag("q")))
		}
		err := errorOf(observer.NewBatch(stl.And(untils...), "p", "q"))
		require.ErrorIs(t, err, observer.ErrMemoryLimit)
		assert.NotContains(t, err.Error(), "WithMemoryLimit")
	}
}

func ExampleBatch_Verdicts() {
	b, _ := observer.NewBatch(stl.MustParse("request -> eventually[0,2] reply"), "request", "reply")
	request := []float64{1, 0, 0, 1, 0, 0, 0, 1}
	reply := []float64{0, 0, 1, 0, 0, 0, 0, 0}
	fmt.Println(b.Verdicts(request, reply))
	// Output: [T T T F T T T U] <nil>
}

func ExampleBatch_Code() {
	b, _ := observer.NewBatch(stl.MustParse(`mode == "PARK" -> speed == 0`), "mode", "speed")
	mode := []float64{b.Code("PARK"), b.Code("DRIVE"), b.Code(""), b.Code("PARK")}
	fmt.Println(b.Verdicts(mode, []float64{0, 5, 5, 1}))
	// Output: [T T U F] <nil>
}

// ribbon writes a letter for each verdict.
func ribbon(verdicts []kleene.Value) (letters string) {
	for _, v := range verdicts {
		letters += v.String()
	}
	return letters
}
