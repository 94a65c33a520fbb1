package stl_test

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

func warningsOf(t *testing.T, text string, opts ...stl.Option) (lines []string) {
	spec, err := stl.ParseSpec(text, opts...)
	require.NoError(t, err)
	for _, w := range spec.Warnings {
		lines = append(lines, w.String())
	}
	return lines
}

// warned has the start of the one warning of each spec, if it has any.
var warned = map[string]string{
	"require r: x < 0":                   `line 1, column 12, at "x < 0": this is judged at tick 0 alone`,
	"require r: F[0,1] q or not p":       `line 1, column 28, at "p": this is judged at tick 0 alone`,
	"require r: historically F[0,1] p":   `line 1, column 12, at "historically F[0,1] p": this is judged`,
	"let a = p\nrequire r: a -> G(q)":    `line 2, column 12, at "a -> G(q)": a is judged`,
	"require r: G(p) and (F(q) or true)": "",
	"require r: always[0,0] p":           "",
	"require r: next p or p unless q":    "",

	"period 50ms require r: G[10,20] p":                    `line 1, column 29, at "20": a number without a unit counts ticks, so this bound is 1s at a period of 50ms: write 20 ticks`,
	"require r: G[3,inf] p period 1s":                      `line 1, column 14, at "3": a number without`,
	"period 1s const n = 2 require r: G[0,n] p":            `line 1, column 38, at "n": a number without`,
	"period 1s require r: G[0,9s - 1] p":                   `line 1, column 26, at "9s - 1": a number without`,
	"period 1s require r: G(x > ago[2](x))":                `line 1, column 32, at "2": a number without`,
	"require r: G[10,20] p":                                "",
	"period 1s require r: G[0,2 * 1s] F[0,2 ticks] next p": "",
	"period 1s unit s require r: G[0,2] p":                 "",
	"period 1s unit ticks require r: G[0,2] p":             "",

	"require r: x < 5 until[0,9] x >= 5":              `line 1, column 12, at "x < 5 until[0,9] x >= 5": this can never hold, since until wants`,
	"require r: G(5 > abs(x) since abs(x) > 6)":       `line 1, column 14, at "5 > abs(x) since abs(x) > 6": this can never hold`,
	"require r: (p and x < y) until y <= x":           "line 1",
	"const c = 1 require r: x < -c until x > 0":       "line 1",
	`require r: m == "a" until "b" == m`:              "line 1",
	"require r: p until not (q or p)":                 "line 1",
	"let u = p until not p require r: u require s: u": "line 1, column 9",
	"require r: x <= 5 until x >= 5":                  "",
	"require r: x < 5 until_excl x >= 5":              "",
	"require r: x < 5 unless x >= 5":                  "",
	"require r: x < 5 until y >= 5":                   "",
	"require r: x < y until x > z":                    "",
	"require r: ago[1](x) < 5 until ago[2](x) > 5":    "",
	"require r: (x < 5 or p) until x >= 5":            "",
	`require r: m != "a" until m == "b"`:              "",

	"signal tmep: hold require r: G(temp)": `line 1, column 8, at "tmep": no requirement reads this signal`,
}

func TestWarnings(t *testing.T) {
	for text, want := range warned {
		got := warningsOf(t, text)
		if want == "" {
			assert.Empty(t, got, text)
		} else if assert.Len(t, got, 1, text) {
			assert.True(t, strings.HasPrefix(got[0], want), got[0])
		}
	}
}

func TestWarningsComeInTheOrderOfTheText(t *testing.T) {
	spec, err := stl.ParseSpec("period 1s\nrequire a: p until not p\nrequire b: G[0,1] p\nrequire c: p", stl.WithConst("c", 1))
	require.NoError(t, err)
	var lines []int
	for _, w := range spec.Warnings {
		lines = append(lines, w.Origin.Line)
	}
	assert.Equal(t, []int{0, 2, 3, 4}, lines)
	assert.Equal(t, stl.Origin{Name: "c"}, spec.Warnings[0].Origin)
}

func TestAConstIsUsedIfARequirementDependsOnIt(t *testing.T) {
	for text, used := range map[string]bool{
		"require r: G(x < c)": true,
		"require r: G[0,c] p": true,
		"const d = c let a = F[0,d] p let b = a require r: b": true,
		"const c = 5 require r: G(p)":                         false,
		"let a = x < c require r: G(p)":                       false,
		"const d = c require r: G(x < k)":                     false,
		"const k = c require r: G(x < k)":                     false,
	} {
		all := strings.Join(warningsOf(t, text, stl.WithConst("c", 1), stl.WithConst("c", 2), stl.WithConst("k", 1)), "\n")
		assert.Equal(t, map[bool]int{false: 1}[used], strings.Count(all, "WithConst gives c a value"), text)
	}
}

