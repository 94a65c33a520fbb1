package speccheck_test

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/speccheck"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
	"github.com/tristl/tristl/stl"
)

// smallFormula returns a formula of the flags p and q that has no implication.
func smallFormula(r *rand.Rand, depth int) string {
	if depth == 0 {
		return random.Pick(r, "p", "q", "not p", "not q")
	}
	window := random.Pick(r, "[0,1]", "[1,1]", "[0,2]", "[1,2]")
	a, b := smallFormula(r, r.Intn(depth)), smallFormula(r, 0)
	return "(" + random.Pick(r,
		a+" and "+b, a+" or "+b, "eventually"+window+" "+a, "always"+window+" "+a, "once"+window+" "+a,
		"historically"+window+" "+a, "once "+a, "rise("+a+")", a+" until"+window+" "+b, b+" unless"+window+" "+a,
		a+" since "+b, "count"+window+"("+b+") == 1",
	) + ")"
}

// smallSpec returns a spec, and for each requirement a formula that says that its premise fires, or "".
func smallSpec(r *rand.Rand) (text string, firings []string) {
	for i := range 2 + r.Intn(2) {
		formula, fires := smallFormula(r, r.Intn(3)), ""
		premise := smallFormula(r, r.Intn(2))
		switch r.Intn(6) {
		case 0:
		case 1:
			formula, fires = premise+" -> "+formula, premise
		case 2:
			formula = "always " + formula
		case 3:
			formula, fires = "always[1,2] ("+premise+" -> "+formula+")", "eventually[1,2] "+premise
		default:
			formula, fires = "always ("+premise+" -> "+formula+")", "eventually "+premise
		}
		text += fmt.Sprintf("require r%d: %s\n", i, formula)
		firings = append(firings, fires)
	}
	return text, firings
}

// someTrace reports whether a trace of longTicks makes the goal True within goalTicks, and none of some formulas False.
// It tries every trace, but for those whose start has failed already.
func someTrace(t *testing.T, goal stl.Formula, kept []stl.Formula) bool {
	const goalTicks, longTicks = 6, 14
	verdict := func(f stl.Formula, trace explicit.Trace) kleene.Value {
		verdicts, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)
		return verdicts[0]
	}
	var extend func(p, q []float64) bool
	extend = func(p, q []float64) bool {
		if trace := (explicit.Trace{"p": p, "q": q}); len(p) > 0 {
			reached := verdict(goal, trace)
			if reached.IsFalse() || len(p) >= goalTicks && !reached.IsTrue() {
				return false
			}
			if slices.ContainsFunc(kept, func(f stl.Formula) bool { return verdict(f, trace).IsFalse() }) {
				return false
			}
		}
		if len(p) == longTicks {
			return true
		}
		for row := range 4 {
			if extend(append(p, float64(row%2)), append(q, float64(row/2))) {
				return true
			}
		}
		return false
	}
	return extend(nil, nil)
}

func TestFindingsAgreeWithTheOracleOnEveryTrace(t *testing.T) {
	seen := map[speccheck.Kind]int{}
	for seed := range z3test.Rounds(15) {
		text, firings := smallSpec(rand.New(rand.NewSource(int64(seed))))
		spec := parse(t, text)
		report := analyze(t, text)
		formulaOf := map[string]stl.Formula{}
		var all []string
		for _, r := range spec.Requirements {
			formulaOf[r.Name] = r.Formula
			all = append(all, r.Name)
		}
		exists := func(goal stl.Formula, names []string, leftOut string) bool {
			var kept []stl.Formula
			for _, name := range names {
				if name != leftOut {
					kept = append(kept, formulaOf[name])
				}
			}
			return someTrace(t, goal, kept)
		}

		has := map[string]bool{}
		for _, finding := range report.Findings {
			seen[finding.Kind]++
			first := finding.Requirements[0]
			has[string(finding.Kind)+" "+first] = true
			require.NotEqual(t, speccheck.Unknown, finding.Kind, "%s%v", text, finding)
			goal := stl.True()
			if finding.Kind == speccheck.Implied {
				goal = stl.Not(formulaOf[first])
				require.False(t, exists(goal, finding.Requirements, first), "%s%v", text, finding)
			}
			if finding.Kind == speccheck.Conflict {
				require.False(t, exists(goal, finding.Requirements, ""), "%s%v", text, finding)
				for _, name := range finding.Requirements {
					require.True(t, exists(goal, finding.Requirements, name), "%s%v needs no %s", text, finding, name)
				}
			}
		}
		satisfiable := exists(stl.True(), all, "")
		require.Equal(t, &satisfiable, report.Satisfiable, text)
		for i, name := range all {
			violated := stl.Not(formulaOf[name])
			canFail := exists(violated, nil, "")
			require.Equal(t, !canFail, has["cannot_fail "+name], "%s%s", text, name)
			if !satisfiable {
				continue
			}
			require.Equal(t, canFail && !exists(violated, all, name), has["implied "+name], "%s%s", text, name)
			if firings[i] != "" {
				require.Equal(t, !exists(stl.MustParse(firings[i]), all, ""), has["cannot_fire "+name], "%s%s", text, name)
			}
		}
	}
	for _, kind := range strings.Fields("conflict cannot_fail cannot_fire implied") {
		require.Positive(t, seen[speccheck.Kind(kind)], kind)
	}
}
