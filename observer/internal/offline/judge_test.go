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

// requireOracleVerdicts gives the judge a random trace of each length, one after another.
func requireOracleVerdicts(t *testing.T, f stl.Formula, judge *offline.Judge, r *rand.Rand, lengths ...int) {
	t.Helper()
	for _, ticks := range lengths {
		trace := random.Lively(r, ticks)
		want, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)
		got := judge.Verdicts([][]float64{trace["p"], trace["q"], trace["x"]}, ticks)
		if !slices.Equal(want, got) {
			t.Fatalf("%v on %d ticks:\n got %v\nwant %v", f, ticks, got, want)
		}
	}
}

func TestVerdictsAreTheOraclesAroundTheEndOfAWord(t *testing.T) {
	shape := random.Shape{Bounds: []int64{0, 1, 3, 64, 65}, EndlessPast: true}
	for seed := range int64(150) {
		maker := random.Maker{Shape: shape, Rand: rand.New(rand.NewSource(seed))}
		f := maker.Formula(2)
		p := plan.New(memory.DefaultLimit)
		root := p.Add(f)
		judge := offline.NewJudge(p, root, offline.NewTerms(p, columnOf, offline.NewGlossary(p)))
		requireOracleVerdicts(t, f, judge, maker.Rand, 130, 1, 64, 63)
	}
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
			terms := offline.NewTerms(p, columnOf, offline.NewGlossary(p))
			require.Equal(t, blockwise, terms.Bytes() == 0, "only a term that goes tick by tick has state")
			judge := offline.NewJudge(p, root, terms)
			requireOracleVerdicts(t, f, judge, rand.New(rand.NewSource(1)), 2*offline.Block+7, 5, offline.Block)
		}
	}
}

func TestSamplesAreMissingPastTheEndOfAColumn(t *testing.T) {
	p := plan.New(memory.DefaultLimit)
	earlier := p.Add(stl.MustParse("ago[1](p) > 0")).X
	terms := offline.NewTerms(p, columnOf, offline.NewGlossary(p))
	terms.Start([][]float64{{4, 5}}, 4)
	require.True(t, terms.Next())
	values := terms.Values(terms.Slot(earlier))
	require.Equal(t, []float64{4, 4, 5}, values[:3])
	require.True(t, math.IsNaN(values[3]))
	require.False(t, terms.Next())
}
