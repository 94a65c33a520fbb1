package stateful

import (
	"math"
	"math/big"
	"math/rand"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

var roundingBounds = []stl.Interval{stl.Between(0, 2), stl.Between(0, 5), stl.Between(1, 300), stl.From(0)}

func TestTheMeanOfAConstantIsThatConstant(t *testing.T) {
	for _, c := range []float64{0.1, -1.0 / 3, 1e-310, 5e-324, 1e300, math.MaxFloat64, math.Inf(1)} {
		constant := slices.Repeat([]float64{c}, 1000)
		for _, in := range roundingBounds {
			requireSame(t, constant[1:], newRunner(KindOf(stl.Mean(in, x))).take(constant...)[1:])
			if !math.IsInf(c, 0) {
				requireSame(t, make([]float64, 999), newRunner(KindOf(stl.Stddev(in, x))).take(constant...)[1:])
			}
		}
	}
}

func TestAValueThatHasLeftTheWindowLeavesNoTrace(t *testing.T) {
	for _, build := range []func(stl.Interval, stl.Expr) stl.Expr{stl.Sum, stl.Mean, stl.Stddev, stl.MaxOver, stl.Increase} {
		for _, wild := range []float64{1e300, -math.MaxFloat64, math.Inf(1), math.NaN()} {
			for window := range 9 {
				kind := KindOf(build(stl.Between(0, int64(window)), x))
				clean := randomTrace(60)
				spoilt := slices.Clone(clean)
				spoilt[11] = wild
				gone := 12 + window
				requireSame(t, newRunner(kind).take(clean...)[gone:], newRunner(kind).take(spoilt...)[gone:])
			}
		}
	}
}

func TestStddevKeepsItsDigitsAtAnyOffsetAndScale(t *testing.T) {
	for _, in := range []stl.Interval{stl.Between(0, 7), stl.From(0)} {
		for _, c := range []struct{ offset, scale float64 }{{0, 1}, {1e15, 1}, {0, 0x1p1000}, {0x1p-400, 0x1p-440}} {
			var trace []float64
			for _, n := range []float64{2, 4, 4, 4, 5, 5, 7, 9} {
				trace = append(trace, c.offset+n*c.scale)
			}
			require.Equal(t, 2*c.scale, newRunner(KindOf(stl.Stddev(in, x))).take(trace...)[7])
		}
	}
}

func TestTheLoopForBlocksGivesTheBitsOfTake(t *testing.T) {
	r := rand.New(rand.NewSource(1))
	for range 400 {
		build := []func(stl.Interval, stl.Expr) stl.Expr{stl.Sum, stl.Mean, stl.MinOver, stl.MaxOver}[r.Intn(4)]
		kind := KindOf(build(stl.Between(0, int64(1+r.Intn(12))), x))
		trace := []float64{1}
		for len(trace) < 300 {
			value := r.NormFloat64() * math.Pow(10, float64(r.Intn(40)))
			if r.Intn(40) == 0 {
				value = []float64{math.NaN(), math.Inf(1), 1e300}[r.Intn(3)]
			}
			trace = append(trace, slices.Repeat([]float64{value}, 1+r.Intn(2)*r.Intn(2)*r.Intn(16))...)
		}
		blocks := newRunner(kind)
		got := blocks.take(trace[0])
		for block := range slices.Chunk(trace[1:], 1+r.Intn(50)) {
			out := RangeBlock{Value: slices.Clone(block), Low: slices.Clone(block), High: slices.Clone(block)}
			require.True(t, blocks.State.(Aggregate).TakeBlock(block, out))
			got = append(got, out.Value...)
		}
		requireSame(t, newRunner(kind).take(trace...), got)
	}
}

// With TRISTL_SOAK set this takes 10^8 ticks, and about a minute.
func TestSumsStayWithinTheirErrorOfMathBig(t *testing.T) {
	const window = 1000
	ticks := 100_000
	if os.Getenv("TRISTL_SOAK") != "" {
		ticks = 100_000_000
	}
	sliding, running := newRunner(KindOf(stl.Sum(stl.Between(0, window-1), x))), newRunner(KindOf(stl.Sum(stl.From(0), x)))
	r := rand.New(rand.NewSource(1))
	exact := func() *big.Float { return new(big.Float).SetPrec(256) }
	var recent [window]float64
	all, allMagnitudes, operand, worst := exact(), 0.0, exact(), 0.0
	check := func(got float64, want *big.Float, magnitudes float64) {
		miss, _ := exact().Sub(want, big.NewFloat(got)).Float64()
		worst = max(worst, math.Abs(miss)/magnitudes)
	}
	for tick := range ticks {
		value := math.Ldexp(r.Float64()-0.4, r.Intn(80)-40)
		recent[tick%window] = value
		all.Add(all, operand.SetFloat64(value))
		allMagnitudes += math.Abs(value)
		slidingSum, runningSum := sliding.takeOne(value), running.takeOne(value)
		if tick%997 != 0 {
			continue
		}
		inWindow, magnitudes := exact(), 0.0
		for _, value := range recent {
			inWindow.Add(inWindow, operand.SetFloat64(value))
			magnitudes += math.Abs(value)
		}
		check(slidingSum, inWindow, magnitudes)
		check(runningSum, all, allMagnitudes)
	}
	t.Logf("the worst error is %.2g of the sum of magnitudes", worst)
	require.Less(t, worst, 1e-15)
}
