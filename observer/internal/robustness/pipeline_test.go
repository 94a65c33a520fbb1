package robustness_test

import (
	"math/rand"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A pipelineRun is the pipeline of one formula, with its terms.
type pipelineRun struct {
	evaluator *terms.Evaluator
	pipeline  *robustness.Pipeline
	horizon   int64
	terms     *terms.State
	state     robustness.PipelineState
}

func newPipelineRun(f stl.Formula) *pipelineRun {
	p := plan.New(memory.DefaultLimit)
	ref := p.Add(f)
	r := &pipelineRun{evaluator: terms.New(p), horizon: ref.Horizon}
	r.terms = newTermState(r.evaluator)
	r.pipeline = robustness.Compile(p, r.evaluator, ref)
	r.state = robustness.NewPipelineState(r.pipeline, &r.terms.Ticks)
	state.Allocate(&r.state)
	return r
}

// step returns the tick whose margin has become final, which may be negative, and that margin.
func (r *pipelineRun) step(trace explicit.Trace) (int64, robustness.Range) {
	now := takeTick(r.evaluator, r.terms, trace)
	return now - r.horizon, r.state.Step(r.terms.Values, now)
}

func randomCase(seed int64, ticks int) (stl.Formula, explicit.Trace) {
	r := rand.New(rand.NewSource(seed))
	maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 1, 2, 5}, EndlessPast: true}, Rand: r}
	return maker.Formula(3), random.Lively(r, ticks)
}

func TestAPipelineHasTheOraclesMarginsAcrossRestores(t *testing.T) {
	t.Parallel()
	const ticks = 40
	for seed := range int64(300) {
		f, trace := randomCase(seed, ticks)
		want := oracleMargins(t, f, trace)
		unbroken, restored := newPipelineRun(f), newPipelineRun(f)
		for range ticks {
			tick, got := unbroken.step(trace)
			_, gotRestored := restored.step(trace)
			if tick >= 0 && (got != want[tick] || gotRestored != want[tick]) {
				t.Fatalf("seed %d, %v, tick %d: got %v, and %v if restored, want %v",
					seed, f, tick, got, gotRestored, want[tick])
			}
			load(t, &restored.state, save(&restored.state))
		}
		require.Equal(t, save(&unbroken.state), save(&restored.state), "seed %d, %v", seed, f)
	}
}

func TestAnOpenTickHasTheOraclesRange(t *testing.T) {
	t.Parallel()
	const ticks = 20
	for seed := range int64(200) {
		f, trace := randomCase(seed, ticks)
		run, spare := newPipelineRun(f), newPipelineRun(f)
		for now := range int64(ticks) {
			final, _ := run.step(trace)
			want := oracleMargins(t, f, trace.Prefix(int(now+1)))
			for tick := max(final+1, 0); tick <= now; tick++ {
				state.Copy(spare.terms, run.terms)
				got := spare.state.BoundOpenTick(&run.state, run.evaluator, spare.terms, tick-final)
				if got != want[tick] {
					t.Fatalf("seed %d, %v, tick %d at step %d: got %v, want %v", seed, f, tick, now, got, want[tick])
				}
			}
		}
	}
}

func TestASavedPieceIsKeyedByItsSubformula(t *testing.T) {
	keys := func(formula string) []state.Key { return state.Keys(&newPipelineRun(stl.MustParse(formula)).state) }
	alone := keys("once[0,5] x > 0")
	require.Len(t, alone, 1)
	assert.Contains(t, keys("once[0,3] y > 1 and not once[0,5] x > 0"), alone[0])
	assert.NotContains(t, keys("once[0,6] x > 0"), alone[0])
}
