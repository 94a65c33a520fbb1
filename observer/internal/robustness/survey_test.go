package robustness_test

import (
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// The worst of many ticks hides a fault at most of them, so here each tick is a sweep of its own.
func TestASurveyHasTheOraclesMarginAtEveryTick(t *testing.T) {
	const ticks = 400
	for seed := range int64(150) {
		r := rand.New(rand.NewSource(seed))
		bounds := random.Pick(r, []int64{0, 1, 2, 5}, []int64{0, 0, 1, 30, 64, 70, 130})
		maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
		lagging := stl.Greater(stl.Ago(random.Pick(r, bounds...), stl.Signal("x")), stl.Number(0))
		formulas := []stl.Formula{
			maker.Formula(3), maker.Formula(2), stl.Always(maker.Interval(false), lagging), stl.Once(maker.Interval(true), maker.Atom()),
		}

		p, groups := plan.New(memory.DefaultLimit), make([][]robustness.Sweep, len(formulas))
		for i, f := range formulas {
			for tick := range int64(ticks) {
				groups[i] = append(groups[i], robustness.Sweep{Of: p.Add(f), From: tick, To: tick})
			}
		}
		in, trace := terms.New(p), random.Calm(r, ticks, 500)
		quiet := r.Intn(ticks - 250)
		for _, samples := range trace {
			copy(samples[quiet:], slices.Repeat([]float64{random.Pick(r, -3., 0, 3)}, 250))
		}
		sweeps := robustness.NewSweeps(p, in, groups, memory.DefaultLimit)
		termState, survey := surveyOf(t, r, sweeps, in, trace)
		for i, worsts := range survey.Worsts(termState) {
			want, err := explicit.Margins(formulas[i], trace)
			require.NoError(t, err)
			require.Len(t, worsts, ticks)
			for tick, w := range worsts {
				if w.Range != robustness.Range(want[tick]) {
					t.Fatalf("seed %d, %v, tick %d: got %v, want %v", seed, formulas[i], tick, w.Range, want[tick])
				}
			}
		}
	}
}

// surveyOf takes a trace, with each quiet stretch as one Repeat. Now and then it goes on from a saved state.
func surveyOf(t *testing.T, r *rand.Rand, sweeps *robustness.Sweeps, in *terms.Evaluator, trace explicit.Trace) (*terms.State, *robustness.WorstMargins) {
	termState, survey, ticks := in.NewState(), sweeps.NewWorstMargins(), len(trace["x"])
	repeats := func(tick int) bool {
		for _, s := range in.Signals {
			for back := max(tick-int(in.Lag)-1, 0); back < tick; back++ {
				if x, y := trace[s.Name][back], trace[s.Name][tick]; x != y {
					return false
				}
			}
		}
		return tick > int(in.Lag)
	}
	for now := 0; now < ticks; {
		for slot, s := range in.Signals {
			termState.Values[slot] = trace[s.Name][now]
		}
		termState.Take()
		survey.Take(termState.Values)
		for now++; now < ticks && repeats(now); {
			now++
		}
		survey.Repeat(termState.Values, int64(now)-termState.Ticks)
		if termState.Repeat(int64(now) - termState.Ticks); r.Intn(now+20) < 2 {
			to := saved.NewWriter(saved.Fingerprint{})
			survey.Save(to)
			from, err := saved.Open(to.Finish(), saved.Fingerprint{})
			require.NoError(t, err)
			survey = sweeps.NewWorstMargins()
			survey.Load(from, termState.Ticks)
			require.NoError(t, from.Close())
		}
	}
	return &termState, survey
}
