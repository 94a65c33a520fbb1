package speccheck_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
	"github.com/tristl/tristl/stl"
)

func parse(tb testing.TB, text string) *stl.Spec {
	tb.Helper()
	spec, err := stl.ParseSpec(text)
	require.NoError(tb, err)
	return spec
}

// analyze allows so much time that no test depends on the machine's speed.
func analyze(t *testing.T, text string, opts ...speccheck.Option) *speccheck.Report {
	t.Helper()
	z3test.Need(t)
	report, err := speccheck.Run(context.Background(), parse(t, text), append(opts, speccheck.WithTimeout(100*time.Hour))...)
	require.NoError(t, err)
	return report
}

// summary returns the findings in short, as in "conflict a b; implied c d".
func summary(report *speccheck.Report) string {
	var findings []string
	for _, finding := range report.Findings {
		findings = append(findings, string(finding.Kind)+" "+strings.Join(finding.Requirements, " "))
	}
	return strings.Join(findings, "; ")
}

// specOf names some formulas a, b, c and so on. They are parted by semicolons, and one may start with "at end:".
func specOf(formulas string) string {
	text := "period 1s\n"
	for i, formula := range strings.Split(formulas, "; ") {
		if !strings.HasPrefix(formula, "at end:") {
			formula = ": " + formula
		}
		text += fmt.Sprintf("require %c %s\n", 'a'+i, formula)
	}
	return text
}

func checkFindings(t *testing.T, cases map[string]string) {
	for formulas, want := range cases {
		t.Run(formulas, func(t *testing.T) {
			report := analyze(t, specOf(formulas))
			require.Equal(t, want, summary(report), report.Findings)
		})
	}
}

func TestEachKindOfFinding(t *testing.T) {
	checkFindings(t, map[string]string{
		"always x > 5; always y > 0; eventually[0,9] x < 3":            "conflict a c",
		"always x > y; always y > z; always z > x; always x > 0":       "conflict a b c",
		"always x > 1; always x < 0; always y > x; always y < x":       "conflict a b; conflict c d",
		"always (x > 1 and x < 0)":                                     "conflict a",
		`always m == "on"; eventually[0,3] m == "off"`:                 "conflict a b",
		"always (x > 1 or x < 2)":                                      "cannot_fail a",
		"always abs(x) >= 0":                                           "cannot_fail a",
		"always (p -> eventually[0,5] p)":                              "cannot_fail a",
		"always (x > 5 and x < 3 -> q)":                                "cannot_fail a; cannot_fire a",
		"always (x > 9 -> q); always x < 5":                            "cannot_fire a; implied a b",
		"always (p -> (x > 9 -> q)); always (p -> x < 5)":              "cannot_fire a; implied a b",
		"always x < 5; always x < 9":                                   "implied b a",
		"always abs(delta(x)) <= 1; always x - ago[3](x) <= 3":         "implied b a",
		"always rate(x) <= 1; always delta(x) <= 2":                    "implied b a",
		"always x < 1; always mean[0,4](x) < 2":                        "implied b a",
		"always count(p) <= 3; always count(p) <= 5":                   "implied b a",
		"always fraction(p) < 5":                                       "cannot_fail a",
		"always max(x) >= x":                                           "cannot_fail a",
		"always (bit(s, 3) -> next bit(s, 63)); always not bit(s, 63)": "cannot_fire a",
		"always mod(x, 4) < 4":                                         "cannot_fail a",
		"always x == 8; always not bit(x, 3)":                          "conflict a b",
		"always (p -> eventually[0,5] q); always (q -> once p)":        "",
		`always (m != "other" -> x > 0); always (m == "a" -> p)`:       "",
		"always x + y == 0.3; always x == 0.1 or always x == 0.3":      "",
	})
}

func TestAnOpenObligationCountsForNothing(t *testing.T) {
	checkFindings(t, map[string]string{
		"always (p -> eventually[0,5] q); always not q":    "cannot_fire a",
		"eventually p; always not p":                       "conflict a b; cannot_fail a",
		"p -> eventually q; always not q":                  "cannot_fail a; cannot_fire a",
		"always (p -> next q); always not q; always not p": "cannot_fire a; implied a c; implied c a b",

		// The chain is longer than three of its windows.
		"p; always (p -> always[9,9] q); always (q -> always[9,9] r); always (r -> always[9,9] s); " +
			"always (s -> always[9,9] t); always not t": "conflict a b c d e f",
	})
}

