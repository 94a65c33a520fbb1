package explicit

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

func TestAnUnknownOperatorFailsByName(t *testing.T) {
	const unknown = stl.Op(99)
	e := evaluator[kleene.Value]{logic: kleeneLogic}
	phi := func(int) kleene.Value { return kleene.True }
	for name, use := range map[string]func(){
		"a function":           func() { pointwise(unknown, [][]float64{{7}, {4}}) },
		"a term of no numbers": func() { pointwise(unknown, nil) },
		"a comparison":         func() { comparisonVerdict(unknown, exactly(1), exactly(2)) },
		"a margin":             func() { comparisonMargin(unknown, exactly(1), exactly(2)) },
		"a connective":         func() { e.defineConnective(unknown, phi) },
		"a future operator":    func() { e.defineFuture(unknown, stl.From(0), phi) },
		"a past operator":      func() { e.definePast(unknown, stl.From(0), phi) },
	} {
		assert.PanicsWithValue(t, "explicit: the oracle has no definition of the operator Op(99)", use, name)
	}
	assert.PanicsWithValue(t, noDefinition(0), func() { e.defineAtom(stl.Formula{}) })
	assert.PanicsWithValue(t, noDefinition(0), func() { e.defineExpr(stl.Expr{}) })
}

// A new operator fails this test until it is in the formula, and then until the oracle defines it.
func TestEveryOperatorIsDefined(t *testing.T) {
	f := stl.MustParse(`
		(true -> false) and (p <-> not missing(p)) and (mode == "RUN" or x != 1)
		and next eventually always prev once historically rise(fall(p))
		and (p until p) and (p until_excl p) and (p unless p) and (p since p) and (p since_excl p)
		and -x + x < x - x and x * x <= x / x and delta(x) > ago[1](x)
		and abs(sqrt(exp(log(floor(sin(cos(x))))))) >= min(max(x, x), pow(atan2(x, x), mod(x, x)))`)
	p, x, all := stl.Flag("p"), stl.Signal("x"), stl.From(0)
	terms := stl.SumOf(
		stl.Rate("x", time.Second), stl.MinOf(x, x, x), stl.MaxOf(x, x, x), stl.MeanOf(x, x),
		stl.Count(all, p), stl.Duration(all, p, time.Second), stl.Fraction(all, p),
		stl.Sum(all, x), stl.Integral(all, x, time.Second), stl.Mean(all, x), stl.Stddev(all, x),
		stl.MinOver(all, x), stl.MaxOver(all, x), stl.First(x), stl.Last(x), stl.Increase(all, x))
	f = stl.And(f, stl.Sampled("mode"), stl.Bit(terms, 1))
	trace := Trace{"p": {1, 0}, "x": {1, 2}}.WithText("mode", []string{"RUN", "IDLE"})
	_, err := Verdicts(f, trace)
	require.NoError(t, err)
	_, err = Margins(f, trace)
	require.NoError(t, err)

	used := map[stl.Op]bool{}
	noteOps(used, []stl.Formula{f}, nil)
	for value := range 256 {
		op := stl.Op(value)
		isOperator := !strings.HasPrefix(op.String(), "Op(")
		assert.Equal(t, isOperator, used[op], "%v", op)
	}
}

func noteOps(used map[stl.Op]bool, formulas []stl.Formula, exprs []stl.Expr) {
	for _, f := range formulas {
		used[f.Op()] = true
		noteOps(used, f.Operands(), f.Terms())
	}
	for _, e := range exprs {
		used[e.Op()] = true
		noteOps(used, e.Formulas(), e.Operands())
	}
}
