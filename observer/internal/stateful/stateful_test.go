package stateful

import (
	"fmt"
	"math"
	"math/rand"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

var x = stl.Signal("x")

// examples are held to all that the interfaces promise.
// Package terms does the same for random aggregates, with their conditions.
var examples = []stl.Expr{
	stl.Delta(x), stl.Ago(1, x), stl.Ago(2, x), stl.Ago(7, x), stl.Rate("x", time.Second),
	stl.Sum(stl.Between(0, 4), x), stl.Mean(stl.Between(0, 5), x), stl.MaxOver(stl.Between(0, 1), x),
}

// A runner takes one term through a trace. Its row has the operand, the value, and the ends of its range.
type runner struct {
	State
	row   []float64
	taken int64
}

func newRunner(kind Kind) *runner {
	r := &runner{State: kind.NewState(), row: make([]float64, 4)}
	state.Allocate(r.State)
	r.Bind(r.row, Binding{Operands: []int{0}, Value: 1, Low: 2, High: 3})
	return r
}

func (r *runner) take(operands ...float64) []float64 {
	var values []float64
	for _, operand := range operands {
		values = append(values, r.takeOne(operand))
	}
	return values
}

func (r *runner) takeOne(operand float64) float64 {
	r.row[0] = operand
	r.Take(r.taken)
	r.taken++
	return r.row[1]
}

func (r *runner) accumulator() accumulator { return r.State.(*aggregateState).accumulator }

// randomTrace has no two samples alike, except that some are missing.
func randomTrace(ticks int) []float64 {
	r := rand.New(rand.NewSource(1))
	trace := make([]float64, ticks)
	for i := range trace {
		trace[i] = r.Float64()
		if r.Intn(6) == 0 {
			trace[i] = math.NaN()
		}
	}
	return trace
}

// requireSame compares as text, so that NaN equals NaN.
func requireSame(t *testing.T, want, got []float64) {
	t.Helper()
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func forEachExample(t *testing.T, test func(*testing.T, Kind)) {
	for _, e := range examples {
		t.Run(e.String(), func(t *testing.T) { test(t, KindOf(e)) })
	}
}

func TestEachAggregateHasAKindAndArithmeticHasNone(t *testing.T) {
	for value := range 256 {
		if op := stl.Op(value); op.IsAggregate() {
			require.Contains(t, kinds, op)
		}
	}
	require.Nil(t, KindOf(stl.Abs(x)))
}

func TestAgoReadsTickZeroBeforeTheStart(t *testing.T) {
	requireSame(t, []float64{5, 5, 5, 6, 7}, newRunner(KindOf(stl.Ago(2, x))).take(5, 6, 7, 8, 9))
}

func TestDeltaStartsAtZeroEvenWithNoSample(t *testing.T) {
	nan := math.NaN()
	requireSame(t, []float64{0, nan, 3, -1}, newRunner(KindOf(stl.Delta(x))).take(nan, 1, 4, 3))
}

func TestTryGivesWhatTakeWouldAndLeavesNoTrace(t *testing.T) {
	forEachExample(t, func(t *testing.T, kind Kind) {
		plain, tried := newRunner(kind), newRunner(kind)
		for _, operand := range randomTrace(30) {
			want := plain.take(operand)
			for _, attempt := range []float64{99, operand} {
				tried.row[0] = attempt
				tried.Try(tried.taken)
			}
			requireSame(t, want, tried.row[1:2])
			requireSame(t, want, tried.take(operand))
		}
	})
}

func TestARestoredOrCopiedOrResetTermGoesOnAlike(t *testing.T) {
	forEachExample(t, func(t *testing.T, kind Kind) {
		trace := randomTrace(30)
		want := newRunner(kind).take(trace...)
		original := newRunner(kind)
		for at := range trace {
			state.Reset(original.State)
			original.taken = 0
			requireSame(t, want[:at], original.take(trace[:at]...))

			copied := newRunner(kind)
			copied.taken = original.taken
			state.Copy(copied.State, original.State)
			requireSame(t, want[at:], copied.take(trace[at:]...))

			writer := saved.NewWriter(saved.Fingerprint{})
			original.Code(state.Codec{Writer: writer}, original.taken)
			reader, err := saved.Open(writer.Finish(), saved.Fingerprint{})
			require.NoError(t, err)
			restored := newRunner(kind)
			restored.taken = original.taken
			restored.Code(state.Codec{Reader: reader}, restored.taken)
			require.NoError(t, reader.Close())
			requireSame(t, want[at:], restored.take(trace[at:]...))
		}
	})
}

func TestASettledTermRepeatsAndCanSkip(t *testing.T) {
	forEachExample(t, func(t *testing.T, kind Kind) {
		const constant, skipped = 3.0, 11
		stepping, skipping := newRunner(kind), newRunner(kind)
		for _, r := range []*runner{stepping, skipping} {
			r.take(randomTrace(10)...)
			for range kind.Timing().Settles + 1 {
				r.take(constant)
			}
		}
		for range skipped {
			requireSame(t, skipping.row[1:2], stepping.take(constant))
		}
		skipping.Repeat(skipping.taken, skipped)
		skipping.taken += skipped
		requireSame(t, stepping.take(randomTrace(20)...), skipping.take(randomTrace(20)...))
	})
}

func TestAWindowThatSkipsRepeatsKeepsTheSameBits(t *testing.T) {
	for _, in := range []stl.Interval{stl.Between(0, 1), stl.Between(0, 8), stl.Between(0, 9)} {
		for _, e := range []stl.Expr{stl.Sum(in, x), stl.MinOver(in, x), stl.Stddev(in, x)} {
			trace := slices.DeleteFunc(randomTrace(50), math.IsNaN)
			for start := 1; start < 22; start++ {
				for skipped := range int64(12) {
					stepping, skipping := newRunner(KindOf(e)), newRunner(KindOf(e))
					stepping.take(trace[:start]...)
					skipping.take(trace[:start]...)
					stepping.take(slices.Repeat(trace[start-1:start], int(skipped))...)
					skipping.Repeat(skipping.taken, skipped)
					skipping.taken += skipped
					require.Equal(t, stepping.accumulator(), skipping.accumulator(), "%v: %d after %d", e, skipped, start)
				}
			}
		}
	}
}

func TestASampleBearsOnlyOnTheTicksThatTheTimingSays(t *testing.T) {
	forEachExample(t, func(t *testing.T, kind Kind) {
		const pulse = 10
		trace := make([]float64, 30)
		trace[pulse] = 1
		timing := kind.Timing()
		for tick, value := range newRunner(kind).take(trace...) {
			age := int64(tick - pulse)
			require.Equal(t, timing.Nearest <= age && age <= timing.Farthest, value != 0, "tick %d", tick)
		}
	})
}

func TestBlocksAgreeWithTicks(t *testing.T) {
	forEachExample(t, func(t *testing.T, kind Kind) {
		blockwise, ok := kind.(Blockwise)
		if !ok {
			t.Skip("it has no blockwise form")
		}
		const size = 5
		trace := randomTrace(6 * size)
		got := make([]float64, len(trace))
		for from := 0; from < len(trace); from += size {
			to := from + size
			blockwise.Block(got[from:to], int64(from), []Column{{Block: trace[from:to], Whole: trace[:to]}})
		}
		requireSame(t, newRunner(kind).take(trace...), got)
	})
}
