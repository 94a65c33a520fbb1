package online_test

import (
	"flag"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

var seeds = flag.Int64("seeds", 1500, "how many random formulas to try")

// A rig has one formula, watched at every tick or at tick 0.
type rig struct {
	inputs  *terms.Evaluator
	program *online.Graph
	watch   *online.Watch
}

func newRig(f stl.Formula, everyTick bool) rig {
	p := plan.New(memory.DefaultLimit)
	b, ref := online.NewBuilder(p), p.Add(f)
	if !everyTick {
		ref = p.AtZero(ref)
	}
	r := rig{inputs: terms.New(p), watch: b.EveryTick(ref)}
	r.program = b.Finish(r.inputs.Slot)
	return r
}

func (r rig) step(run *online.GraphState, now int64) []online.Span {
	run.CatchUp(r.watch, now-1)
	c := &online.NewCircuits([]*online.Watch{r.watch}, false)[0]
	c.Bind(run, r.watch)
	if r.watch.Horizon == 0 {
		return []online.Span{{From: now, To: now, Verdict: c.Judge(now)}}
	}
	c.Step(now)
	page := online.SpanBuffer[online.Span]{Spans: make([]online.Span, 0, 4)}
	page.Turn = func() { page.Spans = slices.Grow(page.Spans, 1) }
	online.Report(c, now, &page)
	return page.Spans
}

func (r rig) state(run *online.GraphState, ticks int64) []byte {
	w := saved.NewWriter(saved.Fingerprint{})
	run.Save(w, []*online.Watch{r.watch}, ticks)
	return w.Finish()
}

// sleepBesideWaking steps one run at every tick, and another only when it must. It returns how many steps that took.
func sleepBesideWaking(t *testing.T, r rig, trace map[string][]float64, sight int64, context ...any) (steps int) {
	termState, waking, sleeping := r.inputs.NewState(), r.program.NewState(), r.program.NewState()
	var readers []func(int) float64
	for _, s := range r.inputs.Signals {
		readers = append(readers, func(tick int) float64 { return trace[s.Name][tick] })
	}
	meter, sieve := online.NewComparator(&waking, &termState, readers), r.program.NewThresholdIndex()
	var alarm int64
	var last []online.Span
	for tick := range trace["p"] {
		now, changed := meter.Read(tick)
		if sieved := len(sieve.Compare(&sleeping, termState.Values)) > 0; sieved != changed {
			require.Fail(t, "the sieve disagrees", "step %d: %v", now, context)
		}
		want := r.step(&waking, now)
		if !changed && now < alarm {
			for i := range last {
				last[i].From, last[i].To = last[i].From+1, last[i].To+1
			}
		} else if last, alarm, steps = r.step(&sleeping, now), now+1, steps+1; !changed && now > 0 {
			alarm = sleeping.Alarm(r.watch, now, sight)
		}
		if !slices.Equal(want, last) || tick%97 == 0 && !slices.Equal(r.state(&waking, now+1), r.state(&sleeping, now+1)) {
			require.Fail(t, "sleep made a difference", "step %d: got %v, want %v: %v", now, last, want, context)
		}
	}
	return steps
}

// The tests of package observer hold a run to the oracle, which is too slow for this many ticks.
func TestSleepChangesNothing(t *testing.T) {
	const ticks = 1500
	steps, seeds := 0, *seeds
	for seed := range seeds {
		r := rand.New(rand.NewSource(seed))
		bounds := random.Pick(r, []int64{0, 0, 1, 2, 3, 5, 9}, []int64{0, 0, 0, 1, 20, 31, 32, 33, 64, 150})
		maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
		f, everyTick := maker.Formula(1+r.Intn(4)), r.Intn(4) > 0
		if a := r.Int63n(600); !everyTick {
			f = random.Pick(r, stl.Always, stl.Eventually)(random.Pick(r, stl.From(a), stl.Between(a, a+r.Int63n(200))), f)
		}
		trace := random.Calm(r, ticks, random.Pick(r, 12, 60, 400))
		steps += sleepBesideWaking(t, newRig(f, everyTick), trace, random.Pick[int64](r, 5, 1000), seed, f)
	}
	assert.Less(t, int64(steps), seeds*ticks/2, "most steps are slept through")
}

func TestSilenceEndsInSleepForGood(t *testing.T) {
	for seed := range int64(300) {
		r := rand.New(rand.NewSource(seed))
		maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 0, 1, 2, 7, 40}, EndlessPast: true}, Rand: r}
		f, trace := maker.Formula(3), random.Lively(r, 50)
		for name, samples := range trace {
			trace[name] = append(samples, slices.Repeat(samples[49:], 2000)...)
		}
		early := map[string][]float64{"p": trace["p"][:1000], "q": trace["q"], "x": trace["x"]}
		require.Equal(t, sleepBesideWaking(t, newRig(f, true), early, 1<<20), sleepBesideWaking(t, newRig(f, true), trace, 1<<20), "%v", f)
	}
}
