package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func needZ3(t *testing.T) {
	t.Helper()
	_, err := exec.LookPath("z3")
	if err != nil && os.Getenv("TRISTL_REQUIRE_Z3") == "" {
		t.Skip(err)
	}
	require.NoError(t, err)
}

// runAnalysis allows so much time that no test depends on the machine's speed.
func runAnalysis(args ...string) (code int, out, errs string) {
	var stdout, stderr strings.Builder
	args = append([]string{"-analyze", "-timeout", "100h"}, args...)
	code = run(args, console{in: strings.NewReader(""), out: &stdout, err: &stderr})
	return code, stdout.String(), stderr.String()
}

func TestAnalysisExitsByItsWorstFinding(t *testing.T) {
	needZ3(t)
	for text, want := range map[string]struct {
		code int
		json string
	}{
		"require a: always x < 1":                                 {exitPassed, `{"satisfiable":true,"ticks":24,"findings":[]}`},
		"require a: always x < 1  require b: always x < 2":        {exitPassed, `"kind":"implied","requirements":["b","a"]`},
		"require a: always x < 1  require b: always x > 2":        {exitViolated, `"satisfiable":false`},
		"require a: always abs(x) >= 0  require b: sin(y) < 2":    {exitViolated, `"kind":"cannot_fail"`},
		"require a: always (p -> next q) require b: always not q": {exitViolated, `"kind":"cannot_fire","requirements":["a"]`},
		"require a: eventually[0,1000000000] p":                   {exitUndecided, `"satisfiable":null`},
	} {
		spec := filepath.Join(t.TempDir(), "spec.stl")
		require.NoError(t, os.WriteFile(spec, []byte(text), 0o600))
		code, out, _ := runAnalysis("-json", spec)
		require.Equal(t, want.code, code, text)
		require.Contains(t, out, want.json, text)
	}
}

func TestANameOfARequirementStaysText(t *testing.T) {
	needZ3(t)
	folder := t.TempDir()
	spec, examples, page := filepath.Join(folder, "spec.stl"), filepath.Join(folder, "logs"), filepath.Join(folder, "page.html")
	text := "period 1s\nrequire `../<b>up`: always (p -> eventually[0,2s] q)\nrequire a: always x < 1\n" +
		"require A at end: y > 1\nrequire ok[i in 0..0]: always abs(z[i]) >= 0"
	require.NoError(t, os.WriteFile(spec, []byte(text), 0o600))
	_, _, errs := runAnalysis("-examples", examples, "-html", page, spec)
	require.Equal(t, "stlcheck: no example was found that violates ok[0]\n", errs)

	files, err := os.ReadDir(examples)
	require.NoError(t, err)
	var names []string
	for _, file := range files {
		names = append(names, file.Name())
	}
	require.ElementsMatch(t, strings.Fields(`____b_up.pass.csv ____b_up.fail.csv a.pass.csv a.fail.csv
		A-2.pass.csv A-2.fail.csv ok[0].pass.csv`), names)
	for log, want := range map[string]int{"a.pass.csv": exitPassed, "a.fail.csv": exitViolated} {
		var out strings.Builder
		require.Equal(t, want, run([]string{spec, filepath.Join(examples, log)}, console{out: &out, err: &out}), log)
	}

	html, err := os.ReadFile(page)
	require.NoError(t, err)
	require.NotContains(t, string(html), "<b>up")
	require.NotContains(t, string(html), "cannot be drawn")
	require.Equal(t, len(names), strings.Count(string(html), "<iframe"))
}

func TestBadUseOfAnalysis(t *testing.T) {
	for want, args := range map[string][]string{
		"reads no log":             {"lift.stl", "lift.csv"},
		"does not go with":         {"-lustre", "lift.stl"},
		"would overwrite an input": {"-html", "lift.stl", "lift.stl"},
		"-examples: ":              {"-examples", "lift.csv", "lift.stl"},
		"-e: requirement formula":  {"-e", "always (p -> eventually q)"},
	} {
		code, _, errs := runAnalysis(args...)
		require.Equal(t, exitBadInput, code, want)
		require.Contains(t, errs, want)
	}
	_, err := parseCommandLine([]string{"-timeout", "1s", "lift.stl", "lift.csv"})
	require.ErrorContains(t, err, "need -analyze")

	t.Setenv("PATH", t.TempDir())
	code, _, errs := runAnalysis("lift.stl")
	require.Equal(t, exitBadInput, code)
	require.Contains(t, errs, "apt-get install z3")
}
