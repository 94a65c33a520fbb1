package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A rank is a float64 coded as an integer that sorts in the same way, since the max of
// integers takes no branch. The rank 0 is below that of every number, and stands for none.
type rank uint64

const signBit = 1 << 63

func rankOf(x float64) rank {
	bits := math.Float64bits(x)
	ifNegative := uint64(int64(bits) >> 63)
	return rank(bits ^ (ifNegative | signBit))
}

// number undoes rankOf. It gives NaN for the rank 0, and for that of all ones.
func (r rank) number() float64 {
	ifNegative := uint64(int64(^r) >> 63)
	return math.Float64frombits(uint64(r) ^ (ifNegative | signBit))
}

// An extreme is the summary for max. That for min is the extreme of the negated values.
type extreme struct {
	atLeast rank // It is the least that the maximum can be, from the ticks that surely count.
	atMost  rank // It is the most that the maximum can be.
}

func (e extreme) plus(later extreme) extreme {
	return extreme{atLeast: max(e.atLeast, later.atLeast), atMost: max(e.atMost, later.atMost)}
}

// plusRepeats adds only once, since a repeat changes no maximum.
func (e extreme) plusRepeats(later extreme, _ int) extreme { return e.plus(later) }

func (e extreme) extendBack(earlier []extreme) {
	for i := len(earlier) - 1; i >= 0; i-- {
		e = earlier[i].plus(e)
		earlier[i] = e
	}
}

func (e extreme) coded(codec state.Codec) extreme {
	atLeast, atMost := int64(e.atLeast), int64(e.atMost)
	codec.Int(&atLeast, math.MinInt64, math.MaxInt64)
	codec.Int(&atMost, math.MinInt64, math.MaxInt64)
	return extreme{atLeast: rank(atLeast), atMost: rank(atMost)}
}

// extremeMeasure is the measure of max or min.
type extremeMeasure struct {
	flip rank // It is all ones for min, which turns the rank of a value into that of its negation. For max it is 0.
}

func newExtremeMeasure(op stl.Op) extremeMeasure {
	if op == stl.OpMinOver {
		return extremeMeasure{flip: math.MaxUint64}
	}
	return extremeMeasure{}
}

func (m extremeMeasure) summarize(e entry, _ int64) extreme {
	if e.included.IsFalse() {
		return extreme{}
	}
	summary := m.ofNumber(e.operand)
	if math.IsNaN(e.operand) {
		summary = extreme{atLeast: rankOf(math.Inf(-1)), atMost: rankOf(math.Inf(1))}
	}
	if e.included.IsUnknown() {
		summary.atLeast = 0
	}
	return summary
}

// ofNumber is summarize for an entry that is no gap.
func (m extremeMeasure) ofNumber(x float64) extreme {
	r := rankOf(x) ^ m.flip
	return extreme{atLeast: r, atMost: r}
}

func (m extremeMeasure) read(e extreme) Range {
	if e.atLeast == 0 { // There may be no tick at all.
		return missing()
	}
	sure, possible := (e.atLeast ^ m.flip).number(), (e.atMost ^ m.flip).number()
	return Range{Low: min(sure, possible), High: max(sure, possible)}
}
