package speccheck_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck"
	"github.com/tristl/tristl/observer/speccheck"
)

func resultsOn(t *testing.T, spec, log string) []check.Result {
	t.Helper()
	report, err := logcheck.Run(context.Background(), spec, []logcheck.Log{logcheck.Reader("example", strings.NewReader(log))})
	require.NoError(t, err, log)
	return report.Results()
}

func TestExamplesPassAndFailAsLogs(t *testing.T) {
	spec := specOf(`always (rise(call) -> eventually[2,20] door > 0.1); always (abs(speed) > 0.05 -> door <= 0.1); ` +
		`always (mode == "a,\"b\"" -> once[1,4] tick > 1e6); always abs(delta(x) + y) <= 0.25; eventually[30,40] x == 1/3; ` +
		`at end: fraction(p) > 0.5; always eventually[0,3] sampled(gps)`)
	report := analyze(t, spec, speccheck.WithExamples())
	require.Empty(t, report.Findings)
	require.Len(t, report.Examples, 7)
	for i, example := range report.Examples {
		passed := resultsOn(t, spec, example.Pass)
		require.Contains(t, []check.Outcome{check.Held, check.Satisfied}, passed[i].Outcome, example)
		require.NotContains(t, strings.Join(passed[i].Warnings, ""), "never", example)
		for j, result := range resultsOn(t, spec, example.Fail) {
			require.Equal(t, i == j, result.Outcome == check.Violated, "%s on %v", result.Requirement, example)
			require.NotEqual(t, check.Violated, passed[j].Outcome, example)
		}
	}
}

func TestExamplesAreShortAndRound(t *testing.T) {
	report := analyze(t, specOf("always (rise(p) -> always[0,2] (x > 12.345 and x < 27))"), speccheck.WithExamples())
	// The tick at which p rises is up to Z3.
	require.Regexp(t, `^tick,p,x\n(\d+,0,20\n){1,9}(\d+,1,20\n){3,9}$`, report.Examples[0].Pass)
	require.Regexp(t, `^tick,p,x\n(\d+,0,0\n){1,9}(\d+,1,0\n){1,9}$`, report.Examples[0].Fail)
}

func TestAnExampleThatCannotBeIsEmpty(t *testing.T) {
	examples := analyze(t, specOf("always abs(x) >= 0; always (p -> false); always y > 1; always y < 0"), speccheck.WithExamples()).Examples
	require.Empty(t, examples[0].Fail)
	require.NotEmpty(t, examples[0].Pass)
	require.Empty(t, examples[1].Pass)
	require.NotEmpty(t, examples[1].Fail)
	require.NotEmpty(t, examples[2].Pass, "a part of a conflict passes alone")
	require.Empty(t, analyze(t, specOf("always p")).Examples)
}
