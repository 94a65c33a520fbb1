package check_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/random"
	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

var missing = math.NaN()

func run(t *testing.T, f stl.Formula, trace explicit.Trace, options check.Options) check.Result {
	spec := &stl.Spec{Requirements: []stl.Requirement{{Name: "r", Formula: f}}}
	checker, err := check.New(spec, options)
	require.NoError(t, err)
	for tick := range trace["p"] {
		checker.Step(random.Row(trace, spec.Signals(), tick), int64(tick)+2)
	}
	return checker.Finish()[0]
}

func verdicts(t *testing.T, f stl.Formula, trace explicit.Trace) []kleene.Value {
	all, err := explicit.Verdicts(f, trace)
	require.NoError(t, err)
	return all
}

// decidedAt returns the step at which the oracle decides a tick, or -1.
func decidedAt(t *testing.T, f stl.Formula, trace explicit.Trace, tick int) int64 {
	for now := tick; now < len(trace["p"]); now++ {
		if verdicts(t, f, trace.Prefix(now+1))[tick] != kleene.Unknown {
			return int64(now)
		}
	}
	return -1
}

func TestAlwaysAgreesWithTheOracle(t *testing.T) {
	outcomes := map[check.Outcome]int{}
	for seed := range uint64(1500) {
		source := random.New(seed)
		body, trace, from := source.Formula(source.IntN(4)), source.Trace(4+source.IntN(14)), source.IntN(3)
		r := run(t, stl.Always(stl.From(int64(from)), body), trace, check.Options{Further: source.IntN(3)})
		outcomes[r.Outcome]++
		context := fmt.Sprint(r.Formula, trace)

		want := verdicts(t, body, trace)
		cells, _ := r.Ribbon.Fold(int64(len(want)), len(want))
		count := map[kleene.Value]int64{}
		for tick := from; tick < len(want); tick++ {
			count[want[tick]]++
			require.NotZero(t, cells[tick], context)
			require.Equal(t, want[tick], cells[tick].Verdict(), context)
		}
		require.Equal(t, count[kleene.False], r.Violations(), context)
		require.Equal(t, count[kleene.Unknown], r.OpenTicks+r.GapTicks, context)

		horizon, _ := body.Horizon()
		switch closed := want[from:max(from, len(want)-int(horizon))]; {
		case count[kleene.False] > 0:
			require.Equal(t, check.Violated, r.Outcome, context)
			first := from + slices.Index(want[from:], kleene.False)
			v := r.Explained[0]
			require.Equal(t, []int64{int64(first), v.Tick + 2, decidedAt(t, body, trace, first)}, []int64{v.Tick, v.Line, v.KnownAt}, context)
			require.Equal(t, decidedAt(t, r.Formula, trace, 0), r.DecidedAt, context)
			for _, v := range r.Explained {
				require.Equal(t, []kleene.Value{kleene.False}, slices.Compact(slices.Clone(want[v.Tick:v.Last+1])), context)
			}
		case slices.Contains(closed, kleene.Unknown):
			require.Equal(t, check.Undecided, r.Outcome, context)
		case !strings.Contains(context, "NaN") || count[kleene.Unknown] == 0:
			require.Equal(t, check.Held, r.Outcome, context)
		}
		requireWorstMargin(t, r, body, trace, from)
	}
	assert.Len(t, outcomes, 3)
}

func requireWorstMargin(t *testing.T, r check.Result, body stl.Formula, trace explicit.Trace, from int) {
	if r.Margin.Tick < 0 {
		return
	}
	margins, err := explicit.Margins(body, trace)
	require.NoError(t, err)
	worst := slices.MinFunc(margins[from:], func(a, b explicit.Range) int { return cmp.Compare(a.Hi, b.Hi) })
	require.Equal(t, worst.Hi, r.Margin.Hi, "%v on %v", r.Formula, trace)
	require.Equal(t, worst.Hi, margins[r.Margin.Tick].Hi)
	require.LessOrEqual(t, r.Margin.Lo, worst.Lo)
}

func TestOneVerdictAgreesWithTheOracle(t *testing.T) {
	outcomes := map[kleene.Value]check.Outcome{kleene.True: check.Satisfied, kleene.False: check.Violated, kleene.Unknown: check.Undecided}
	for seed := range uint64(1500) {
		source := random.New(seed)
		f, trace := source.Formula(source.IntN(4)), source.Trace(1+source.IntN(12))
		if seed%4 == 0 {
			f = stl.Iff(stl.Always(source.Interval(true), f), stl.Eventually(source.Interval(true), source.Formula(1)))
		}
		r, context := run(t, f, trace, check.Options{}), fmt.Sprint(f, trace)

		want := verdicts(t, f, trace)[0]
		require.Equal(t, outcomes[want], r.Outcome, context)
		require.Equal(t, want == kleene.False, r.Violations() == 1, context)
		require.Equal(t, decidedAt(t, f, trace, 0), r.DecidedAt, context)
		if horizon, bounded := f.Horizon(); bounded && strings.ContainsAny(strings.NewReplacer("<->", "", "->", "").Replace(f.String()), "<>") {
			margins, err := explicit.Margins(f, trace)
			require.NoError(t, err)
			require.True(t, r.Margin.Lo <= margins[0].Lo && margins[0].Hi <= r.Margin.Hi, context)
			if horizon < int64(len(margins)) {
				require.Equal(t, observer.Range(margins[0]), r.Margin.Range, context)
			}
		}
	}
}

