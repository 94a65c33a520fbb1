package stl_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

func TestTextAndConstructorsAgree(t *testing.T) {
	x, y, z := stl.Signal("x"), stl.Signal("y"), stl.Signal("z")
	p, q, r := stl.Flag("p"), stl.Flag("q"), stl.Flag("r")
	all, window := stl.From(0), stl.Between(1, 2)
	exprs := map[string]stl.Expr{
		"rate(x)":                   stl.Rate("x", time.Second),
		"count[1,2](p)":             stl.Count(window, p),
		"count(p where q)":          stl.Count(all, p).Where(q),
		"count(p from q)":           stl.Count(all, p).From(q),
		"count(p where q from r)":   stl.Count(all, p).From(r).Where(q),
		"duration[1s,2s](p)":        stl.Duration(window, p, time.Second),
		"fraction(p)":               stl.Fraction(all, p),
		"sum(x)":                    stl.Sum(all, x),
		"integral(x)":               stl.Integral(all, x, time.Second),
		"mean [1:2] (x)":            stl.Mean(window, x),
		"stddev(x)":                 stl.Stddev(all, x),
		"min(x)":                    stl.MinOver(all, x),
		"max[1,inf](x)":             stl.MaxOver(stl.From(1), x),
		"first(x from p)":           stl.First(x).From(p),
		"last(x where p)":           stl.Last(x).Where(p),
		"increase(x)":               stl.Increase(all, x),
		"min(x, y)":                 stl.Min(x, y),
		"max(x, y)":                 stl.MaxOf(x, y),
		"min(x, y, z)":              stl.MinOf(x, y, z),
		"max(x, y, z)":              stl.MaxOf(x, y, z),
		"sum(x, y)":                 stl.SumOf(x, y),
		"mean(x, y)":                stl.MeanOf(x, y),
		"30min":                     stl.Number(1800),
		"-300ms":                    stl.Number(-0.3),
		"7d":                        stl.Number(604800),
		"0x1F":                      stl.Number(31),
		"0x1e+3":                    stl.Add(stl.Number(30), stl.Number(3)),
		"ago[0x1e](x)":              stl.Ago(30, x),
		"count(G where F from U)":   stl.Count(all, stl.Flag("G")).Where(stl.Flag("F")).From(stl.Flag("U")),
		"sum(where where from)":     stl.Sum(all, stl.Signal("where")).Where(stl.Flag("from")),
		"count[0]":                  stl.Signal("count[0]"),
		"`q[i]`":                    stl.Signal("q[i]"),
		"max(c[2..2].v)":            stl.Signal("c[2].v"),
		"max(U[0..1])":              stl.Max(stl.Signal("U[0]"), stl.Signal("U[1]")),
		"sum(x, a[1].b[1..2], 2*y)": stl.SumOf(x, stl.Signal("a[1].b[1]"), stl.Signal("a[1].b[2]"), stl.Mul(stl.Number(2), y)),
	}
	for text, want := range exprs {
		f, err := stl.Parse(text+" > w", stl.WithPeriod(time.Second))
		require.NoError(t, err, text)
		for otherText, other := range exprs {
			assert.Equal(t, text == otherText, f.Equal(stl.Greater(other, stl.Signal("w"))), "%s and %s", text, otherText)
		}
		checkRoundTrip(t, stl.Greater(want, x))
	}
	assert.False(t, stl.MustParse("rate(x every 1s) > 0").Equal(stl.MustParse("rate(x every 2s) > 0")))
	assert.False(t, stl.MustParse("duration(p every 1s) > 0").Equal(stl.MustParse("duration(p every 2s) > 0")))
	assert.True(t, stl.MustParse("sampled(x) and bit(y, 1+2)").Equal(stl.And(stl.Sampled("x"), stl.Bit(y, 3))))
}

