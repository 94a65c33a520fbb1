package explain_test

import (
	"fmt"
	"math"
	"math/rand"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

func TestExplanations(t *testing.T) {
	trace := explicit.Trace{
		"p": {1, 1, 0, 1, 1},
		"q": {0, 0, 0, 0, 1},
		"x": {1, 2, 4, 8, 16},
	}
	for _, c := range []struct {
		formula string
		tick    int64
		want    []string // all but the first line
	}{
		{"p and q", 0, []string{"└ q is false at tick 0: q = 0"}},
		{"p -> q", 1, []string{"├ p is true at tick 1: p = 1", "└ q is false at tick 1: q = 0"}},
		{"always[0,4] x < 3", 0, []string{"└ x < 3 is false at tick 2: x = 4"}},
		{"historically[0,4] x > 3", 4, []string{"└ x > 3 is false at tick 1: x = 2"}},
		{"p until[0,4] q", 0, []string{"├ p is false at tick 2: p = 0", "└ q is false at ticks 0–1: q = 0"}},
		{"p until_excl[0,4] q", 0, []string{"├ p is false at tick 2: p = 0", "└ q is false at ticks 0–2: q = 0"}},
		{"eventually[0,2] (p and x > 3)", 0, []string{
			"└ p and x > 3 is false at ticks 0–2",
			"  ├ p is false at tick 2: p = 0",
			"  └ x > 3 is false at ticks 0–1: x in [1, 2]",
		}},
	} {
		t.Run(c.formula, func(t *testing.T) {
			r := newRecorder(stl.MustParse(c.formula), plentyOfRoom)
			r.record(trace, 5)
			got := lines(r.history.Explain(r.violationAt(c.tick)))
			require.NotEmpty(t, got)
			assert.Equal(t, append(got[:1:1], c.want...), got)
		})
	}
}

func TestATermSaysWhichSamplesItRead(t *testing.T) {
	trace := explicit.Trace{"x": {1, 2, 4, 8, 16, 32}}
	for formula, want := range map[string]ticks.Set{
		"x + 1 < 0":               ticks.Of(5, 5),
		"delta(x) < 0":            ticks.Of(4, 5),
		"ago[3](x) < 0":           ticks.Of(2, 2),
		"ago[9](x) < 0":           ticks.Of(0, 0),
		"ago[2](delta(x)) < 0":    ticks.Of(2, 3),
		"ago[4](x) > x + 1":       ticks.Of(1, 1).Union(ticks.Of(5, 5)),
		"delta(delta(x)) + x < 0": ticks.Of(3, 5),
	} {
		r := newRecorder(stl.MustParse(formula), plentyOfRoom)
		r.record(trace, 6)
		reasons := r.history.Explain(r.violationAt(5))
		require.Len(t, reasons, 1, formula)
		require.Len(t, reasons[0].Samples, 1, formula)
		assert.Equal(t, want, reasons[0].Samples[0].At, formula)
	}
}

func TestATickThatHoldsHasNoExplanation(t *testing.T) {
	r := newRecorder(stl.MustParse("x > 0"), plentyOfRoom)
	r.record(explicit.Trace{"x": {1}}, 1)
	assert.Empty(t, r.history.Explain(r.violationAt(0)))
}

func TestAWindowBeforeTheStartHasNoCause(t *testing.T) {
	r := newRecorder(stl.MustParse("once[2,3] p"), plentyOfRoom)
	r.record(explicit.Trace{"p": {1}}, 1)
	assert.Equal(t, []string{"once[2,3] p is false at tick 0: its window lies before the start of the log"},
		lines(r.history.Explain(r.violationAt(0))))
}

func TestSamplesThatDisagreeAreACauseOnlyIfEachCounts(t *testing.T) {
	r := newRecorder(stl.MustParse("x > 0 and x > 1"), plentyOfRoom)
	r.history.RecordRow(0, []float64{5}, nil)
	r.history.RecordRow(0, []float64{1}, nil)
	r.history.RecordSharedTick(0, []explain.AtomVerdict{explain.AtomVerdict(kleene.True), trueAndFalse}, r.verdicts)

	assert.Contains(t, lines(r.history.Explain(explain.Violation{EachSample: true})),
		"└ x > 1 is false at tick 0: x in [1, 5]")
	assert.Len(t, r.history.Explain(explain.Violation{}), 1)
}

// Each reason must be true, and the samples that the reasons name must be enough for the violation.
func TestReasonsAreTrueAndEnough(t *testing.T) {
	plain := random.Shape{Bounds: []int64{0, 1, 2, 5}, EndlessPast: true}
	withAggregates := plain
	withAggregates.Aggregates = true
	seeds := int64(600)
	if os.Getenv("TRISTL_THOROUGH") != "" {
		seeds = 6000
	}
	const littleRoom = 1000
	for name, search := range map[string]reasonSearch{
		"plain":                     {shape: plain, depth: 3, room: plentyOfRoom},
		"aggregates":                {shape: withAggregates, depth: 2, room: plentyOfRoom},
		"one aggregate":             {shape: withAggregates, depth: 0, room: plentyOfRoom},
		"aggregates, and forgetful": {shape: withAggregates, depth: 1, room: littleRoom},
	} {
		t.Run(name, func(t *testing.T) {
			var explained int64
			for seed := range seeds {
				explained += search.try(t, seed)
			}
			assert.Greater(t, explained, seeds*2/3)
		})
	}
}

type reasonSearch struct {
	shape random.Shape
	depth int
	room  int64
}

// try checks the explanations of one random formula, and returns how many there were.
func (s reasonSearch) try(t *testing.T, seed int64) (explained int64) {
	const length = 30
	source := rand.New(rand.NewSource(seed))
	maker := random.Maker{Shape: s.shape, Rand: source}
	f, trace := maker.Formula(s.depth), explicit.Trace(random.Lively(source, length))
	if s.shape.Aggregates {
		for range source.Intn(8) {
			trace[random.Pick(source, random.Names...)][source.Intn(random.Pick(source, 2, length))] = math.NaN()
		}
	}
	r := newRecorder(f, s.room)
	r.record(trace, length)

	verdicts := verdictsOf(t, f, trace)
	for _, tick := range []int64{0, 7, 19, length - 1} {
		if verdicts[tick] != kleene.False {
			continue
		}
		explained++
		reasons := r.history.Explain(r.violationAt(tick))
		require.NotEmpty(t, reasons, "seed %d: %v at tick %d", seed, f, tick)
		words := lines(reasons)
		for _, reason := range reasons {
			actual := verdictsOf(t, reason.Formula, trace)
			for _, at := range each(reason.At) {
				if actual[at] != reason.Verdict || reason.Forgotten && s.room == plentyOfRoom {
					t.Fatalf("seed %d: %v is %v at tick %d, but: %q", seed, reason.Formula, actual[at], at, words)
				}
			}
			checkAggregate(t, reason, trace, fmt.Sprintf("seed %d: %q", seed, words))
		}
		if verdictsOf(t, f, onlyNamedSamples(trace, reasons))[tick] != kleene.False {
			t.Fatalf("seed %d: these samples of %v are not enough for %v: %q", seed, trace, f, words)
		}
	}
	return explained
}

// checkAggregate holds the first aggregate of a reason to the oracle, if it is the left side at one tick.
func checkAggregate(t *testing.T, reason explain.Reason, trace explicit.Trace, context string) {
	if len(reason.Aggregates) == 0 || reason.At.Count() > 1 || !reason.Formula.Terms()[0].Op().IsAggregate() {
		return
	}
	got, x := reason.Aggregates[0], reason.Formula.Terms()[0]
	margins, err := explicit.Margins(stl.Greater(x, stl.Number(0)), trace)
	require.NoError(t, err)
	want := margins[reason.At[0].From]
	if got.Kept {
		require.Equal(t, want, explicit.Range{Lo: got.Min, Hi: got.Max}, context)
	}
	if x.Op() == stl.OpCount && len(got.Forgotten) == 0 {
		require.Equal(t, want.Lo, float64(got.From.Count()), context)
		require.Equal(t, want.Hi-want.Lo, float64(got.Gaps.Count()), context)
	}
}

func verdictsOf(t *testing.T, f stl.Formula, trace explicit.Trace) []kleene.Value {
	verdicts, err := explicit.Verdicts(f, trace)
	require.NoError(t, err)
	return verdicts
}

func each(set ticks.Set) []int64 {
	var all []int64
	for _, r := range set {
		for tick := r.From; tick <= r.To; tick++ {
			all = append(all, tick)
		}
	}
	return all
}

// onlyNamedSamples returns a copy of a trace in which every sample that no reason names is missing.
func onlyNamedSamples(trace explicit.Trace, reasons []explain.Reason) explicit.Trace {
	named := explicit.Trace{}
	for name, samples := range trace {
		named[name] = slices.Repeat([]float64{math.NaN()}, len(samples))
	}
	for _, reason := range reasons {
		for _, sample := range reason.Samples {
			for _, tick := range each(sample.At) {
				named[sample.Name][tick] = trace[sample.Name][tick]
			}
		}
	}
	return named
}
