package judge

import (
	"fmt"
	"math/rand"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// drawSpec returns mostly endless requirements, some of which share their parts.
func drawSpec(r *rand.Rand) *stl.Spec {
	bounds := random.Pick(r, []int64{0, 0, 1, 2, 5, 11}, []int64{0, 0, 0, 3, 23, 24, 25, 32, 70})
	maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
	shared := maker.Formula(2)
	spec := new(stl.Spec)
	for i := range 3 + r.Intn(5) {
		body := maker.Formula(1 + r.Intn(3))
		body = random.Pick(r, body, stl.Implies(maker.Atom(), body), stl.Or(body, shared))
		window := random.Pick(r, stl.From(0), stl.From(0), stl.From(r.Int63n(200)))
		if i > 1 && r.Intn(3) == 0 {
			window = stl.Between(0, r.Int63n(600))
		}
		requirement := stl.Requirement{Name: fmt.Sprint("r", i), Formula: stl.Always(window, body)}
		spec.Requirements = append(spec.Requirements, requirement)
	}
	return spec
}

// noisyAndCalm returns a trace in which stretches of noise take turns with calm ones.
func noisyAndCalm(r *rand.Rand, ticks int) map[string][]float64 {
	trace := random.Calm(r, ticks, 200)
	gaps := random.Pick(r, 0, 0, 0.01)
	for from := r.Intn(100); from < ticks; from += 200 + r.Intn(100) {
		end := min(from+20+r.Intn(130), ticks)
		for _, name := range random.Names {
			for tick := from; tick < end; tick++ {
				trace[name][tick] = random.Sample(r, name, r.Intn(2) == 0, gaps)
			}
		}
	}
	return trace
}

func newRunOf(t *testing.T, source *stl.Spec, options compile.Options, mayBeBusy bool) *Run {
	spec, err := compile.New(source, options)
	require.NoError(t, err)
	if !mayBeBusy {
		spec.Together = compile.Together{}
	}
	program, err := NewProgram(spec, spec.Subject("test"), memory.Need{})
	require.NoError(t, err)
	run := NewRun(program)
	state.Allocate(run)
	return run
}

// A stepResult is all that a step shows of one requirement.
type stepResult struct {
	report Report
	status status
}

func stepAndLook(run *Run, trace map[string][]float64, tick int) []stepResult {
	for slot, signal := range run.Program.Evaluator.Signals {
		run.Terms.Values[slot] = trace[signal.Name][tick]
	}
	run.Step(KeepEveryRow)
	results := make([]stepResult, len(run.statuses))
	violated := run.EndCall()
	for i := range results {
		results[i].status = run.statuses[i]
		if violated.Has(i) {
			violated.Remove(i)
			results[i].report = *run.Report(i)
		}
	}
	return results
}

func save(run *Run) []byte {
	writer := saved.NewWriter(saved.Fingerprint{})
	state.Save(run.CaughtUp(), writer)
	return writer.Finish()
}

// The oracle is too slow for this many ticks, so the reference is a run that cannot turn busy.
func TestTurningBusyAndCalmChangesNothing(t *testing.T) {
	t.Parallel()
	const ticks = 700
	seeds := int64(80)
	if os.Getenv("TRISTL_THOROUGH") != "" {
		seeds = 500
	}
	var busySteps, turns int64
	for seed := range seeds {
		r := rand.New(rand.NewSource(seed))
		spec, trace := drawSpec(r), noisyAndCalm(r, ticks)
		options := compile.DefaultOptions()
		options.RibbonCells = random.Pick(r, 0, 0, 0, 9)
		run, calm := newRunOf(t, spec, options, true), newRunOf(t, spec, options, false)
		for tick := range ticks {
			wasBusy := run.isBusy()
			if got, want := stepAndLook(run, trace, tick), stepAndLook(calm, trace, tick); !slices.Equal(got, want) {
				require.Equal(t, want, got, "seed %d, step %d", seed, tick)
			}
			if run.isBusy() {
				busySteps++
			}
			if run.isBusy() != wasBusy {
				turns++
			}
			if run.isBusy() != wasBusy || r.Intn(40) == 0 {
				require.Equal(t, calm.CaughtUp().tallies, run.CaughtUp().tallies, "seed %d, step %d", seed, tick)
				require.Equal(t, save(calm), save(run), "seed %d, step %d", seed, tick)
			}
			if r.Intn(100) == 0 {
				clone := NewRun(run.Program)
				state.Allocate(clone)
				state.Copy(clone, run)
				run = clone
			}
		}
	}
	require.Greater(t, busySteps, seeds*ticks/5)
	require.Greater(t, turns, 3*seeds)
}
