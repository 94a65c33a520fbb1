package saved_test

import (
	"encoding/binary"
	"flag"
	"hash/crc32"
	"math/rand"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// TestMain fixes the seed. Pass -rapid.seed=0 -rapid.checks=N to search afresh.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	if os.Getenv("TRISTL_THOROUGH") == "" {
		must(0, flag.Set("rapid.checks", "40"))
	}
	os.Exit(m.Run())
}

func draw(t *rapid.T, ticks int) (*rand.Rand, stl.Formula, map[string][]float64) {
	r := rand.New(rand.NewSource(int64(crc32.ChecksumIEEE(rapid.SliceOfN(rapid.Byte(), 8, 8).Draw(t, "seed")))))
	bounds := random.Pick(r, []int64{0, 0, 1, 2, 5, 9}, []int64{0, 0, 0, 1, 20, 31, 32, 70})
	maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true, Text: true}, Rand: r}
	maker.Aggregates = r.Intn(3) == 0
	maker.Period = time.Second
	f := maker.Formula(1 + r.Intn(4))
	t.Logf("formula: %v", f)
	return r, f, random.Pick(r, random.Lively(r, ticks), random.Calm(r, ticks, 30), random.Calm(r, ticks, 100))
}

func TestAForkedRunEqualsTheUnbrokenOne(t *testing.T) {
	for _, kind := range kinds {
		t.Run(kind, rapid.MakeCheck(func(t *rapid.T) {
			const ticks = 330
			r, f, trace := draw(t, ticks)
			opts := []check.Option{check.WithRibbons(9), random.Pick(r, check.WithMargins(), check.WithoutExplanations())}
			unbroken, run, spare := newRunner(kind, f, opts...), newRunner(kind, f, opts...), newRunner(kind, f, opts...)
			for tick := range ticks {
				if how := r.Intn(60); how < 3 {
					state := must(run.MarshalBinary())
					require.Equal(t, must(unbroken.MarshalBinary()), state, "equal runs have equal states, at tick %d", tick)
					switch how {
					case 0:
						spare = run.clone()
					case 1:
						require.NoError(t, spare.copyFrom(run))
					default:
						require.NoError(t, spare.UnmarshalBinary(state))
					}
					require.Equal(t, unbroken.summary(), spare.summary())
					for astray := range 40 {
						run.step(tick+astray, random.Row(trace, r.Intn(ticks)))
					}
					require.Equal(t, state, must(spare.MarshalBinary()), "the two share no state")
					run, spare = spare, run
				}
				unbroken.step(tick, random.Row(trace, tick))
				run.step(tick, random.Row(trace, tick))
				require.Equal(t, unbroken.said(), run.said(), "tick %d", tick)
			}
			require.Equal(t, unbroken.summary(), run.summary())
		}))
	}
}

func TestAStateLoadsWhateverTheOptions(t *testing.T) {
	f := stl.MustParse(`x > 0 -> eventually[0,5] m == "LOW"`)
	options := [][]check.Option{{check.WithoutExplanations()}, {check.WithMemoryLimit(30_000), check.WithRibbons(3)}, {check.WithMargins(), check.WithRibbons(99)}}
	for _, kind := range []string{"suite", "timed"} {
		for i, from := range options {
			for j, to := range options {
				source, target := newRunner(kind, f, from...), newRunner(kind, f, to...)
				advance(source, 0, 77)
				require.NoError(t, target.UnmarshalBinary(must(source.MarshalBinary())))
				assert.Equal(t, advance(source, 77, 200), advance(target, 77, 200))
				assert.Contains(t, target.summary(), "b is violated")
				if i != j {
					assert.ErrorIs(t, target.copyFrom(source), observer.ErrForeignState)
				}
			}
		}
	}
}

