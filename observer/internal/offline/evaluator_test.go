package offline_test

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

var columnOf = map[string]int{"p": 0, "q": 1, "x": 2}

func newEvaluator(f stl.Formula) *offline.Evaluator {
	p := plan.New(memory.DefaultLimit)
	root := p.Add(f)
	return offline.NewEvaluator(p, root, offline.NewTerms(p, columnOf, offline.NewTextCodes(p)))
}

// requireOracleVerdicts gives the evaluator a random trace of each length, one after another.
func requireOracleVerdicts(t *testing.T, f stl.Formula, evaluator *offline.Evaluator, r *rand.Rand, lengths ...int) {
	t.Helper()
	for _, ticks := range lengths {
		requireOracleVerdictsOn(t, f, evaluator, random.Lively(r, ticks))
	}
}

func requireOracleVerdictsOn(t *testing.T, f stl.Formula, evaluator *offline.Evaluator, trace explicit.Trace) {
	t.Helper()
	want, err := explicit.Verdicts(f, trace)
	require.NoError(t, err)
	got := evaluator.Verdicts([][]float64{trace["p"], trace["q"], trace["x"]}, len(want))
	if !slices.Equal(want, got) {
		t.Fatalf("%v on %d ticks:\n got %v\nwant %v", f, len(want), got, want)
	}
}

func TestVerdictsAreTheOraclesAroundTheEndOfAWord(t *testing.T) {
	shape := random.Shape{Bounds: []int64{0, 1, 3, 64, 65}, EndlessPast: true}
	for seed := range int64(150) {
		maker := random.Maker{Shape: shape, Rand: rand.New(rand.NewSource(seed))}
		f := maker.Formula(2)
		requireOracleVerdicts(t, f, newEvaluator(f), maker.Rand, 130, 1, 64, 63)
	}
}

// The passes take one step for both planes wherever nothing is Unknown. So these traces have a lone
// gap, whose effect must be carried through the words around them, which have none.
func TestALoneGapReachesAcrossWords(t *testing.T) {
	const ticks = 700
	r := rand.New(rand.NewSource(1))
	// mostly returns a column of one value, with the other value at a few ticks.
	mostly := func(value float64) []float64 {
		column := slices.Repeat([]float64{value}, ticks)
		for range 3 {
			column[r.Intn(ticks)] = 1 - value
		}
		return column
	}
	for _, formula := range []string{
		"eventually[0,5] q", "eventually[0,150] q", "once[0,5] q", "once[0,150] q",
		"p until_excl[0,200] q", "p since_excl[0,200] q", "always[0,70] (p and once[0,130] q)",
	} {
		f := stl.MustParse(formula)
		evaluator := newEvaluator(f)
		for range 16 {
			trace := explicit.Trace{"p": mostly(1), "q": mostly(0), "x": mostly(0)}
			trace[random.Pick(r, "p", "q")][r.Intn(ticks)] = math.NaN()
			requireOracleVerdictsOn(t, f, evaluator, trace)
		}
	}
}

func TestColumnsAreComparedAcrossStretches(t *testing.T) {
	f := stl.MustParse("(p -> next q) and (x > 0 or x > p)")
	requireOracleVerdicts(t, f, newEvaluator(f), rand.New(rand.NewSource(1)), offline.Stretch+70)
}

// notBlockwise hides the Block method of a kind.
type notBlockwise struct{ stateful.Kind }

func TestStatefulTermsAreTheOraclesAcrossBlocksEitherWay(t *testing.T) {
	for _, formula := range []string{
		"delta(x) > 0",
		"ago[3](x) >= x",
		"ago[1030](x + p) > q",
		"delta(ago[2](abs(x))) < ago[5](delta(p))",
	} {
		for _, blockwise := range []bool{true, false} {
			f := stl.MustParse(formula)
			p := plan.New(memory.DefaultLimit)
			root := p.Add(f)
			for _, term := range p.Terms {
				if term.IsStateful() && !blockwise {
					term.Kind = notBlockwise{term.Kind}
				}
			}
			terms := offline.NewTerms(p, columnOf, offline.NewTextCodes(p))
			require.Equal(t, blockwise, terms.Bytes() == 0, "only a term that goes tick by tick has state")
			evaluator := offline.NewEvaluator(p, root, terms)
			requireOracleVerdicts(t, f, evaluator, rand.New(rand.NewSource(1)), 2*offline.Block+7, 5, offline.Block)
		}
	}
}

func TestSamplesAreMissingPastTheEndOfAColumn(t *testing.T) {
	p := plan.New(memory.DefaultLimit)
	earlier := p.Add(stl.MustParse("ago[1](p) > 0")).X
	terms := offline.NewTerms(p, columnOf, offline.NewTextCodes(p))
	terms.Start([][]float64{{4, 5}}, 4)
	require.True(t, terms.Next())
	values := terms.Values(terms.Slot(earlier))
	require.Equal(t, []float64{4, 4, 5}, values[:3])
	require.True(t, math.IsNaN(values[3]))
	require.False(t, terms.Next())
}