func TestAConstHidesASignal(t *testing.T) {
	spec, err := stl.ParseSpec("const top = 1\nconst alt = 2\nrequire r: G(alt < top + v)", stl.WithConst("v", 1))
	require.NoError(t, err)
	hidden := spec.Hidden(func(name string) bool { return name != "top" })
	require.Len(t, hidden, 2)
	assert.Contains(t, hidden[0].String(), "the const v hides")
	assert.Contains(t, hidden[1].String(), `line 2, column 7, at "alt": the const alt hides`)
}

// checkAlways checks that WithAlways wraps just the requirements that spec warns of.
func checkAlways(t *testing.T, text string, spec *stl.Spec) {
	wrapped, err := stl.ParseSpec(text, stl.WithAlways())
	if err != nil {
		require.ErrorContains(t, err, "1,000 levels")
		return
	}
	changed := 0
	for i, r := range spec.Requirements {
		if f := wrapped.Requirements[i].Formula; !f.Equal(r.Formula) {
			_, bounded := r.Formula.Horizon()
			require.True(t, f.Equal(stl.Always(stl.From(0), r.Formula)) || !bounded && f.Op() == stl.OpAnd, text)
			changed++
		}
	}
	// Repeats share one warning, and the one about parentheses stands in for the one about tick 0.
	isRepeated := func(r stl.Requirement) bool { return r.Group() != "" }
	if slices.ContainsFunc(spec.Requirements, isRepeated) || strings.Contains(fmt.Sprint(spec.Warnings), "parentheses") {
		require.NotContains(t, fmt.Sprint(wrapped.Warnings), "judged at tick 0 alone", text)
		require.True(t, changed == 0 || len(spec.Warnings) > 0, text)
		return
	}
	require.Len(t, wrapped.Warnings, len(spec.Warnings)-changed, text)
}

func TestWithAlways(t *testing.T) {
	for text := range warned {
		spec, err := stl.ParseSpec(text)
		require.NoError(t, err)
		checkAlways(t, text, spec)
	}
	assert.Equal(t, stl.Origin{Line: 1, Column: 2, Text: "always (p -> F(q))"}, stl.MustParse(" p -> F(q)", stl.WithAlways()).Origin())
}

func TestWithAlwaysLeavesOutWhatIsAlreadyForEver(t *testing.T) {
	for text, want := range map[string]string{
		"p and always q":                        "always p and always q",
		"always[3,inf] q and p and x > 0":       "always (p and x > 0) and always[3,inf] q",
		"p and (not eventually q and F[0,2] r)": "always (p and F[0,2] r) and not eventually q",
		"p and always[0,2] q":                   "always (p and always[0,2] q)",
		"p and eventually q":                    "always (p and eventually q)",
		"p or always q":                         "always (p or always q)",
	} {
		assert.Equal(t, stl.MustParse(want).String(), stl.MustParse(text, stl.WithAlways()).String())
	}
}

func TestAnUntilIsWarnedOfIfAndOnlyIfItsThresholdsLeaveNoValue(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	pick := func(choices ...string) string { return choices[random.Intn(len(choices))] }
	// side returns a comparison of x with a threshold, in either order, and perhaps negated.
	side := func() string {
		comparison := pick("<", "<=", ">", ">=", "==", "!=")
		threshold := pick("-1", "0", "1")
		order := pick("x %[1]s %[2]s", "%[2]s %[1]s x")
		return pick("", "not ") + fmt.Sprintf(order, comparison, threshold)
	}
	for range 1000 {
		spec, err := stl.ParseRequirement("r", side()+" until[0,0] "+side())
		require.NoError(t, err)
		f := spec.Requirements[0].Formula
		verdicts, err := explicit.Verdicts(f, explicit.Trace{"x": {-2, -1, -0.5, 0, 0.5, 1, 2}})
		require.NoError(t, err)
		if len(spec.Warnings) > 0 {
			require.NotContains(t, verdicts, kleene.True, "%v", f)
		} else {
			require.Contains(t, verdicts, kleene.True, "%v", f)
		}
	}
}

// BenchmarkParseSpec shows that the time for a requirement does not grow with their number.
func BenchmarkParseSpec(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		var text strings.Builder
		text.WriteString("period 1s let big = m == \"a\"" + strings.Repeat(" and x > 1", n))
		for i := range n {
			fmt.Fprintf(&text, "\nsignal s%d: hold require r%[1]d: big -> big until[0,%[1]d] s%[1]d < 1", i)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for range b.N {
				_, err := stl.ParseSpec(text.String())
				require.NoError(b, err)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/requirement")
		})
	}
}
