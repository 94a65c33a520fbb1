package lustre_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/lustre"
)

var update = flag.Bool("update", false, "rewrite the golden files; then run the tests with kind2 on the PATH")

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func parse(t *testing.T, spec string) []stl.Requirement {
	t.Helper()
	s, err := stl.ParseSpec(spec)
	require.NoError(t, err)
	return s.Requirements
}

func export(t *testing.T, requirements ...stl.Requirement) string {
	t.Helper()
	file, err := lustre.Observers(requirements...)
	require.NoError(t, err)
	return file
}

// nodes returns the text of the observers, without the operator nodes before them.
func nodes(t *testing.T, requirements ...stl.Requirement) string {
	t.Helper()
	return strings.TrimPrefix(export(t, requirements...), export(t))
}

// The golden files are text that Kind 2 has passed, for machines without it.
func TestGolden(t *testing.T) {
	for path, text := range map[string]string{
		"testdata/flight.lus": export(t, parse(t, read(t, "testdata/flight.stl"))...),
		"testdata/proofs.sum": fmt.Sprintf("%x\n", sha256.Sum256([]byte(lustre.Proofs()))),
	} {
		if *update {
			require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		}
		assert.Equal(t, read(t, path), text, path)
	}
}

func TestRefusalNamesTheRequirementTheConstructAndThePlace(t *testing.T) {
	for _, c := range []struct{ formula, at, cause string }{
		{"p or always[0,2] not (q and next p)", "next p", "next inside always"},
		{"always[0,1] p until[0,1] q", "always[0,1] p", "always inside until"},
		{"p until[0,1] (q <-> eventually[1,2] q)", "eventually[1,2] q", "eventually inside until"},
		{"p and always q", "always q", "always without an upper bound"},
		{"eventually[3,inf] q", "eventually[3,inf] q", "eventually without an upper bound"},
		{"p until_excl[0,1] q", "p until_excl[0,1] q", "until_excl has no"},
		{"always[0,1] prev p", "prev p", "prev has no"},
		{"once[0,1] p", "once[0,1] p", "once has no"},
		{"historically p", "historically p", "historically has no"},
		{"p since[0,1] q", "p since[0,1] q", "since has no"},
		{"p since_excl[0,1] q", "p since_excl[0,1] q", "since_excl has no"},
		{"1 + sqrt(x) > 2", "sqrt(x)", "sqrt has no"},
		{"p unless q", "p unless q", "unless without an upper bound"},
		{"p unless[0,1] next q", "next q", "next inside unless"},
		{"rise(next p)", "next p", "next inside rise"},
		{`always[0,1] mode == "RUN"`, `"RUN"`, "text has no"},
		{"missing(x) or x > 0", "missing(x)", "missing has no"},
		{"x > ago[1001](x)", "ago[1001](x)", "ago has a form in Lustre only up to 1000"},
		{"pow(x, y) > 0", "pow(x, y)", "pow has"},
		{"pow(x, 1.5) > 0", "pow(x, 1.5)", "pow has"},
		{"pow(x, 17) > 0", "pow(x, 17)", "pow has"},
		{"pow(exp(x), 2) > 0", "exp(x)", "exp has no"},
		{"log(x) > 0", "log(x)", "log has no"},
		{"floor(x) > 0", "floor(x)", "floor has no"},
		{"sin(x) > 0", "sin(x)", "sin has no"},
		{"cos(x) > 0", "cos(x)", "cos has no"},
		{"atan2(y, x) > 0", "atan2(y, x)", "atan2 has no"},
		{"mod(x, 2) > 0", "mod(x, 2)", "mod has no"},
		{"mean[1,2](x) > 0", "mean[1,2](x)", "mean has no form in Lustre with where, from or a lower bound"},
		{"max(x from p) > 0", "max(x from p)", "max has no"},
		{"count[0,1001](p) > 0", "count[0,1001](p)", "count has a form in Lustre only with bounds of up to 1000"},
		{"count(p where once q) > 0", "once q", "once has no"},
		{"2 < x / y", "x / y", "division has"},
		{"2 < x / 0", "x / 0", "division has"},
		{"2 < x / (1 - 1)", "x / (1 - 1)", "division has"},
	} {
		t.Run(c.formula, func(t *testing.T) {
			line := "require bad: " + c.formula
			file, err := lustre.Observers(parse(t, "require good: p\n"+line)...)
			assert.Empty(t, file)
			var fault *stl.Error
			require.ErrorAs(t, err, &fault)
			assert.Equal(t, stl.Origin{Line: 2, Column: strings.Index(line, c.at) + 1, Text: c.at}, fault.Origin)
			assert.ErrorContains(t, err, `requirement "bad": `+c.cause)
		})
	}
}

func TestFaultyRequirementsAreRefused(t *testing.T) {
	good := stl.Requirement{Name: "r", Formula: stl.True()}
	for cause, bad := range map[string]stl.Requirement{
		"the same name":   good,
		"at end has no":   stl.AtEnd("s", stl.True()),
		"empty formula":   {Name: "s"},
		"reversed bounds": {Name: "s", Formula: stl.Always(stl.Between(2, 1), stl.True())},
	} {
		_, err := lustre.Observers(good, bad)
		assert.ErrorContains(t, err, cause)
		assert.ErrorContains(t, err, fmt.Sprintf("requirement %q", bad.Name))
	}
}

