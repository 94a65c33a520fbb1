package online

import (
	"flag"
	"math/rand"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

var seeds = flag.Int64("seeds", defaultSeeds(), "how many random formulas to try asleep")

func defaultSeeds() int64 {
	if os.Getenv("TRISTL_THOROUGH") != "" {
		return 1500
	}
	return 400
}

// sleepBesideAwake steps one run at every tick, and another only when it must. Both must report
// the same and save the same. It returns how many steps the second took.
func sleepBesideAwake(t *testing.T, f stl.Formula, everyTick bool, trace map[string][]float64, searchLimit int64) int {
	awake := newTestRun(trace, everyTick, f)
	sleeper := newTestRun(trace, everyTick, f)
	index := NewThresholdIndex(sleeper.graph)
	state.Allocate(&index)

	var steps int
	var wakeStep int64
	var got []Span
	for tick := range trace["p"] {
		now, changed := awake.read(tick)
		if indexChanged := len(index.Compare(&sleeper.state, awake.termState.Values)) > 0; indexChanged != changed {
			t.Fatalf("%v, step %d: the ThresholdIndex and the comparator disagree", f, now)
		}
		awake.spoilLaggingRings(tick)
		want := awake.step(0, now)

		if !changed && now < wakeStep {
			for i := range got {
				got[i].From++
				got[i].To++
			}
		} else {
			sleeper.state.CatchUp(sleeper.watches[0], now-1)
			got = sleeper.step(0, now)
			steps++
			wakeStep = now + 1
			if !changed && now > 0 {
				wakeStep = sleeper.state.findWakeStep(sleeper.watches[0], now, searchLimit)
			}
		}

		if !slices.Equal(want, got) {
			t.Fatalf("%v, step %d: got %v asleep, and %v awake", f, now, got, want)
		}
		if tick%97 == 0 && !slices.Equal(awake.save(now+1), sleeper.save(now+1)) {
			t.Fatalf("%v, step %d: sleep changed the saved state", f, now)
		}
	}
	return steps
}

// The oracle is too slow for this many ticks, so the reference is a run that stays awake.
func TestSleepChangesNothing(t *testing.T) {
	t.Parallel()
	const ticks = 1500
	steps := 0
	for seed := range *seeds {
		r := rand.New(rand.NewSource(seed))
		bounds := random.Pick(r, []int64{0, 0, 1, 2, 3, 5, 9}, []int64{0, 0, 0, 1, 20, 31, 32, 33, 64, 150})
		maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
		f := maker.Formula(1 + r.Intn(4))
		everyTick := r.Intn(4) > 0
		a := r.Int63n(600)
		if !everyTick {
			operator := random.Pick(r, stl.Always, stl.Eventually)
			f = operator(random.Pick(r, stl.From(a), stl.Between(a, a+r.Int63n(200))), f)
		}
		trace := random.Calm(r, ticks, random.Pick(r, 12, 60, 400))
		steps += sleepBesideAwake(t, f, everyTick, trace, random.Pick[int64](r, 5, 1000))
	}
	assert.Less(t, int64(steps), *seeds*ticks/2, "most steps are slept through")
}

func TestConstantSignalsEndInSleepForGood(t *testing.T) {
	t.Parallel()
	for seed := range *seeds / 5 {
		r := rand.New(rand.NewSource(seed))
		maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 0, 1, 2, 7, 40}, EndlessPast: true}, Rand: r}
		f := maker.Formula(3)
		long := random.Lively(r, 50)
		short := map[string][]float64{}
		for name, samples := range long {
			long[name] = append(samples, slices.Repeat(samples[49:], 2000)...)
			short[name] = long[name][:1000]
		}
		require.Equal(t, sleepBesideAwake(t, f, true, short, 1<<20), sleepBesideAwake(t, f, true, long, 1<<20), "%v", f)
	}
}

func TestWatchWaitsLongerAfterSleepsThatDoNotPay(t *testing.T) {
	// The signal changes at every third tick, then stays for a long time, and then changes as before.
	var p []float64
	for tick := range 1300 {
		if tick >= 300 && tick < 1280 {
			tick = 300
		}
		p = append(p, float64(tick/3%2))
	}
	r := newTestRun(map[string][]float64{"p": p}, true, stl.MustParse("p"))
	var sleep Sleep
	skipped := make([]bool, len(p))
	for tick := range p {
		now, changed := r.read(tick)
		skipped[tick] = sleep.Skips(now, changed)
		if skipped[tick] {
			continue
		}
		sleep.Wake(&r.state, r.watches[0], now)
		r.step(0, now)
		if sleep.CountStep(changed) {
			sleep.TrySleep(&r.state, r.watches[0], now)
		}
	}
	assert.Contains(t, skipped[:10], true, "at first it sleeps at once")
	assert.NotContains(t, skipped[100:300+longWait], true, "short sleeps make it wait")
	assert.NotContains(t, skipped[302+longWait:1280], false, "it still sleeps through a long quiet time")
	assert.Contains(t, skipped[1281:], true, "a long sleep makes up the loss")
}
