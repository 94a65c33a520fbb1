package stateful

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A total is the summary for sum, integral, mean and increase.
type total struct {
	ordinary precise
	// huge has the sum of the values that could overflow, times hugeScale. It also has the infinities and the gaps.
	huge  float64
	count float64
}

const (
	hugeFrom  = 0x1p960 // Any number of smaller values can be added.
	hugeScale = 0x1p-64
)

// totalOf returns the total of one value.
func totalOf(x float64) total {
	if math.Abs(x) < hugeFrom {
		return total{ordinary: precise{rounded: x}, count: 1}
	}
	return totalOfHuge(x)
}

// totalOfHuge splits a value in two. Only the leading half of its digits is huge, so that sums of those are exact.
func totalOfHuge(x float64) total {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return total{huge: x, count: 1}
	}
	const trailingDigits = 1<<27 - 1
	leading := math.Float64frombits(math.Float64bits(x) &^ trailingDigits)
	return total{ordinary: precise{rounded: x - leading}, huge: leading * hugeScale, count: 1}
}

func (t total) plus(later total) total {
	return total{ordinary: t.ordinary.plus(later.ordinary), huge: t.huge + later.huge, count: t.count + later.count}
}

func (t total) plusRepeats(later total, count int) total {
	for range count {
		t = t.plus(later)
	}
	return t
}

func (t total) extendBack(earlier []total) {
	for i := len(earlier) - 1; i >= 0; i-- {
		t = earlier[i].plus(t)
		earlier[i] = t
	}
}

func (t total) coded(codec state.Codec) total {
	t.ordinary.code(codec)
	codec.Float(&t.huge)
	codec.Float(&t.count)
	return t
}

func (t total) sum() float64 {
	if t.huge != 0 {
		return t.hugeOver(1)
	}
	return t.ordinary.float()
}

// mean is NaN if there are no values.
func (t total) mean() float64 {
	if t.huge != 0 {
		return t.hugeOver(t.count)
	}
	return t.ordinary.over(t.count)
}

// hugeOver divides a sum that has a huge part.
func (t total) hugeOver(divisor float64) float64 {
	if math.IsInf(t.huge, 0) {
		return t.huge
	}
	return t.ordinary.scaled(hugeScale).plus(precise{rounded: t.huge}).over(divisor) / hugeScale
}

// totalMeasure is the measure of the aggregates that add. A gap makes them missing.
type totalMeasure struct {
	op     stl.Op
	period time.Duration
}

func (totalMeasure) summarize(e entry, ticks int64) total {
	switch {
	case e.included.IsFalse():
		return total{}
	case e.included.IsUnknown():
		return totalOf(math.NaN())
	}
	one := totalOf(e.operand)
	if ticks == 1 {
		return one
	}
	count := float64(ticks)
	return total{ordinary: exactProduct(one.ordinary.rounded, count), huge: float64(one.huge * count), count: count}
}

func (m totalMeasure) read(t total) Range {
	switch m.op {
	case stl.OpMean:
		return exactly(t.mean())
	case stl.OpIntegral:
		return exactly(timesPeriod(t.sum(), m.period))
	default:
		return exactly(t.sum())
	}
}