func TestTheFirstViolationIsTheEarliestTick(t *testing.T) {
	var alerts []int64
	r := run(t, stl.MustParse("always ((p -> eventually[0,4] q) and x > 0)"),
		explicit.Trace{"p": {1, 0, 0, 0, 0}, "q": {0, 0, 0, 0, 0}, "x": {1, 1, 0, 0, 1}},
		check.Options{Alert: func(_ string, v check.Violation) { alerts = append(alerts, v.Tick) }})
	assert.Equal(t, []int64{2, 0}, alerts)
	assert.Equal(t, []int64{0, 4, 2}, []int64{r.Explained[0].Tick, r.Explained[0].KnownAt, r.DecidedAt})
}

func TestAGapInTheOpenTicks(t *testing.T) {
	trace := explicit.Trace{"p": {1, missing}, "q": {1, 0}}
	for text, want := range map[string]check.Outcome{
		"always (p and eventually[0,5] q)": check.Undecided, // p may have been 0
		"always (p -> eventually[0,5] q)":  check.Held,      // open whatever p was
	} {
		assert.Equal(t, want, run(t, stl.MustParse(text), trace, check.Options{}).Outcome, text)
	}
}

func TestEndlessWindows(t *testing.T) {
	inf := math.Inf(1)
	trace := explicit.Trace{"p": {1, 1, 0}, "q": {0, 0, 0}, "x": {3, 5, 4}}
	for _, c := range []struct {
		formula string
		outcome check.Outcome
		lo, hi  float64
	}{
		{"always[0,1000000000000] (p -> eventually[0,1] q)", check.Violated, -inf, -inf},
		{"always[0,1000000000000] x > 1", check.Undecided, -inf, 2},
		{"always[9223372036854775806,9223372036854775807] x > 1", check.Undecided, -inf, inf},
		{"always x > 1", check.Held, 2, 2},
		{"eventually x > 4", check.Satisfied, 1, inf},
		{"eventually q", check.Undecided, -inf, inf},
		{"eventually[1000000000000,1000000000000] x > 0", check.Undecided, -inf, inf},
		{"not eventually x > 4", check.Violated, -inf, -1},
		{"always x > 0 and always x < 6", check.Undecided, -inf, 1},
		{"p until[0,1000000000000] q", check.Violated, -inf, -inf},
		{"always historically[0,1000000000000] p", check.Violated, -inf, -inf},
	} {
		r := run(t, stl.MustParse(c.formula), trace, check.Options{})
		assert.Equal(t, c.outcome, r.Outcome, c.formula)
		assert.Equal(t, observer.Range{Lo: c.lo, Hi: c.hi}, r.Margin.Range, c.formula)
	}

	r := run(t, stl.MustParse("x > 3 until[0,1000000000000] q"), trace, check.Options{})
	assert.Equal(t, check.Violated, r.Outcome)
	assert.Contains(t, r.Margin.Unavailable, "memory")
}

func TestPremisesThatNeverHeld(t *testing.T) {
	trace := explicit.Trace{"p": {0, 1, 0, 0}, "q": {0, 0, missing, 0}, "x": {1, 1, 1, 1}}
	for text, want := range map[string]string{
		"always (p -> x > 0)":            "",
		"always (q -> x > 0)":            "the premise “q” never held, so “x > 0” was not tested",
		"always (p -> next (q -> x))":    "the premise “q” never held",
		"always[2,3] (p -> x > 0)":       "the premise “p” never held within its window",
		"always[2,3] prev (p -> x > 0)":  "",
		"always[0,9] x -> p":             "the premise “always[0,9] x” was never known to hold",
		"p -> x > 0":                     "the premise “p” never held at tick 0",
		"eventually p -> always[0,1] x":  "",
		"always eventually[0,9] (x > 1)": "the log is too short to decide any tick",
	} {
		warnings := strings.Join(run(t, stl.MustParse(text), trace, check.Options{}).Warnings, "\n")
		assert.Contains(t, warnings, want, text)
		assert.Equal(t, want == "", warnings == "", "%s: %s", text, warnings)
	}
}

func TestSharedLetsAreVisitedOnce(t *testing.T) {
	text := "let e0 = x\nlet f0 = p\n"
	for i := 1; i <= 40; i++ {
		text += fmt.Sprintf("let e%d = e%d + e%[2]d\nlet f%[1]d = f%[2]d or prev f%[2]d\n", i, i-1)
	}
	spec, err := stl.ParseSpec(text + "require a: always (f40 or e40 > 0)\nrequire b: f40 or e40 > 0")
	require.NoError(t, err)
	for _, requirement := range spec.Requirements {
		r := run(t, requirement.Formula, explicit.Trace{"p": {0, 0}, "x": {-1, -1}}, check.Options{})
		assert.Less(t, len(r.Explained[0].Why), 200)
		assert.Equal(t, float64(-1<<40), r.Margin.Hi)
	}
}
