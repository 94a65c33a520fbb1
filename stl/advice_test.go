package stl_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// suspects maps a spec to a part of its one warning. That is empty if it has none.
var suspects = map[string]string{
	"require r: always call -> F[0,2] open":                    "parentheses",
	"require r: always call -> open":                           "parentheses",
	"require r: G(a) and b -> F[0,2] open":                     "parentheses",
	"let p = always a -> F[0,2] b require r: p":                "parentheses",
	"require r[i in 0..9]: always a[i] -> F[0,2] b":            "parentheses",
	"require r: (always call) -> F[0,2] open":                  "",
	"require r: always (call -> F[0,2] open)":                  "",
	"require r: always[0,2] call -> F[0,2] open":               "",
	"require r: F[0,1] (always a -> b)":                        "",
	"let p = always a require r: p -> F[0,2] b":                "",
	"require r: G (flags && 8 != 0)":                           `at "8 != 0": this compares two numbers`,
	"const m = 8 require r: G (flags && m + 1 != 0)":           "two numbers",
	"require r[i in 0..1]: G (i == 0 or p)":                    "",
	"let f(n) = n > 0 -> p require r: always f(1)":             "",
	"signal `a b`: event require r: always missing(`a b`)":     "not sampled(`a b`)",
	"signal b: hold require r: always missing(b)":              "",
	`signal m: event require r: always m != "a"`:               "",
	"require r: always count(p) < 5s":                          "write duration",
	"require r: always 5 > fraction(p)":                        "0.05 for 5%",
	"require r: always fraction(p) <= 1":                       "",
	"period 1ms unit ms require r: always duration(p) < 300":   "as in 30ms",
	"period 1ms unit m require r: always duration(p) < 3":      "as in 30min",
	"period 1ms unit ms require r: always duration(p) < 300ms": "",
	"period 1ms unit ms require r: always duration(p) > 0":     "",
	"period 1ms unit s require r: always duration(p) < 3":      "",
	"require r: mean(x) < 1":                                   `"at end"`,
	"require r at end: mean(x) < 1":                            "",
	"require r[i in 0..9]: x[i] < 1":                           "the requirement r in always",
	"period 1s require r[i in 0..9]: G[0,5] x[i] < 1":          "counts ticks",
	"require r[i in 0..9]: always x[0] < 1":                    "never uses the index i",
	"let f(x, y) = x < z require r: always f(a, b)":            `at "y": the let never uses this parameter`,
	"let f(i, m) = m.q[0] < r[1+i] require r: always f(1,b)":   "",
	"signal c[0..9]: hold require r: always p":                 "no requirement reads",
}

func TestSuspectTextGetsOneWarning(t *testing.T) {
	for text, want := range suspects {
		warnings := warningsOf(t, text)
		if want == "" {
			assert.Empty(t, warnings, text)
		} else if assert.Len(t, warnings, 1, text) {
			assert.Contains(t, warnings[0], want, text)
		}
	}
}

func TestAtEndIsNotAdvisedForWhatLooksAhead(t *testing.T) {
	advice := adviceFor(t, "require r: mean(x) < 1 and next p")
	assert.Contains(t, advice, "tick 0 alone")
	assert.NotContains(t, advice, "at end")
}

func TestAConstInARangeOrALetIsInUse(t *testing.T) {
	for _, text := range []string{"require r[i in 0..n]: always p[i]", "let f(x) = x < n require r: always f(y)", "require r: always sum(c[0..n]) < 1"} {
		assert.Empty(t, warningsOf(t, text, stl.WithConst("n", 2)), text)
	}
}

// verdictOf returns the verdict of a spec's one requirement after a trace. The spec must get no warning.
func verdictOf(t *testing.T, text string, trace explicit.Trace) kleene.Value {
	t.Helper()
	spec, err := stl.ParseSpec(text)
	require.NoError(t, err, text)
	assert.Empty(t, spec.Warnings, text)
	return judge(t, spec.Requirements[0], trace)
}

