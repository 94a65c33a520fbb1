package check_test

import (
	"fmt"
	"math"
	"math/rand"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

func marginSuite(t require.TestingT, spec *stl.Spec, opts ...check.Option) *check.Suite[[]float64] {
	suite, err := check.New(spec, observer.Columns(random.Names...), append(opts, check.WithMargins())...)
	require.NoError(t, err)
	return suite
}

func marginSpec(t require.TestingT, text string) *stl.Spec {
	spec, err := stl.ParseSpec(text)
	require.NoError(t, err)
	return spec
}

func marginsIn(results []check.Result) (margins []string) {
	for _, r := range results {
		if r.Margin == nil {
			margins = append(margins, strings.Join(r.Warnings, "; "))
		} else {
			margins = append(margins, fmt.Sprint(*r.Margin))
		}
	}
	return margins
}

func marginState(t require.TestingT, of interface{ MarshalBinary() ([]byte, error) }) []byte {
	state, err := of.MarshalBinary()
	require.NoError(t, err)
	return state
}

func TestSuiteMarginsEqualTheOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := drawMarginCase(t)
		suite, unbroken, other := marginSuite(t, c.spec), marginSuite(t, c.spec), marginSuite(t, c.spec)
		for range c.Intn(100) {
			suite.Step([]float64{1, 0, 5})
			other.Step([]float64{0, 1, -5})
		}
		suite.Reset()
		trace := explicit.Trace(random.Lively(c.Rand, 340))
		for now := 0; ; now++ {
			if now < 2 || now == 340 || c.Intn(70) == 0 {
				c.require(t, suite.Results(), trace.Prefix(now))
			}
			if now == 340 {
				break
			}
			switch c.Intn(100) {
			case 0:
				suite = suite.Clone()
			case 1:
				require.NoError(t, other.CopyFrom(suite))
				suite, other = other, suite
			case 2:
				require.NoError(t, other.UnmarshalBinary(marginState(t, suite)))
				suite, other = other, suite
			}
			suite.Step(random.Row(trace, now))
			unbroken.Step(random.Row(trace, now))
		}
		require.Equal(t, marginState(t, unbroken), marginState(t, suite))
	})
}

// A Timed takes a quiet stretch all at once, and each requirement comes to rest in its own time.
func TestTimedMarginsEqualTheOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const ticks = 900
		c, start := drawMarginCase(t), time.Unix(0, 0)
		timed, err := check.NewTimed(c.spec, start, check.WithMargins())
		require.NoError(t, err)
		trace := explicit.Trace(random.Calm(c.Rand, ticks, 600))
		for now := range ticks {
			for _, name := range c.spec.Signals() {
				if x := trace[name]; now == 0 || math.Float64bits(x[now]) != math.Float64bits(x[now-1]) {
					_, err := timed.Put(timed.Time(int64(now)), name, x[now])
					require.NoError(t, err)
				}
			}
			if now == ticks-1 || c.Intn(300) == 0 {
				timed.Advance(timed.Time(int64(now + 1)))
				c.require(t, timed.Results(), trace.Prefix(now+1))
				require.NoError(t, timed.UnmarshalBinary(marginState(t, timed)))
			}
		}
	})
}

func TestMarginsOfSamplesThatShareATick(t *testing.T) {
	spec := marginSpec(t, `period 1s
		require limit: always x < 30
		require band: always (x < 10 or x > 20)
		require later: always (x < 30 or prev x < 0)
		require level: always[2,2] (x == 25 or prev x > 40)`)
	timed, err := check.NewTimed(spec, time.Unix(0, 0), check.WithMargins())
	require.NoError(t, err)
	for _, s := range []struct {
		ms int64
		x  float64
	}{{0, 1}, {1000, 2}, {1100, 41}, {1200, 3}, {2000, 24}, {2100, 26}, {3000, 5}} {
		_, err := timed.Put(time.UnixMilli(s.ms), "x", s.x)
		require.NoError(t, err)
	}
	timed.Advance(time.Unix(4, 0))
	assert.Equal(t, []string{"{{-11 -11} 1}", "{{4 4} 2}", "{{-1 6} 2}", "{{-38 1} 2}"}, marginsIn(timed.Results()))
}

func TestMarginsOfEachKindOfRequirement(t *testing.T) {
	suite := marginSuite(t, marginSpec(t, `
		require joined: always x < 10 and always x > 0
		require never: not eventually x > 5
		require zero: eventually[0,1] x >= 7
		require held: always p
		require broken: always q
		require open: eventually q`))
	for _, x := range []float64{3, 7, 2} {
		suite.Step([]float64{1, 0, x})
	}
	assert.Equal(t, []string{"{{2 2} 2}", "{{-2 -2} 1}", "{{0 0} -1}", "{{+Inf +Inf} -1}",
		"{{-Inf -Inf} -1}", "{{-Inf +Inf} -1}"},
		marginsIn(suite.Results()))
}

