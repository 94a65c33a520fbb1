package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// asCommand is the variable that makes the test binary act as stlcheck.
const asCommand = "STLCHECK_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	m.Run()
}

type outcome struct {
	code     int
	out, err string
}

func stlcheck(stdin string, args ...string) outcome {
	var out, err strings.Builder
	code := run(args, console{strings.NewReader(stdin), &out, &err})
	return outcome{code, out.String(), err.String()}
}

// results is the -json output as a user's program would read it.
type results struct {
	Ticks        int64
	Warnings     []string
	Error        string
	Key          string
	Keys         []results
	Requirements []requirement
}

type requirement struct {
	Name, Outcome, Ribbon string
	Violations            int64
	DecidedAt             *int64 `json:"decided_at"`
	OpenTicks             int64  `json:"open_ticks"`
	GapTicks              int64  `json:"gap_ticks"`
	Margin                map[string]any
	Warnings              []string
	First                 *struct {
		Tick, Line int64
		KnownAt    int64 `json:"known_at"`
	} `json:"first_violation"`
}

func (o outcome) json(t testing.TB) (r results) {
	require.NoError(t, json.Unmarshal([]byte(o.out), &r), o)
	return r
}

func tempFile(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func readFile(t testing.TB, path string) string {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

func TestExitCodes(t *testing.T) {
	const log = "x,gap\n1,1\n2,\n3,1\n"
	for _, c := range []struct {
		spec string
		code int
		says string
	}{
		{"require a: eventually[0,2] x > 2", 0, "1 satisfied"},
		{"require a: always x > 0", 0, "1 held"},
		{"require a: always eventually[0,1] x < 3", 0, "1 tick open at the end"},
		{"require a: always x < 2", 1, "2 violations in 1 incident; worst margin -1 at tick 2"},
		{"require a: always[0,9] x < 2", 1, "1 violation (2 ticks false)"},
		{"require a: eventually x > 3 require b: x > 1", 1, "1 violated, 1 undecided"},
		{"require a: eventually x > 3 require b: x > 0", 3, "still open at the end; margin at least 0"},
		{"require a: always gap", 3, "1 tick in doubt for missing samples;"},
		{"require a: next gap", 3, "in doubt for missing samples; margin unknown"},
		{"require a: always[0,9] x > 0", 3, "the window runs to tick 9, past the end of the run"},
		{"require a: always x > 0 or always x < 9", 3, "only a requirement that starts with always can count as held"},
		{"require a: x > 0 until[0,1000000000000] x > 2", 0, "warning: no margin: "},
		{"require a: always (x > 5 -> gap)", 0, "warning: the premise “x > 5” never held"},
	} {
		got := stlcheck(log, tempFile(t, "spec.stl", c.spec), "-")
		assert.Equal(t, c.code, got.code, c.spec)
		assert.Contains(t, got.out, c.says, c.spec)
		assert.Empty(t, got.err, c.spec)
	}
}

func TestBadUse(t *testing.T) {
	log := tempFile(t, "log.csv", "t,x\n0,1\n")
	spec := tempFile(t, "spec.stl", "const limit = 2\nrequire a: x < limit")
	for says, args := range map[string][]string{
		"no SPEC or -e FORMULA":            {},
		"no LOG is given":                  {spec},
		"several logs are merged":          {"-e", "x", spec, log},
		"not defined: -jsn":                {"-jsn", spec, log},
		"there can be only one":            {"-e", "x", "-e", "x", log},
		"reading the spec":                 {"always x", log},
		"reading the log":                  {spec, log + ".gz"},
		"-e: line 1, column 4":             {"-e", "x <", log},
		"log.csv: line 1, column 1":        {log, spec},
		"or use -period":                   {"-e", "always[0,1s] x", log},
		"as in eventually[0,100]\n":        {"-e", "always eventually x", log},
		"raise the limit with -memory":     {"-memory", "1KiB", "-e", "always eventually[0,1000000] x", log},
		"a size with its unit":             {"-memory", "12", spec, log},
		"-const limt: no requirement":      {"-const", "limt=3", spec, log},
		"limit is given twice":             {"-const", "limit=3", "-const", "limit=4", spec, log},
		"a name and a finite number":       {"-const", "limit", spec, log},
		"a duration above 0":               {"-period", "20", spec, log},
		"-time needs the time between":     {"-time", "t", "-e", "next x", log},
		"-max-gap needs -time":             {"-max-gap", "1s", spec, log},
		"-long need -time":                 {"-long", "a,b", spec, log},
		"expected two columns":             {"-long", "a", spec, log},
		"need different columns":           {"-time", "t", "-by", "t", spec, log},
		"held: give one":                   {"-time", "t", "-hold", "1s", "-max-gap", "1s", spec, log},
		"a LOG is given twice":             {"-time", "t", spec, log, log},
		"parsec":                           {"-bound-unit", "parsec", spec, log},
		"expected s, ms":                   {"-time", "t", "-time-unit", "parsec", spec, log},
		"log.csv would overwrite an input": {"-html", log, spec, log},
		"spec.stl would overwrite":         {"-html", spec, spec, log},
		"-html: open":                      {"-html", filepath.Join(log, "page.html"), spec, log},
		"no results for -json":             {"-lustre", "-json", spec},
		`"y"`:                              {"-e", "y", log},
	} {
		got := stlcheck("", args...)
		assert.Equal(t, exitBadInput, got.code, says)
		assert.Contains(t, got.err, says)
		assert.Empty(t, got.out, says)
	}
	assert.Equal(t, "t,x\n0,1\n", readFile(t, log))
}

func TestFlags(t *testing.T) {
	spec := tempFile(t, "spec.stl", "period 1s\nconst limit = 2\nrequire a: always[0,2s] x < limit")
	const log = "x\n1\n1\n1\n3\n"
	assert.Equal(t, exitPassed, stlcheck(log, spec, "-").code)
	assert.Equal(t, exitViolated, stlcheck(log, spec, "-const", "limit=0", "-").code)
	assert.Equal(t, exitViolated, stlcheck(log, spec, "-", "-period", "500ms").code)
	assert.Equal(t, exitPassed, stlcheck(log, "-const", "n=2", "-e", "always[0,n] x < 2", "--", "-").code)

	assert.Equal(t, exitViolated, stlcheck(log, "-period", "1min", "-e", "always[0,3min] x < 2", "-").code)
	assert.Contains(t, stlcheck(log, "-e", "always true", "-").out, "4 ticks: 1 held")

	assert.Contains(t, stlcheck("t,x\n0,1\n9,1\n", "-time", "t", "-period", "1s", "-e", "x", "-").out, "a gap of more than 5s (-max-gap)")

	help := stlcheck("", "-help")
	assert.Equal(t, exitPassed, help.code)
	assert.Contains(t, help.out, "-max-gap DURATION")
}

func TestLustre(t *testing.T) {
	got := stlcheck("", "-lustre", "-e", "eventually[1,3] x > 0")
	assert.Equal(t, outcome{exitPassed, got.out, ""}, got)
	assert.Contains(t, got.out, "observe_formula")

	got = stlcheck("", "-lustre", tempFile(t, "spec.stl", "require deep: always[0,1] eventually[0,1] p\nrequire flat: always[0,1] p"))
	assert.Equal(t, exitBadInput, got.code)
	assert.Contains(t, got.out, "observe_flat")
	assert.Contains(t, got.err, `"deep"`)
}

func TestJSONHasInfiniteMargins(t *testing.T) {
	r := stlcheck("p\n1\n0\n", "-json", "-e", "always p", "-").json(t)
	assert.Equal(t, map[string]any{"lo": "-Infinity", "hi": "-Infinity", "tick": nil}, r.Requirements[0].Margin)

	r = stlcheck("x\n1\n\"\"\n", "-json", "-e", "eventually x > 0.5", "-").json(t)
	assert.Equal(t, map[string]any{"lo": 0.5, "hi": "Infinity", "tick": nil}, r.Requirements[0].Margin)
}

func TestRocket(t *testing.T) {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		t.Skip("TRISTL_SHARED is not set")
	}
	var got []string
	rocket := filepath.Join(shared, "data", "rocket")
	for _, r := range stlcheck("", "-json", rocket+".stl", rocket+".csv").json(t).Requirements {
		line := fmt.Sprintf("%s %s %d, %d open", r.Name, r.Outcome, r.Violations, r.OpenTicks)
		if r.First != nil {
			line += fmt.Sprintf(", tick %d at %d", r.First.Tick, r.First.KnownAt)
		} else if r.DecidedAt != nil {
			line += fmt.Sprintf(", at %d", *r.DecidedAt)
		}
		got = append(got, line)
	}
	assert.Equal(t, []string{
		"ignites satisfied 0, 0 open, at 57",
		"ignites_early violated 1, 0 open, tick 0 at 40",
		"below_ceiling satisfied 0, 0 open, at 1400",
		"speed_limit violated 1, 0 open, tick 5 at 5",
		"stays_high satisfied 0, 0 open, at 499",
		"brakes_stowed violated 1, 0 open, tick 0 at 51",
		"lands undecided 0, 1 open",
		"burn_ends held 0, 0 open",
		"coasting_slows violated 44, 0 open, tick 73 at 73",
		"brakes_after_burn violated 4, 0 open, tick 51 at 51",
		"keeps_falling violated 103, 10 open, tick 516 at 536",
	}, got)
}

func TestREADMEShowsTheRealOutput(t *testing.T) {
	got := stlcheck("", "-time", "time", "-time-unit", "s", "lift.stl", "lift.csv")
	assert.Equal(t, exitViolated, got.code)
	assert.Contains(t, strings.ReplaceAll(readFile(t, "README.md"), "\r", ""), "\n"+got.out+"```")
}

func TestANewViolationIsAlertedBesideOneThatGoesOn(t *testing.T) {
	o := stlcheck("p,q,s\n1,0,1\n1,0,1\n0,0,1\n0,0,0\n", "-e", "always ((p -> eventually[0,2] q) and s)", "-")
	assert.Contains(t, o.out, "! formula is violated at tick 3 (line 5), known at once")
}
