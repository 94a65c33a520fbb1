package observer_test

import (
	"math"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

var withAggregates = shape{depth: 2, bounds: []int64{0, 0, 1, 2, 3, 4, 7}, endlessPast: true, aggregates: true}

// drawGappyTrace returns a lively or a calm trace, in which some signals start late.
func drawGappyTrace(t *rapid.T, ticks int) explicit.Trace {
	r := dice(t, "trace")
	trace := pick(r, random.Lively(r, ticks), random.Calm(r, ticks, 12))
	for _, name := range names {
		late, gaps := pick(r, 0, 0, 1, 3), pick(r, 0, 0, 0.03, 0.2)
		for tick := range trace[name] {
			if tick < late || r.Float64() < gaps {
				trace[name][tick] = math.NaN()
			}
		}
	}
	return withText(trace)
}

// checkSeveral runs a check on several formulas for each seed, since the aggregates have many forms.
func checkSeveral(t *testing.T, check func(*rapid.T, stl.Formula)) {
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			check(t, withAggregates.withText().draw(t))
		}
	})
}

func TestAggregatesInAStreamAndAMonitorEqualTheOracleAtEveryStep(t *testing.T) {
	checkSeveral(t, func(t *rapid.T, f stl.Formula) {
		trace := drawGappyTrace(t, 30)
		checkEveryStep(t, newStream(t, f), f, trace)
		always := stl.Always(stl.From(3), f)
		checkMonitor(t, newMonitor(t, always), always, trace)
	})
}

func TestAggregatesInAMarginEqualTheOracleAtEveryStep(t *testing.T) {
	checkSeveral(t, func(t *rapid.T, f stl.Formula) {
		trace := drawGappyTrace(t, 30)
		m := newMargin(t, f)
		got := marginsOf(t, m, f, trace, func(now int) {
			for tick, want := range oracleMargins(t, f, trace.Prefix(now+1)) {
				if r, ok := m.At(int64(tick)); ok && r != want {
					t.Fatalf("step %d: At(%d) = %v, want %v\n%v", now, tick, r, want, trace)
				}
			}
		})
		require.Equal(t, oracleMargins(t, f, trace)[:len(got)], got)
	})
}

func TestAggregatesInABatchEqualTheOracle(t *testing.T) {
	checkSeveral(t, func(t *rapid.T, f stl.Formula) {
		// This always tells the Batch that m is text.
		f = stl.And(f, stl.Or(stl.True(), stl.Equal(stl.Signal("m"), stl.Text("LOW"))))
		b := must(observer.NewBatch(f, "p", "q", "x", "m"))
		longest := pick(dice(t, "length"), 40, 40, 40, 40, 40, 40, 40, 40, 40, 40, 40, 1030)
		for _, ticks := range []int{longest, 9} {
			trace := drawGappyTrace(t, ticks)
			var codes []float64
			for _, text := range random.Texts(trace["x"]) {
				codes = append(codes, b.Code(text))
			}
			columns := [][]float64{trace["p"], trace["q"], trace["x"], codes}
			require.Equal(t, must(explicit.Verdicts(f, trace)), must(b.Verdicts(columns...)))
			requireBatchMargins(t, b, f, oracleMargins(t, f, trace), columns...)
		}
	})
}

func TestACountOfAtLeastOneIsOnce(t *testing.T) {
	past := shape{depth: 3, bounds: narrow.bounds, endlessPast: true, onlyPast: true}
	rapid.Check(t, func(t *rapid.T) {
		f := past.draw(t)
		in := past.maker(dice(t, "bounds")).Interval(true)
		trace := drawGappyTrace(t, 60)
		for _, name := range names {
			trace[name][0] = 1
		}
		if must(explicit.Verdicts(f, trace))[0].IsUnknown() {
			return
		}
		count := newStream(t, stl.GreaterEqual(stl.Count(in, f), stl.Number(1)))
		once := newStream(t, stl.Once(in, f))
		for tick := range trace["p"] {
			require.Equal(t, once.Step(rowOf(trace, tick)), count.Step(rowOf(trace, tick)))
		}
	})
}

func TestARestoredAggregateGoesOnBitForBit(t *testing.T) {
	checkSeveral(t, func(t *rapid.T, f stl.Formula) {
		f = stl.And(f, stl.MustParse("mean[0,6](p * 0.1) + stddev(q / 3) + sum(p / 7) > stddev[1,5](p * 0.7)"))
		trace := drawGappyTrace(t, 30)
		unbroken, restored := newMargin(t, f), newMargin(t, f)
		for tick := range trace["p"] {
			_, want, _ := unbroken.Step(rowOf(trace, tick))
			_, got, _ := restored.Step(rowOf(trace, tick))
			require.Equal(t, want, got)
			saved := must(restored.MarshalBinary())
			require.Equal(t, must(unbroken.MarshalBinary()), saved)
			require.NoError(t, restored.UnmarshalBinary(saved))
			restored = restored.Clone()
		}
	})
}

func TestADamagedAggregateCannotMakeStepPanic(t *testing.T) {
	checkSeveral(t, func(t *rapid.T, f stl.Formula) {
		trace := drawGappyTrace(t, 20)
		r := dice(t, "damage")
		s := newStream(t, f)
		for tick := range r.Intn(20) {
			s.Step(rowOf(trace, tick))
		}
		saved := must(s.MarshalBinary())
		for range 20 {
			if s.UnmarshalBinary(withOneByteChanged(r, saved)) != nil {
				continue
			}
			for tick := range trace["p"] {
				s.Step(rowOf(trace, tick))
			}
		}
	})
}

// withOneByteChanged returns a saved state that has been changed, and has the right checksum.
func withOneByteChanged(r *rand.Rand, saved []byte) []byte {
	body := append([]byte(nil), saved[:len(saved)-4]...)
	body[r.Intn(len(body))] = byte(pick(r, r.Intn(256), r.Intn(20)))
	return sealed(body)
}

func TestAStepWithAggregatesAllocatesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trace := drawGappyTrace(t, 20)
		s := newStream(t, withAggregates.draw(t))
		row := make([]float64, 3)
		require.Zero(t, allocs.Count(func() func() {
			s.Reset()
			return func() {
				for tick := range trace["p"] {
					row[0], row[1], row[2] = trace["p"][tick], trace["q"][tick], trace["x"][tick]
					s.Step(row)
				}
			}
		}))
	})
}