func TestWhatTakesLongIsNoFinding(t *testing.T) {
	checkFindings(t, map[string]string{
		"always duration(x > 8) <= 30min":                         "",
		"always (count(p) > 100 -> q)":                            "",
		"always[200,inf] x < 1":                                   "",
		"x == 0; always abs(delta(x)) <= 1; always x < 30":        "",
		"at end: count(p) >= 1000":                                "",
		"always[0,50] not p; always (p -> q); eventually[0,99] q": "",
		"always (q -> once[9,9] p); always (r -> once[9,9] q); always (s -> once[9,9] r); always (t -> once[9,9] s); " +
			"always (u -> once[9,9] t)": "",

		// The two cycles first meet in this way at tick 71.
		"always (p <-> not once[1,7] p); always (q <-> not once[1,8] q); always (next p and next q -> r)": "",

		// Here induction shows that no length would do.
		"x == 0; always delta(x) == 0; always x < 5": "implied c a b",
	})
}

func TestWhatTakesLongerThanAnySearchIsUnknown(t *testing.T) {
	if os.Getenv("TRISTL_THOROUGH") == "" {
		t.Skip("it searches the longest runs, so it needs TRISTL_THOROUGH")
	}
	checkFindings(t, map[string]string{"always count(p) < 1e9": "unknown a"})
}

func TestWindowsAreCutShortAtTheStart(t *testing.T) {
	checkFindings(t, map[string]string{
		"always prev true":                              "conflict a",
		"always (p -> once[3,3] true)":                  "",
		"always (historically[2,5] false -> p)":         "",
		"always delta(x) > 0":                           "conflict a",
		"always (p -> prev q); always (p -> prev true)": "implied b a",
		"always[5,inf] once[3,3] true":                  "cannot_fail a",
		"always mean[2,4](x) < 1":                       "unknown a",
	})
}

func TestRequirementsWithNoOutermostAlways(t *testing.T) {
	checkFindings(t, map[string]string{
		"x > 0; next x < 0":                   "",
		"x > 0; x < 0":                        "conflict a b",
		"p -> q; not p":                       "cannot_fire a; implied a b",
		"p -> always q":                       "",
		"(always p) -> q":                     "cannot_fail a",
		"x < 5 until[0,9] x >= 5":             "conflict a",
		"not eventually x > 3; always x <= 4": "implied b a",
		"at end: x > 5; at end: x < 3":        "conflict a b",
		"at end: x > 5; always x < 3":         "conflict a b",
		"at end: x < 5; always x < 3":         "implied a b",
		"at end: not p; eventually[0,9] p":    "",
		"at end: fraction(p) <= 1":            "cannot_fail a",
		"at end: fraction(p where q) < 0.05":  "",
		"at end: p -> q; always not p":        "cannot_fire a; implied a b",
	})
}

func TestASignalMayBeMissingIfARequirementAsks(t *testing.T) {
	checkFindings(t, map[string]string{
		"always not missing(x)":                             "",
		"always eventually[0,5] sampled(x); always x > 0":   "",
		"always (missing(x) -> alarm)":                      "",
		"always (missing(x) or x < 9); always x > 5; x < 0": "conflict b c",
		"always (missing(x) or not missing(x))":             "cannot_fail a",

		// A held value is neither missing nor a sample, so neither implies the other. But no example can show that.
		"always not missing(x); always eventually[0,3] sampled(x)": "unknown b",
	})
}

func TestWhatCannotBeEncodedIsUnknown(t *testing.T) {
	checkFindings(t, map[string]string{
		"always sin(x) < 2":                             "unknown a",
		"always x * x >= 0; always y > 1; always y < 0": "conflict b c; unknown a",
		"always (p -> x * y > 50); always (p -> z < 1)": "",
		"always x < sqrt(4); always x < 3":              "implied b a",
		"eventually[0,1000000000] p; always q":          "unknown a",
	})
}