func TestFaultsOfTheNewConstructors(t *testing.T) {
	x, p := stl.Signal("x"), stl.Flag("p")
	for want, e := range map[string]stl.Expr{
		"looks ahead":              stl.Sum(stl.From(0), x).Where(stl.Not(stl.Next(p))),
		"both bounds and a from":   stl.Sum(stl.From(1), x).From(p),
		"has a where already":      stl.Last(x).Where(p).Where(p),
		"only an aggregate takes":  x.From(p),
		"increase takes no where":  stl.Increase(stl.From(0), x).Where(p),
		"must be above 0":          stl.Rate("x", 0),
		"reversed bounds":          stl.Duration(stl.Between(2, 1), p, time.Second).Where(p),
		"at least one operand":     stl.MinOf(),
		"empty formula":            stl.First(x).From(stl.Formula{}),
		"is no number, which mean": stl.Mean(stl.From(0), stl.Text("a")),
	} {
		assert.ErrorContains(t, stl.Less(e, x).Err(), want)
	}
	assert.ErrorContains(t, stl.Bit(x, 64).Err(), "to 63")
	assert.ErrorContains(t, stl.AtEnd("r", stl.Next(p)).Formula.Err(), "looks ahead")
}

// expansions maps a spec to its requirements, written out.
var expansions = map[string]string{
	"let near(x, goal) = abs(x - goal) < 1 require r: near(a, b + 1)":                      "r: abs(a - (b + 1)) < 1",
	"let both(p, q) = p and q require r: both(a or b, not c)":                              "r: (a or b) and not c",
	`let is(s, t) = s == t require r: is(mode, "RUN")`:                                     `r: mode == "RUN"`,
	"period 1s let in(p, d) = F[0,d] p require r: in(a, 1min) and in(b, 2 ticks)":          "r: eventually[0,60] a and eventually[0,2] b",
	"let f(d) = G[1,d] p let g(e) = f(e) require r: g(inf) and g(2*(1+1))":                 "r: always[1,inf] p and always[1,4] p",
	"period 1s let f(d) = ago[d](x) < d require r: f(2min)":                                "r: ago[120](x) < 120",
	"let f(d) = F[0,2*d ticks] p require r: f(1+2)":                                        "r: eventually[0,6] p",
	"let twice(d) = 2*d require r: F[0,twice(3)] x > twice(3)":                             "r: eventually[0,6] x > 2 * 3",
	"let f(x) = x > y let g(y) = f(y) require r: g(a) and x":                               "r: a > y and x",
	"const x = 1 let f(x) = x > 0 require r: f(a) and b > x":                               "r: a > 0 and b > 1",
	"let f(x) = -x require r: f(f(a)) > 0":                                                 "r: --a > 0",
	"let hot(i) = t[i+1].c > 9 require r: hot(2)":                                          "r: t[3].c > 9",
	"let hot(m) = m.t > m.limit[0] require r: hot(motor[1])":                               "r: motor[1].t > motor[1].limit[0]",
	"let spread(c) = max(c) - min(c) require r: spread(v[0..2]) < 1":                       "r: max(v[0], v[1], v[2]) - min(v[0], v[1], v[2]) < 1",
	"let total(c) = sum(c.v) require r: total(cell[0..1]) < 1":                             "r: sum(cell[0].v, cell[1].v) < 1",
	"let dead(s) = not sampled(s) and missing(s) require r: dead(gps)":                     "r: not sampled(gps) and missing(gps)",
	"const n = 2 require r: sum(m[0..n-1][n..3]) > 0":                                      "r: sum(m[0][2], m[0][3], m[1][2], m[1][3]) > 0",
	"require ok[i in 0..1]: m[i+1].rpm > i require z: i":                                   "ok[0]: m[1].rpm > 0; ok[1]: m[2].rpm > 1; z: i",
	"require ok[i in 1..2] at end: bit(w, i-1) and once[0,i] p":                            "ok[1] at end: bit(w, 0) and once[0,1] p; ok[2] at end: bit(w, 1) and once[0,2] p",
	"require d[i in 0..1][j in i+1..2]: x[i] < x[j]":                                       "d[0][1]: x[0] < x[1]; d[0][2]: x[0] < x[2]; d[1][2]: x[1] < x[2]",
	"const lim[0] = 5 const lim[1] = 7 require r[i in 0..1]: F[0,lim[i]] x<lim[i]":         "r[0]: eventually[0,5] x < 5; r[1]: eventually[0,7] x < 7",
	"let f(k) = q[2*k] require r[i in 1..1]: f(i+1)":                                       "r[1]: q[4]",
	"let p = x > 0 require a at end: p require b: p":                                       "a at end: x > 0; b: x > 0",
	"signal x: hold require at at end: at signal y: hold let f(a) = a require end: f(end)": "at at end: at; end: end",
	"const d = 90s require r: x < d":                                                       "r: x < 90",
	"period 1d unit d require r: F[0,7] p":                                                 "r: eventually[0,7] p",
	"require r: let unless (q)":                                                            "r: let unless q",
	"require r: require unless at":                                                         "r: require unless at",
	"const a..b = 2 require r: F[0,a..b] ago[a..b](x) > 0":                                 "r: eventually[0,2] ago[2](x) > 0",
}

