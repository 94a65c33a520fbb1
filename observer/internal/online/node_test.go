package online

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// kindCases has a small formula for each kind of node. The bounds reach across words.
var kindCases = []struct {
	name      string
	kind      kind
	everyTick bool
	formula   string
}{
	{"flatAnd", flatAnd, true, "(p and q) or x > 0"},
	{"flatSince", flatSince, true, "p since[0,5] q"},
	{"flatDelay", flatDelay, true, "once[35,35] p"},
	{"untilAtStart", untilAtStart, false, "p until[2,40] q"},
	{"eventuallyAtStart", eventuallyAtStart, false, "eventually[3,40] always[0,9] p"},
	{"recording", recording, true, "p and next q"},
	{"flatUntil", flatUntil, true, "p until[2,35] q"},
	{"nestedAnd", nestedAnd, true, "q or (eventually[0,35] p and always[1,34] q)"},
	{"nestedEventually", nestedEventually, true, "eventually[2,36] always[0,5] p"},
	{"nestedDelay", nestedDelay, true, "once[7,7] eventually[0,35] p"},
	{"unboundedUntil", unboundedUntil, true, "(eventually[0,3] p) until[0,35] q"},
	{"unboundedSince", unboundedSince, true, "(eventually[0,35] p) since q"},
	{"shortUnboundedSince", unboundedSince, true, "(p or next p) since (q and x > 0)"},
	{"reportingRoot", reportingRoot, true, "always[0,33] p -> eventually[1,40] q"},
}

// Each kind must give the verdicts of the oracle after every step. In half of the
// runs the state is also saved and loaded after every step.
func TestEachKindAgreesWithOracle(t *testing.T) {
	for _, c := range kindCases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			f := stl.MustParse(c.formula)
			for seed := range int64(8) {
				trace := random.Calm(rand.New(rand.NewSource(seed)), 90, []int{4, 40}[seed/2%2])
				r := newTestRun(trace, c.everyTick, f)
				require.True(t, slices.ContainsFunc(r.graph.nodes, func(n *node) bool { return n.kind == c.kind }))
				checkAgainstOracle(t, r, f, trace, c.everyTick, seed%2 == 1)
			}
		})
	}
}

func checkAgainstOracle(t *testing.T, r *testRun, f stl.Formula, trace map[string][]float64, everyTick, reload bool) {
	var got []kleene.Value
	for tick := range trace["p"] {
		got = append(got, kleene.Unknown)
		now, _ := r.read(tick)
		for _, span := range r.step(0, now) {
			for settled := span.From; settled <= span.To; settled++ {
				got[settled] = span.Verdict
			}
		}
		r.spoilLaggingRings(tick)
		soFar := explicit.Trace{}
		for name, samples := range trace {
			soFar[name] = samples[:tick+1]
		}
		want, err := explicit.Verdicts(f, soFar)
		require.NoError(t, err)
		if everyTick {
			require.Equal(t, want, got, "%v, step %d", f, now)
		} else {
			require.Equal(t, want[0], got[tick], "step %d", now)
		}
		if reload {
			require.NoError(t, r.load(r.save(now+1), now+1))
		}
	}
}

func TestSharedNodeTakesEachTickOnce(t *testing.T) {
	formulas := []stl.Formula{
		stl.MustParse("x > 0 -> eventually[0,40] (p since[0,3] q)"),
		stl.MustParse("always[0,5] eventually[0,40] (p since[0,3] q)"),
	}
	trace := random.Calm(rand.New(rand.NewSource(1)), 400, 50)
	together := newTestRun(trace, true, formulas...)
	alone := []*testRun{newTestRun(trace, true, formulas[0]), newTestRun(trace, true, formulas[1])}
	require.Less(t, len(together.graph.nodes), len(alone[0].graph.nodes)+len(alone[1].graph.nodes))
	for tick := range 400 {
		now, _ := together.read(tick)
		for i, r := range alone {
			r.read(tick)
			require.Equal(t, r.step(0, now), together.step(i, now), "formula %d, step %d", i, now)
		}
	}
}

func TestSavedPiecesKeepTheirKeysBesideOtherFormulas(t *testing.T) {
	kept := stl.MustParse("(p since[0,3] q) -> eventually[0,9] q")
	other := stl.MustParse("always[0,4] x > 0")
	alone := state.Keys(savedWatches{newTestRun(nil, true, kept), 0})
	beside := state.Keys(savedWatches{newTestRun(nil, true, other, kept), 0})
	assert.Len(t, alone, 4, "the since, its recording, the eventually and the root")
	assert.Subset(t, beside, alone)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(beside))), len(beside), "no two pieces share a key")
}

func TestOnlyAGapMakesAnOpenTickPossiblyFalse(t *testing.T) {
	r := newTestRun(map[string][]float64{"p": {1, 1, math.NaN(), 1, 1}}, true, stl.MustParse("always[0,10] p"))
	for tick := range 5 {
		now, _ := r.read(tick)
		require.Empty(t, r.step(0, now))
	}
	var pending []Span
	r.state.Pending(r.watches[0], func(span Span) { pending = append(pending, span) })
	assert.Equal(t, []Span{{From: 0, To: 4, Verdict: kleene.Unknown}}, pending)
	assert.Equal(t, ticks.Of(0, 2), r.state.PossiblyFalse(r.watches[0], 4))
}
