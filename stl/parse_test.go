package stl_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

var options = []stl.Option{stl.WithPeriod(100 * time.Millisecond), stl.WithConst("W", 7), stl.WithConst("half", 0.5)}

// readings maps text to the same formula with its grouping spelled out.
var readings = map[string]string{
	"p or q and r -> s":      "(p or (q and r)) -> s",
	"p || q && !r implies s": "(p or (q and (not r))) -> s",
	"p iff q":                "p <-> q",
	"p and q until[0,1] r":   "p and (q until[0,1] r)",
	"not p since_excl q":     "(not p) since_excl[0,inf] q",
	"always[0,1] p and q":    "(always[0,1] p) and q",
	"not x > 0":              "not (x > 0)",
	"prev next x != 1":       "prev (next (x != 1))",
	"a - b - c > a / b / c":  "((a - b) - c) > ((a / b) / c)",
	"z > 2*x + 3*-y":         "z > ((2 * x) + (3 * (-y)))",
	"-x * y < -3":            "((-x) * y) < (-3)",
	"x<-3":                   "x < -3",
	"x-1>0":                  "(x - 1) > 0",
	"G[0:1] F > 2.5e-3":      "always[0,1] (`F` > 0.0025)",
	"G (p -> F[1,2] q)":      "always (p -> eventually[1,2] q)",
	"U U[0,1] S":             "`U` until[0,1] `S`",
	"H(p) S (O[2,inf] q)":    "(historically p) since (once[2,inf] q)",
	"min(min, max) > abs":    "min(`min`, `max`) > `abs`",
	"F[0.3s,1.5s] p":         "eventually[3,15] p",
	"F[0s,1min] p":           "eventually[0,600] p",
	"F[100000us,1e3] p":      "eventually[1,1000] p",
	"F[1,W] x > W + half":    "eventually[1,7] x > 7 + .5",
	"высота.м > ऊँचाई_2 # a comment":  "`высота.м` > `ऊँचाई_2`",
	"`sink rate (m/s)` < `and` + inf": "(`sink rate (m/s)`) < (`and` + `inf`)",
	"\ufeffperiod\r\n> let":           "`period` > `let`",
}

func TestPrecedenceAndSpellings(t *testing.T) { checkReadings(t, readings) }

func checkReadings(t *testing.T, readings map[string]string) {
	for text, spelledOut := range readings {
		got, err := stl.Parse(text, options...)
		require.NoError(t, err, text)
		assert.True(t, stl.MustParse(spelledOut).Equal(got), "%s reads as %v", text, got)
	}
}

func TestTextMeansWhatTheConstructorsBuild(t *testing.T) {
	p, q, x, two, in := stl.Flag("p"), stl.Flag("q"), stl.Signal("x"), stl.Number(2), stl.Between(1, 2)
	for text, want := range map[string]stl.Formula{
		"true and false and p":                 stl.And(stl.True(), stl.False(), p),
		"(p or q) or not p":                    stl.Or(stl.Or(p, q), stl.Not(p)),
		"(p -> q) <-> p":                       stl.Iff(stl.Implies(p, q), p),
		"next prev p":                          stl.Next(stl.Prev(p)),
		"always eventually[1,2] p":             stl.Always(stl.From(0), stl.Eventually(in, p)),
		"historically[3,inf] once[1,2] p":      stl.Historically(stl.From(3), stl.Once(in, p)),
		"p until[1,2] (p until_excl[1,2] q)":   stl.Until(in, p, stl.UntilExcl(in, p, q)),
		"(p since[1,2] q) since_excl[1,2] q":   stl.SinceExcl(in, stl.Since(in, p, q), q),
		"x + 2 < x - (2 - x)":                  stl.Less(stl.Add(x, two), stl.Sub(x, stl.Sub(two, x))),
		"x * 2 <= x / -2":                      stl.LessEqual(stl.Mul(x, two), stl.Div(x, stl.Number(-2))),
		"-x > -(2)":                            stl.Greater(stl.Neg(x), stl.Neg(two)),
		"abs(x) >= sqrt(delta(x))":             stl.GreaterEqual(stl.Abs(x), stl.Sqrt(stl.Delta(x))),
		"min(x, 2) == max(2, x) or x != 1e+20": stl.Or(stl.Equal(stl.Min(x, two), stl.Max(two, x)), stl.NotEqual(x, stl.Number(1e20))),
	} {
		assert.True(t, want.Equal(stl.MustParse(text)), text)
		assert.Equal(t, text, want.String())
	}
}