func TestTextPastTheLimitIsRefused(t *testing.T) {
	t.Parallel()
	f := stl.Flag(strings.Repeat("x", 1<<20))
	var many []stl.Requirement
	for i := range 1000 {
		many = append(many, stl.Requirement{Name: fmt.Sprint(i), Formula: f})
	}
	_, err := lustre.Observers(many...)
	assert.ErrorContains(t, err, "limit of 16 MiB")
}

func TestOneRequirementOfManyDelaysIsRefusedForItsSize(t *testing.T) {
	t.Parallel()
	_, err := lustre.Observers(parse(t, "require r: p"+strings.Repeat(" or ago[1000](x) > 0", 20_000))...)
	assert.ErrorContains(t, err, "limit of 16 MiB")
}

// sharedLet is a spec whose requirements all repeat one long let.
func sharedLet(requirements int) string {
	var spec strings.Builder
	spec.WriteString("let big = p" + strings.Repeat(" or x > 1", 20_000))
	for i := range requirements {
		fmt.Fprintf(&spec, "\nrequire r%d: big", i)
	}
	return spec.String()
}

func BenchmarkRefusalForSize(b *testing.B) {
	for _, requirements := range []int{100, 10_000} {
		spec, err := stl.ParseSpec(sharedLet(requirements))
		require.NoError(b, err)
		b.Run(fmt.Sprint(requirements), func(b *testing.B) {
			for range b.N {
				_, err := lustre.Observers(spec.Requirements...)
				require.ErrorContains(b, err, "limit of 16 MiB")
			}
		})
	}
}

func TestALongNameIsWrittenOnce(t *testing.T) {
	spec := "let v = " + strings.Repeat("n", 10_000) + "\nrequire r: v" + strings.Repeat(" or v", 100)
	assert.Less(t, len(nodes(t, parse(t, spec)...)), 20_000)
}

func TestFortyLetsAreFortyEquations(t *testing.T) {
	for _, c := range []struct{ first, twice, use string }{
		{"x > 0", "and", "always[0,1] v40"},
		{"eventually[1,2] p", "<->", "v40"},
		{"x + 1", "*", "v40 > 0"},
	} {
		spec := "let v1 = " + c.first
		for i := 1; i < 40; i++ {
			spec += fmt.Sprintf("\nlet v%d = v%d %s v%[2]d", i+1, i, c.twice)
		}
		text := nodes(t, parse(t, spec+"\nrequire r: "+c.use)...)
		want := 40 + len([]string{"positive", "negative"})
		if c.use != "v40" {
			want++
		}
		assert.Equal(t, want, strings.Count(text, " = "), c.first)
		assert.Less(t, len(text), 8000, c.first)
	}
}

func TestLiteralsAreRealsThatCannotStartAComment(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0.0", 1: "1.0", 0.1: "0.1", -0.5: "(-0.5)", 1e21: "1000000000000000000000.0", 1e-7: "0.0000001",
	} {
		text := nodes(t, stl.Requirement{Formula: stl.Less(stl.Neg(stl.Number(value)), stl.Signal("x"))})
		assert.Contains(t, text, "x1 = -"+want+";")
	}
}

// awkward has keywords, our own names, names that are alike, and Lustre.
var awkward = []string{
	"node", "check", "at", "pre", "positive", "p1", "until_3v", "x", "in_x", "1_x", "7",
	"a_b", "a.b", "a b", "a_b_2", "é", "高度", "\xff", "\x00", "a\u2028b",
	strings.Repeat("n", 64) + "1", strings.Repeat("n", 64) + "2",
	"a\ntel node b", "*) (*", "*/", "\n--%MAIN", `"; include "b`,
}

// awkwardRequirements gives each of those names to a requirement that reads them all.
func awkwardRequirements() (requirements []stl.Requirement) {
	var atoms []stl.Formula
	for _, name := range awkward {
		atoms = append(atoms, stl.Flag(name), stl.Less(stl.Signal(name), stl.Number(1)))
	}
	for _, name := range append([]string{""}, awkward...) {
		requirements = append(requirements, stl.Requirement{Name: name, Formula: stl.Or(atoms...)})
	}
	return requirements
}

var header = regexp.MustCompile(`(?m)^node (observe\w*)\((.*)\)$`)

func TestNamesStayDistinctAndStayText(t *testing.T) {
	text := nodes(t, awkwardRequirements()...)
	commentOrCode := regexp.MustCompile(`^(-- [ -~]*|[\w ,:;()=<>.]*)$`)
	for _, line := range strings.Split(text, "\n") {
		assert.Regexp(t, commentOrCode, line)
	}
	distinct := func(names []string) int { return len(slices.Compact(slices.Sorted(slices.Values(names)))) }
	var names []string
	for _, match := range header.FindAllStringSubmatch(text, -1) {
		names = append(names, match[1])
		assert.Regexp(t, `^(in\w+: real(; |$))+$`, match[2])
		assert.Equal(t, len(awkward), distinct(strings.Split(match[2], "; ")))
	}
	assert.Equal(t, len(awkward)+1, distinct(names))
	assert.Equal(t, len(awkward)+1, strings.Count(text, "\ntel"))
}