func TestExpansions(t *testing.T) {
	for text, want := range expansions {
		spec, err := stl.ParseSpec(text)
		if !assert.NoError(t, err, text) {
			continue
		}
		var got []string
		for _, r := range spec.Requirements {
			if r.IsAtEnd() {
				r.Name += " at end"
			}
			got = append(got, fmt.Sprintf("%s: %v", r.Name, r.Formula))
		}
		assert.Equal(t, want, strings.Join(got, "; "), text)
	}
}

func TestRepeatsHaveAGroupAndOriginsThatAreFilledIn(t *testing.T) {
	spec, err := stl.ParseSpec(`let near(x, goal) = abs(x - goal) < max(c[0..1].v)
		signal c[0..9].v: hold 5s
		require ok[i in 2..3]: always near(m[i+1].rpm, set + i)
		require ok[7]: always p`)
	require.NoError(t, err)
	assert.Empty(t, spec.Warnings)
	assert.Len(t, spec.Declarations, 10)
	assert.Equal(t, stl.Declaration{Hold: 5 * time.Second}, spec.Declarations["c[9].v"])
	assert.Equal(t, "ok", spec.Requirements[1].Group())
	assert.Empty(t, spec.Requirements[2].Group())

	f := spec.Requirements[1].Formula
	assert.Equal(t, "always near(m[4].rpm, set + 3)", f.Origin().Text)
	call := f.Operands()[0]
	want := stl.Origin{Line: 1, Column: 21, Text: "abs(m[4].rpm - (set + 3)) < max(c[0..1].v)", Name: "near(m[4].rpm, set + 3)"}
	assert.Equal(t, want, call.Origin())
	assert.Equal(t, "c[1].v", call.Terms()[1].Operands()[1].Origin().Text)
}

func TestARequirementAtEndIsNotWrappedInAlways(t *testing.T) {
	spec, err := stl.ParseSpec("require r at end: mean(x) < 1", stl.WithAlways())
	require.NoError(t, err)
	assert.Equal(t, "mean(x) < 1", spec.Requirements[0].Formula.String())
}