var mistakes = map[string]string{
	"":                           "line 1, column 1, at the end of the text: expected a signal, a number or a formula",
	"p and\n\tq q":               `line 2, column 4, at "q": expected an operator or the end of the formula`,
	"é > ?":                      `line 1, column 5, at "?": expected a signal`,
	"(p and (q)":                 "the ) that closes the ( of line 1, column 1",
	"p -> q -> s":                `column 8, at "->": a chain is ambiguous and needs parentheses: write (a -> b) -> c or a -> (b -> c)`,
	"p -> q <-> s":               "needs parentheses",
	"p until[0,1] q since r":     "needs parentheses",
	"0 < x < 1":                  "comparisons do not chain",
	"x = 1":                      "equality is written ==",
	"p & q":                      "and is written",
	"`open > 1":                  "closing backquote",
	"`` > 1":                     "a backquote needs a name",
	"caf\xe9 > 1":                "UTF-8",
	"x + 1":                      `column 1, at "x + 1": expected a formula, but this is a number`,
	"p and W":                    `column 7, at "W": expected a formula`,
	"1 + (p and q) > 0":          `column 6, at "p and q": expected a number for +`,
	"tan(x) > 0":                 `at "tan": expected an operator or one of abs`,
	"alway[0,1] p":               `at "alway"`,
	"G x > 0":                    "expected [ or ( after G",
	"abs(x, y) > 0":              `expected ")"`,
	"door == false":              "stands alone, as x or not x",
	"x > 1e999":                  "too large",
	"next[1,2] p":                `at "["`,
	"once[2,1] p":                `column 1, at "once[2,1] p": once[2,1]: reversed bounds: 2 is after 1`,
	"F[-1,1] p":                  `column 3, at "-": negative bound`,
	"F[3] p":                     `expected "," and an upper bound`,
	"F[0,3) p":                   `expected "]"`,
	"F[inf,inf] p":               "expected a bound",
	"F[0,n] p":                   "the name of a const",
	"F[0,1.5] p":                 "whole number of ticks",
	"F[0,half] p":                "half is 0.5",
	"F[0,250ms] p":               `column 5, at "250ms": the duration 250ms is not a whole number of periods of 100ms`,
	"F[0,1e-10s] p":              "whole number of nanoseconds",
	"F[0,1e999999999s] p":        "overflows",
	"F[0,3days] p":               "expected a duration",
	"F[0,9223372036854775808] p": "overflow",
	"p or F[0,9223372036854775807] next p": `column 6, at "F[0,9223372036854775807] next p": eventually[0,9223372036854775807]: ` +
		"the sum of the nested bounds overflows",
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	for text, want := range mistakes {
		_, err := stl.Parse(text, options...)
		assert.ErrorContains(t, err, want, text)
		var placed *stl.Error
		assert.ErrorAs(t, err, &placed, text)
	}
	_, err := stl.Parse("F[0,1s] p")
	assert.ErrorContains(t, err, `line 1, column 5, at "1s": a duration needs a period`)
	assert.Panics(t, func() { stl.MustParse("p and") })
}

func TestBadOptions(t *testing.T) {
	for want, option := range map[string]stl.Option{
		"period must be above 0":                       stl.WithPeriod(0),
		"const c: the constant NaN is not a finite nu": stl.WithConst("c", math.NaN()),
		"an option is nil":                             nil,
	} {
		_, err := stl.Parse("p", option)
		assert.ErrorContains(t, err, want)
	}
}

func TestNestingLimit(t *testing.T) {
	for name, nest := range map[string]func(n int) string{
		"not":         func(n int) string { return strings.Repeat("!", n) + "p" },
		"parentheses": func(n int) string { return strings.Repeat("(", n) + "p" + strings.Repeat(")", n) },
		"and":         func(n int) string { return strings.Repeat("p&&(", n) + "p" + strings.Repeat(")", n) },
		"minus":       func(n int) string { return strings.Repeat("-", n) + "x > 0" },
		"abs":         func(n int) string { return "0 < " + strings.Repeat("abs(", n) + "x" + strings.Repeat(")", n) },
		"sum":         func(n int) string { return strings.Repeat("x+", n) + "x > 0" },
	} {
		f, err := stl.Parse(nest(1000))
		require.NoError(t, err, name)
		assert.True(t, f.Equal(stl.MustParse(f.String())), name)
		for _, n := range []int{1001, 200_000} {
			_, err = stl.Parse(nest(n))
			assert.ErrorContains(t, err, "limit of 1,000 levels", name)
		}
	}
	assert.Len(t, stl.MustParse(strings.Repeat("p and ", 5000)+"p").Operands(), 5001, "a flat chain does not nest")
}

func TestTextLimit(t *testing.T) {
	text := "p" + strings.Repeat(" ", 1<<20-1)
	_, err := stl.Parse(text)
	require.NoError(t, err)
	_, err = stl.Parse(text + " ")
	assert.ErrorContains(t, err, "limit of 1 MiB")
	_, err = stl.ParseSpec(text + " ")
	assert.ErrorContains(t, err, "limit of 1 MiB")
}

func FuzzParse(f *testing.F) {
	for _, seeds := range []map[string]string{
		readings, mistakes, specMistakes, newReadings, newMistakes, warned, {landing: "", plant: ""},
	} {
		for text := range seeds {
			f.Add(text)
		}
	}
	for _, seeds := range []map[string]string{expansions, mistakesOfVersion3, suspects} {
		for text := range seeds {
			f.Add(text)
		}
	}
	for bound := range bounds {
		f.Add(withBound(bound))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if formula, err := stl.Parse(text, options...); err == nil {
			checkRoundTrip(t, formula)
		}
		if spec, err := stl.ParseSpec(text); err == nil {
			for _, r := range spec.Requirements {
				checkRoundTrip(t, r.Formula)
			}
			require.NoError(t, spec.Err())
			checkAlways(t, text, spec)
		}
	})
}