// judge returns the verdict of a requirement after a trace.
func judge(t *testing.T, r stl.Requirement, trace explicit.Trace) kleene.Value {
	t.Helper()
	verdicts, err := explicit.Verdicts(r.Formula, trace)
	require.NoError(t, err)
	if r.IsAtEnd() {
		return verdicts[len(verdicts)-1]
	}
	return verdicts[0]
}

// adviceFor returns the error of a spec, or else its warnings.
func adviceFor(t *testing.T, text string) string {
	if _, err := stl.ParseSpec(text); err != nil {
		return err.Error()
	}
	return strings.Join(warningsOf(t, text), "\n")
}

func TestFollowingAdviceFindsTheFault(t *testing.T) {
	nan := math.NaN()
	faulty := explicit.Trace{
		"p": {0, 1, 1, 0}, "q": {0, 0, 0, 0}, "x": {1, 7, 7, 1}, "y": {0, 0, 0, 0}, "beat": {1, nan, nan, nan},
		"c[0]": {0, 0, 0, 0}, "c[1]": {0, 0, 9, 0},
	}
	for _, c := range []struct{ mistake, advice, cured string }{
		{"r: always p -> F[0,1s] q", "always (p -> q)", "r: always (p -> F[0,1s] q)"},
		{"r: always (x && 8 != 0)", "bit(x, n), where the mask 8 is bit 3", "r: always bit(x, 3)"},
		{"r: always (p & q)", "and is written and", "r: always (p and q)"},
		{"r: always not G[0,2s] missing(beat) signal beat: event", "not sampled(beat)", "r: always not G[0,2s] not sampled(beat)"},
		{"r: always count(p) < 2s", "duration in place of count", "r: always duration(p) < 2s"},
		{"r at end: fraction(p) < 5", "0.05", "r at end: fraction(p) < 0.05"},
		{"r at end: fraction(p) < 5%", "0.05", "r at end: fraction(p) < 0.05"},
		{"r: mean(x) < 2", `"at end"`, "r at end: mean(x) < 2"},
		{"r: mean(x) < 2", "always (…)", "r: always (mean(x) < 2)"},
		{"r: always y < 5 and x < 5", "each side of the and", "r: always y < 5 and always (x < 5)"},
		{"r at end: always x < 5", "historically", "r at end: historically x < 5"},
		{"r: always max[0,2s](x, y) < 5", "max[0,5](max(a, b) where p)", "r: always max[0,2s](max(x, y) where p) < 5"},
		{"r: always mean[2s](x) < 4", "mean[0,5s](x)", "r: always mean[0,2s](x) < 4"},
		{"r: always mean(x > 5) < 0.5", "fraction", "r: always fraction(x > 5) < 0.5"},
		{"r: always last[1s,1s](x) < 5", "ago[n](x)", "r: always ago[1s](x) < 5"},
		{"r: always c[0..1] < 5", "max(cell[0..3])", "r: always max(c[0..1]) < 5"},
		{"r: always c[0..1] < 5", "[i in 0..3]", "r[i in 1..1]: always c[i] < 5"},
		{"r: always x < 0.1m", "write min", "r: always x < 0.1min"},
	} {
		const start = "period 1s require "
		assert.Contains(t, adviceFor(t, start+c.mistake), c.advice)
		assert.Equal(t, kleene.False, verdictOf(t, start+c.cured, faulty), c.cured)
	}
}

func TestTheAdviceForAMaskMeansWhatTheMaskDoes(t *testing.T) {
	cure := regexp.MustCompile(`write (.*), and for == 0`)
	for text, mask := range map[string]int{"8": 8, "0x16": 0x16, "010": 10} {
		advice := cure.FindStringSubmatch(adviceFor(t, "require r: always flags & "+text+" != 0"))
		require.NotNil(t, advice, text)
		for flags := range 32 {
			trace := explicit.Trace{"flags": {float64(flags)}}
			assert.Equal(t, flags&mask != 0, verdictOf(t, "require r at end: "+advice[1], trace).IsTrue())
			assert.Equal(t, flags&mask == 0, verdictOf(t, "require r at end: not "+advice[1], trace).IsTrue())
		}
	}
}