// mistakesOfVersion3 maps a spec to the text at which its error points, a bar, and a part of the error.
var mistakesOfVersion3 = map[string]string{
	"require r: count(p and F[0,2] q) < 3":                 "F[0,2] q|looks ahead, which nothing inside count may do: look back",
	"require r: sum(x from next q) < 3":                    "next q|looks ahead",
	"require r at end: p or always q":                      "always q|nothing in a requirement at end",
	"require r: sum[0,5](x from p) < 3":                    "sum[0,5](x from p)|leave one out",
	"require r: last[0,5](x) < 3":                          "last[0,5](x)|takes no bounds",
	"require r: increase(x where p) < 3":                   "increase(x where p)|takes no where",
	"require r: duration(p) < 3":                           "duration|needs a period: state one",
	"require r: rate(x every 1s) < 3":                      "rate|needs a period",
	"period 1s require r: rate(x every 2s) < 3":            "2s|which is 1s",
	"period 1s require r: rate(x + 1) < 3":                 "x + 1|the name of a signal",
	"require r: count(x + 1) < 3":                          "x + 1|compare it",
	"require r: mean(x > 1) < 3":                           "x > 1|count, duration and fraction take a formula",
	"require r: count(p, q) < 3":                           ",|as in count(p) or",
	"require r: sum(x from p where q) < 3":                 "where|sum(x where q from r)",
	"require r: max[0,5](x, y) < 3":                        ",|one inside the other",
	"require r: max(x, y where p) < 3":                     "where|one inside the other",
	"require r: mean[5s](x) < 3":                           "mean[5s]|as in mean[0,5s](x)",
	"require r: bit(x)":                                    ")|as in bit(x, n)",
	"require r: bit(x, y)":                                 "bit(x, y)|whole constant",
	"require r: bit(x, 1.5)":                               "bit(x, 1.5)|whole constant",
	"require r: alt < 100m":                                "100m|metres",
	"const top = 100m require r: alt < top":                "top|metres",
	"require r: v < 5kg":                                   "5kg|the signal's own unit",
	"const n = 5 ticks require r: v < n":                   "n|only a bound",
	"let d = 5s const c = d require r: F[0,c] p":           "d|one number and its unit",
	"require r: x == 0x20000000000001":                     "0x20000000000001|bit(x, n)",
	"require r: c[0..3] < 1":                               "c[0..3]|only min, max, sum and mean",
	"require r: mean[0,5](c[0..3]) < 1":                    "c[0..3]|with no bounds",
	"require r: max(c[0..3] + 1) < 1":                      "c[0..3]|a range stands for several",
	"require r: max(c[3..0]) < 1":                          "c[3..0]|lower end first",
	"require r: max(c[0..]) < 1":                           "c[0..]|each end",
	"require r: max(c[0..999][0..999]) < 1":                "c[0..999][0..999]|at most 10,000",
	"require r: c[1s] < 1":                                 "1s|no unit",
	"require r: c[1/2] < 1":                                "1/2|this is 0.5",
	"require r: c[1 2] < 1":                                "2|the end of the index",
	"require r[i in 0..1]: c[i-1] < 1":                     "0-1|(in the requirement r[0])",
	"require r[i in 0..1000000000]: p[i]":                  "r[i in 0..1000000000]|at most 10,000",
	"require r[i in 0..999][j in 0..999]: p[i]":            "r[i in 0..999][j in 0..999]|at most 10,000",
	"require r[0..3]: p":                                   "r[0..3]|as in ok[i in 0..3]",
	"require r[i in 0..1, j in 0..1]: p":                   "[|ok[i in 0..3][j in 0..1]",
	"require r[i in 0..1][i in 0..1]: p":                   "r[i in 0..1][i in 0..1]|two indexes",
	"require r[1]: p require r[i in 0..1]: q[i]":           "r[i in 0..1]|r[1] is defined twice",
	"require r at start: p":                                `start|expected "end"`,
	"let f(x) = x and f(x) require r: f(p)":                "f|cannot call itself",
	"let g(x) = x let f(x) = g(f(x)) require r: p":         "f|cannot call itself",
	"let f(x) = g(x) let g(x) = f(x) require r: p":         "g|a let that is defined earlier",
	"let f(x) = x < c const c = 1 require r: f(y)":         "c|used before its definition",
	"let f(x) = x requier a: p require r: p":               "requier|the next statement",
	"let f(x, x) = x require r: p":                         "x|two parameters",
	"let f() = x require r: p":                             ")|the name of a parameter",
	"let mean(x) = x require r: p":                         "mean|choose another name",
	"let q[i] = x require r: p":                            "q[i]|give it a parameter",
	"let f(x, y) = x < y require r: f(a)":                  "f(a)|each parameter of f(x, y)",
	"let f(x) = x require r: f":                            "f|as in f(x)",
	"let f = x require r: f(a)":                            "f|has no parameters",
	"let f(x) = x + 1 > 0 require r: f(a > b)":             "a > b|expected a number for +, but this is a formula (in the call f(a > b) on line 1)",
	"let f(x) = x + 1 require r: f(a)":                     "f(a)|expected a formula",
	"let f(d) = F[0,d] p require r: f(speed)":              "speed|expected a bound",
	"let f(d) = F[0,d] p require r: f(2 > 1)":              ">|used as a bound",
	"let f(d) = x < d require r: f(2 ticks)":               "ticks|used outside a bound",
	"let f(m) = m.t > 0 require r: f(a + b)":               "m.t|whose argument is no name",
	`let f(m) = m == "a" require r: f(x) and x > 0`:        "x > 0|one or the other",
	"signal c[0..3]: hold signal c[2]: event require r: p": "c[2]|defined twice",
}

