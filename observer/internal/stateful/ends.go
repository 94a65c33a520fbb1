package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// ends is the summary for first and last.
type ends struct{ first, last end }

// An end has the ticks that could be the outermost on one side: those up to the first that is surely included.
type end struct {
	hasTicks bool
	sure     bool    // One of them is surely included.
	value    float64 // It is NaN unless they all have the same.
}

// extended returns an end that goes on inwards, through more ticks.
func (e end) extended(inner end) end {
	switch {
	case !e.hasTicks:
		return inner
	case e.sure || !inner.hasTicks:
		return e
	case e.value != inner.value:
		inner.value = math.NaN()
	}
	return inner
}

func (e ends) plus(later ends) ends {
	return ends{first: e.first.extended(later.first), last: later.last.extended(e.last)}
}

func (e ends) coded(codec state.Codec) ends {
	for _, side := range []*end{&e.first, &e.last} {
		codec.Bool(&side.hasTicks)
		codec.Bool(&side.sure)
		codec.Float(&side.value)
	}
	return e
}

// endsMeasure is the measure of last, or of first if that is set.
type endsMeasure struct{ first bool }

func (endsMeasure) summarize(e entry, _ int64) ends {
	if e.included.IsFalse() {
		return ends{}
	}
	only := end{hasTicks: true, sure: e.included.IsTrue(), value: e.operand}
	return ends{first: only, last: only}
}

func (m endsMeasure) read(e ends) Range {
	side := e.last
	if m.first {
		side = e.first
	}
	if !side.sure { // There may be no tick at all.
		return missing()
	}
	return exactly(side.value)
}