func TestFaultsPlantedInTheLift(t *testing.T) {
	lift, err := os.ReadFile("../../examples/stlcheck/lift.stl")
	require.NoError(t, err)
	checkPlanted(t, string(lift), map[string]string{
		"":                                        "",
		"always height < 10":                      "conflict reaches_top planted",
		"always (open or door < 0.5)":             "cannot_fail planted",
		"always (speed > 2 -> alarm)":             "cannot_fire planted; implied planted speed_limit",
		"always (call -> always[0,10s] moving)":   "cannot_fire answers_call; cannot_fire planted",
		"always (call -> eventually[0,20s] open)": "implied planted answers_call",
	})
}

func TestFaultsPlantedInTheFlight(t *testing.T) {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		t.Skip("TRISTL_SHARED is not set")
	}
	rocket, err := os.ReadFile(filepath.Join(shared, "data", "rocket.stl"))
	require.NoError(t, err)
	const asItStands = "implied ignites ignites_early; implied brakes_after_burn brakes_stowed"
	checkPlanted(t, string(rocket), map[string]string{
		"":                                   asItStands,
		"always alt >= 0":                    "conflict lands planted; " + asItStands,
		"always not (boost and coast)":       "cannot_fail planted; " + asItStands,
		"always[0,99] (alt > 11000 -> beep)": "cannot_fire planted; " + asItStands + "; implied planted below_ceiling",
		"always[0,300] vert_velocity < 600":  asItStands + "; implied planted speed_limit",
	})
}

func checkPlanted(t *testing.T, spec string, cases map[string]string) {
	for formula, want := range cases {
		t.Run(formula, func(t *testing.T) {
			text := spec
			if formula != "" {
				text += "\nrequire planted: " + formula
			}
			require.Equal(t, want, summary(analyze(t, text)))
		})
	}
}

func TestTheReportAsTextAndJSON(t *testing.T) {
	report := analyze(t, "require low: always x < 1\n\nrequire `hi\x1bgh`: always x > 2")
	var text, json strings.Builder
	require.NoError(t, report.WriteText(&text))
	require.Equal(t, `conflict: low (line 1), hi\x1bgh (line 3): no run meets all of these, and none of them can be left out

not satisfiable; 1 conflict
Searched runs of 24 ticks, in real numbers, with no missing samples.
`, text.String())
	require.NoError(t, report.WriteJSON(&json))
	require.JSONEq(t, `{"satisfiable": false, "ticks": 24, "findings": [{"kind": "conflict", "lines": [1, 3],
		"requirements": ["low", "hi\u001bgh"], "message": "no run meets all of these, and none of them can be left out"}]}`,
		json.String())
	require.ErrorContains(t, report.Err(), "conflict: low")
	require.NoError(t, analyze(t, specOf("always x < 1; always x < 2")).Err())
}

func TestBadInputIsRefused(t *testing.T) {
	ctx := context.Background()
	_, err := speccheck.Run(ctx, nil)
	require.ErrorContains(t, err, "no requirement")
	_, err = speccheck.Run(ctx, parse(t, "require a: always p"), speccheck.WithTimeout(0))
	require.ErrorContains(t, err, "must be above 0")
	_, err = speccheck.Run(ctx, parse(t, "require a: always (p -> eventually q)"))
	require.ErrorContains(t, err, "requirement a: ")
	_, err = speccheck.Run(ctx, &stl.Spec{Requirements: []stl.Requirement{{Name: "a"}}})
	require.ErrorContains(t, err, "requirement a: ")

	t.Setenv("PATH", t.TempDir())
	_, err = speccheck.Run(ctx, parse(t, "require a: always p"))
	require.ErrorIs(t, err, speccheck.ErrNoZ3)
	require.ErrorContains(t, err, "apt-get install z3")
}

func TestWithStrictFailsForTheWarningsOfTheSpec(t *testing.T) {
	const atTickZero = "require slow: speed < 30"
	require.NoError(t, analyze(t, atTickZero).Err())
	require.ErrorContains(t, analyze(t, atTickZero, speccheck.WithStrict()).Err(), "judged at tick 0 alone")
	require.NoError(t, analyze(t, "require slow: always speed < 30", speccheck.WithStrict()).Err())
}
