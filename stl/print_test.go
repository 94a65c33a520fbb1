package stl_test

import (
	"flag"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/stl"
)

// TestMain fixes the seed. Pass -rapid.seed=0 -rapid.checks=N to search afresh.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func checkRoundTrip(t require.TestingT, f stl.Formula) {
	require.NoError(t, f.Err())
	text := f.String()
	if len(text) > 1<<20 {
		require.True(t, strings.HasSuffix(text, "…"))
		return
	}
	back, err := stl.Parse(text)
	require.NoError(t, err, text)
	require.True(t, f.Equal(back), "%s reads back as %v", text, back)
}

func TestPrintThenParse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			checkRoundTrip(t, drawFormula(t, 4))
		}
	})
}

func oneOf[T any](t *rapid.T, choices ...T) T {
	return choices[rapid.IntRange(0, len(choices)-1).Draw(t, "choice")]
}

func drawName(t *rapid.T) string {
	return oneOf(t, "x", "F", "U", "S", "min", "and", "true", "inf", "let", "a.b", "e5", "1st", "a b", "#", "\xff", "a\nb", "\ufeff",
		"unless", "ago", "rise", "missing", "ticks", "q[0]", "F[1]", "ago[2]", "unless[0]", "next[0]", "a[0].b[12]", "q[", `"`,
		"count", "where", "from", "every", "mean[0]", "q[i]", "q[0..3]", "a..b", "rate", "0x1F",
		rapid.StringMatching("[^`\r]{1,4}").Draw(t, "name"))
}

func drawExpr(t *rapid.T, depth int) stl.Expr {
	switch rapid.IntRange(0, 1+4*min(depth, 1)).Draw(t, "kind") {
	case 0:
		return stl.Signal(drawName(t))
	case 1:
		return stl.Number(rapid.Float64().Draw(t, "number"))
	case 2:
		return oneOf(t, stl.Neg, stl.Abs, stl.Sqrt, stl.Delta, stl.Exp, stl.Log, stl.Floor, stl.Sin, stl.Cos,
			func(x stl.Expr) stl.Expr { return stl.Ago(rapid.Int64Min(0).Draw(t, "ago"), x) })(drawExpr(t, depth-1))
	case 3:
		return drawAggregate(t, depth)
	case 4:
		operands := []stl.Expr{drawExpr(t, depth-1), stl.Rate(drawName(t), drawPeriod(t)), drawExpr(t, 0)}
		return oneOf(t, stl.MinOf, stl.MaxOf, stl.SumOf, stl.MeanOf)(operands[:oneOf(t, 1, 2, 3)]...)
	default:
		return oneOf(t, stl.Sub, stl.Div, stl.Add, stl.Mul, stl.Min, stl.Max, stl.Pow, stl.Atan2, stl.Mod)(drawExpr(t, depth-1), drawExpr(t, depth-1))
	}
}

func drawPeriod(t *rapid.T) time.Duration {
	return oneOf(t, time.Hour, 90*time.Second, time.Duration(rapid.Int64Min(1).Draw(t, "period")))
}

func drawAggregate(t *rapid.T, depth int) stl.Expr {
	x := drawExpr(t, depth-1)
	condition := func() stl.Formula {
		p := stl.Flag(drawName(t))
		return oneOf(t, p, stl.Implies(stl.Prev(p), p), stl.Less(x, drawExpr(t, 0)))
	}
	in := oneOf(t, stl.From(0), stl.From(2), stl.Between(0, 5))
	e := oneOf(t, stl.Count(in, condition()), stl.Duration(in, condition(), drawPeriod(t)), stl.Fraction(in, condition()),
		stl.Sum(in, x), stl.Integral(in, x, drawPeriod(t)), stl.Mean(in, x), stl.Stddev(in, x),
		stl.MinOver(in, x), stl.MaxOver(in, x), stl.First(x), stl.Last(x), stl.Increase(in, x))
	if e.Interval() == stl.From(0) && oneOf(t, false, true) {
		e = e.From(condition())
	}
	if e.Op() != stl.OpIncrease && oneOf(t, false, true) {
		e = e.Where(condition())
	}
	return e
}

func drawFormula(t *rapid.T, depth int) stl.Formula {
	sub := func() stl.Formula { return drawFormula(t, depth-1) }
	lo := rapid.Int64Range(0, 1e15).Draw(t, "lo")
	in := oneOf(t, stl.Between(lo, 2*lo), stl.From(lo))
	switch rapid.IntRange(max(0, 5-5*depth), 7).Draw(t, "kind") {
	case 0:
		return oneOf(t, stl.And, stl.Or)(sub(), sub(), oneOf(t, stl.True(), stl.False()))
	case 1:
		return oneOf(t, stl.Until, stl.UntilExcl, stl.Since, stl.SinceExcl, stl.Unless)(in, sub(), sub())
	case 2:
		return oneOf(t, stl.Always, stl.Eventually, stl.Once, stl.Historically)(in, sub())
	case 3:
		return oneOf(t, stl.Implies, stl.Iff)(sub(), sub())
	case 4:
		return oneOf(t, stl.Not, stl.Next, stl.Prev, stl.Rise, stl.Fall)(sub())
	case 5:
		bit := func(name string) stl.Formula { return stl.Bit(stl.Signal(name), oneOf(t, 0, 63)) }
		return oneOf(t, stl.Flag, stl.Missing, stl.Sampled, bit)(drawName(t))
	case 6:
		name := stl.Signal(oneOf(t, "gear.mode", "state[3]", "flight mode")) // none that drawName makes a number
		text := stl.Text(oneOf(t, "RUN", `\`, `"`, "`", "#", "\xff", "\r\n", rapid.StringN(1, 4, -1).Draw(t, "text")))
		compare := oneOf(t, stl.Equal, stl.NotEqual)
		return oneOf(t, compare(name, text), compare(text, name))
	default:
		compare := oneOf(t, stl.Less, stl.LessEqual, stl.Greater, stl.GreaterEqual, stl.Equal, stl.NotEqual)
		return compare(drawExpr(t, 3), drawExpr(t, 3))
	}
}