func TestOnlyTheMeaningCounts(t *testing.T) {
	build := func(text string) *check.Suite[[]float64] { return must(check.New(must(stl.ParseSpec(text)), signals)) }
	state := must(build("const c = 2 let high = x > c require r: always (high -> eventually[0,3] q)").MarshalBinary())
	assert.NoError(t, build("period 1s let up = x > 2.0 # renamed\nrequire r: G(up implies F[0:3s] q)").UnmarshalBinary(state))
	for _, other := range []string{
		"require r: always (x > 3 -> eventually[0,3] q)", "require r: always (x >= 2 -> eventually[0,3] q)", "require r: always (x > 2 -> eventually[1,3] q)",
		"require r: always (x > 2 -> eventually[0,3] p)", "require s: always (x > 2 -> eventually[0,3] q)",
	} {
		assert.ErrorIs(t, build(other).UnmarshalBinary(state), observer.ErrForeignState, other)
	}
	timedState := func(text string) []byte {
		return must(must(check.NewTimed(must(stl.ParseSpec(text+" require r: always x")), epoch)).MarshalBinary())
	}
	assert.Equal(t, timedState("period 1s"), timedState("period 1s signal x: hold 5s"))
	assert.NotEqual(t, timedState("period 1s")[:39], timedState("period 1s signal x: hold 6s")[:39])
	assert.NotEqual(t, timedState("period 1s")[:39], timedState("period 2s")[:39])
}

// reseal gives a changed state a right checksum.
func reseal(state []byte) []byte {
	body := slices.Clone(state[:len(state)-crc32.Size])
	return binary.LittleEndian.AppendUint32(body, crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
}

func TestABadStateChangesNothing(t *testing.T) {
	f := stl.MustParse("p -> eventually[0,9] once[1,4] q")
	for i, kind := range kinds {
		source, target := newRunner(kind, f, check.WithoutExplanations()), newRunner(kind, f, check.WithoutExplanations())
		advance(source, 0, 50)
		advance(target, 0, 20)
		state, before := must(source.MarshalBinary()), must(target.MarshalBinary())
		for at := range state {
			flipped := slices.Clone(state)
			flipped[at] ^= 1 << (at % 8)
			require.ErrorIs(t, target.UnmarshalBinary(flipped), observer.ErrDamagedState)
			require.ErrorIs(t, target.UnmarshalBinary(state[:at]), observer.ErrDamagedState)
			if at >= crc32.Size {
				require.ErrorIs(t, target.UnmarshalBinary(reseal(state[:at])), observer.ErrDamagedState)
			}
		}
		assert.ErrorIs(t, target.UnmarshalBinary(reseal(append(slices.Clone(state), 0))), observer.ErrDamagedState)
		newer := slices.Clone(state)
		newer[len("tristl")]++
		assert.ErrorIs(t, target.UnmarshalBinary(reseal(newer)), observer.ErrNewerState)
		assert.ErrorIs(t, target.UnmarshalBinary(must(newRunner(kinds[(i+1)%len(kinds)], f).MarshalBinary())), observer.ErrForeignState)
		other := newRunner(kind, stl.Not(f), check.WithoutExplanations())
		assert.ErrorIs(t, target.UnmarshalBinary(must(other.MarshalBinary())), observer.ErrForeignState)
		assert.ErrorIs(t, target.copyFrom(other), observer.ErrForeignState)
		assert.Equal(t, before, must(target.MarshalBinary()))
	}
}

// survive loads a state whose checksum is right. If that works, all else must.
func survive(t require.TestingT, kind string, r runner, state []byte) (loaded bool) {
	if r.UnmarshalBinary(reseal(state)) != nil {
		return false
	}
	r.summary()
	finish := func(r runner) {
		for tick, row := range goldenRows[goldenTicks:] {
			r.step(goldenTicks+tick, row)
		}
	}
	if kind != "timed" { // whose Put makes errors
		require.Zero(t, allocs.Count(func() func() {
			clone := r.clone()
			return func() { finish(clone) }
		}))
	}
	finish(r)
	r.summary()
	must(r.MarshalBinary())
	return true
}

func TestNoStateMakesStepPanicOrAllocate(t *testing.T) {
	loaded := 0
	rapid.Check(t, func(t *rapid.T) {
		r, f, trace := draw(t, goldenTicks)
		kind := random.Pick(r, kinds...)
		run := newRunner(kind, f, check.WithRibbons(4), random.Pick(r, check.WithoutExplanations(), check.WithMemoryLimit(1<<20), check.WithMargins()))
		for tick := range r.Intn(goldenTicks) {
			run.step(tick, random.Row(trace, tick))
		}
		state := must(run.MarshalBinary())
		for range 40 {
			const header = 39
			changed := slices.Clone(state)
			for range 1 + r.Intn(3) {
				changed[header+r.Intn(min(len(state)-header, random.Pick(r, 200, 1<<20)))] = byte(2 * r.Intn(random.Pick(r, 3, 3, 64)))
			}
			if survive(t, kind, run, changed) {
				loaded++
			}
		}
	})
	assert.Greater(t, loaded, 120)
}