func TestTheLargestMarginsAreGivenUpFirst(t *testing.T) {
	text := "period 1ms\nrequire small: always (p -> eventually[0,1s] x > 0)\nrequire yes_or_no: always (p -> eventually[0,1h] q)\n"
	for i := range 20 {
		text += fmt.Sprintf("require hour%d: always (p -> eventually[0,1h] x > %d)\n", i, i+1)
	}
	text += "require minute: always (p -> eventually[0,1min] x > 0)"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	suite := marginSuite(t, marginSpec(t, text))
	suite.Step([]float64{1, 1, 0.5})
	runtime.ReadMemStats(&after)
	assert.InEpsilon(t, after.TotalAlloc-before.TotalAlloc, suite.Memory(), 0.1)
	assert.LessOrEqual(t, suite.Memory(), int64(256<<20))

	margins := marginsIn(suite.Results())
	assert.Equal(t, []string{"{{-Inf +Inf} -1}", "{{+Inf +Inf} -1}"}, margins[:2])
	assert.Contains(t, margins[21], "no margin: its windows need more memory than the limit")
	assert.Equal(t, margins[0], margins[22])
}

func TestMarginsNeverCostAVerdict(t *testing.T) {
	spec := marginSpec(t, "require a: always x < 1\nrequire b: p until[0,1000000000000] x > 0")
	plain, err := check.New(spec, observer.Columns(random.Names...), check.WithoutExplanations())
	require.NoError(t, err)
	for extra, kept := range map[int64]bool{0: false, 1 << 20: true} {
		suite := marginSuite(t, spec, check.WithoutExplanations(), check.WithMemoryLimit(plain.Memory()+extra))
		suite.Step([]float64{1, 0, 3})
		results := suite.Results()
		assert.Equal(t, check.Satisfied, results[1].Outcome)
		assert.Equal(t, kept, results[0].Margin != nil)
		assert.Nil(t, results[1].Margin)
		assert.LessOrEqual(t, suite.Memory(), plain.Memory()+extra)
	}
}

func TestMarginsAfterAStateWithOtherMargins(t *testing.T) {
	spec := marginSpec(t, "require a: always once[0,2] x < 1\nrequire b: always once[0,100000] x < 2")
	none, err := check.New(spec, observer.Columns(random.Names...))
	require.NoError(t, err)
	one, both := marginSuite(t, spec, check.WithMemoryLimit(1<<20)), marginSuite(t, spec)
	states := map[*check.Suite[[]float64]][]byte{}
	for _, suite := range []*check.Suite[[]float64]{none, one, both} {
		suite.Step([]float64{0, 0, 3})
		states[suite] = marginState(t, suite)
	}
	const kept, lost, large = "{{-2 -2} 0}", "restored from a state", "more memory"
	for _, c := range []struct {
		from, to *check.Suite[[]float64]
		want     [2]string
	}{
		{none, both, [2]string{lost, lost}}, {one, both, [2]string{kept, lost}}, {both, one, [2]string{lost, large}},
		{one, one, [2]string{kept, large}}, {both, none, [2]string{}},
	} {
		require.NoError(t, c.to.UnmarshalBinary(states[c.from]))
		require.NoError(t, c.to.UnmarshalBinary(marginState(t, c.to)))
		c.to.Step([]float64{0, 0, 4})
		for i, got := range marginsIn(c.to.Results()) {
			assert.Contains(t, got, c.want[i])
		}
	}
	assert.ErrorIs(t, both.CopyFrom(one), observer.ErrForeignState)
	both.Reset()
	both.Step([]float64{0, 0, 3})
	assert.Equal(t, []string{kept, "{{-1 -1} 0}"}, marginsIn(both.Results()))
}

func TestStepWithMarginsAllocatesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawMarginCase(t)
		seed := c.Int63()
		require.Zero(t, allocs.Count(func() func() {
			suite, other := marginSuite(t, c.spec), marginSuite(t, c.spec)
			r, row := rand.New(rand.NewSource(seed)), make([]float64, 3)
			return func() {
				for range 200 {
					row[r.Intn(3)] = float64(r.Intn(3))
					suite.Step(row)
				}
				_ = other.CopyFrom(suite)
			}
		}))
	})
}

func ExampleWithMargins() {
	spec, _ := stl.ParseSpec("require limit: always speed < 30")
	suite, _ := check.New(spec, observer.Columns("speed"), check.WithMargins())
	for _, speed := range []float64{12, 27.5, 20} {
		suite.Step([]float64{speed})
	}
	result := suite.Results()[0]
	fmt.Println(result.Outcome, "by", result.Margin.Lo, "at tick", result.Margin.Tick)
	// Output: held by 2.5 at tick 1
}