func TestMistakesOfVersion3HaveAPlaceAndACure(t *testing.T) {
	for text, want := range mistakesOfVersion3 {
		at, message, _ := strings.Cut(want, "|")
		_, err := stl.ParseSpec(text)
		var fault *stl.Error
		if assert.ErrorAs(t, err, &fault, text) {
			assert.Equal(t, at, fault.Origin.Text, text)
			assert.ErrorContains(t, err, message, text)
		}
	}
	_, err := stl.ParseSpec("let f(p) = duration(p) require r: f(q) < 3")
	assert.ErrorIs(t, err, stl.ErrNoPeriod)
}

// doubling returns forty lets, each of which has the given body. In that, f is the let before.
func doubling(body string) string {
	text := "let f0(x) = x + 1\n"
	for i := range 40 {
		text += fmt.Sprintf("let f%d(x) = %s\n", i+1, strings.ReplaceAll(body, "f", fmt.Sprint("f", i)))
	}
	return text + "require r: always f40(y) > 0"
}

var hugeSpecs = map[string]string{
	"doubling": doubling("f(x) + f(x + 1)"),
	"nested":   doubling("f(f(x))"),
	"repeated": "require r[i in 0..9999]: always sum(c[i][0..9999]) > 0",
}

func TestExpansionHasALimit(t *testing.T) {
	for name, text := range hugeSpecs {
		_, err := stl.ParseSpec(text)
		assert.ErrorContains(t, err, "limit of 1,000,000 tokens", name)
	}

	spec, err := stl.ParseSpec("require r[i in 0..9999]: always abs(cell[i].v - cell[i+1].v) < 0.1")
	require.NoError(t, err)
	assert.Len(t, spec.Requirements, 10_000)

	// An argument is one node however often it is used, so this is forty nodes.
	_, err = stl.ParseSpec("let f(x) = x + x require r: " + strings.Repeat("f(", 40) + "y" + strings.Repeat(")", 40) + " > 0")
	assert.NoError(t, err)
}

func BenchmarkRefusalOfAHugeExpansion(b *testing.B) {
	for name, text := range hugeSpecs {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				_, err := stl.ParseSpec(text)
				require.Error(b, err)
			}
		})
	}
}

func TestTotalsOfHeldSignalsCountTicks(t *testing.T) {
	for term, want := range map[string]bool{
		"count(x > 1)": true, "sum(x)": true, "count(not e)": true, `count(m != "a")`: true, "sum(e + 1)": true,
		"count(e)": false, "sum(e)": false, `count(m == "a")`: false, "count(sampled(x) and x > 1)": false,
		"sum(x where sampled(x))": false, "duration(x > 1)": false, "mean(x)": false, "rate(x)": false,
	} {
		spec, err := stl.ParseSpec("period 1s require r: always " + term + " < 1 signal e: event signal m: event")
		require.NoError(t, err)
		_, got := spec.CountsTicks()
		assert.Equal(t, want, got, term)
	}
}
