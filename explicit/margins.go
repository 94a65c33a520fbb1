package explicit

import (
	"errors"
	"math"
	"slices"

	"github.com/tristl/tristl/stl"
)

// maxHorizon bounds the missing samples that Margins adds to a trace.
const maxHorizon = 1 << 20

// A Range holds a margin: Lo ≤ margin ≤ Hi, whatever the missing samples were.
type Range struct{ Lo, Hi float64 }

// Margins returns the margin of f at each tick of the trace, taking every
// sample to come as missing. To a future operator with no upper bound, its
// operands may be anything past the last tick. The bounds of the others may add
// up to 2^20 ticks.
func Margins(f stl.Formula, trace Trace) ([]Range, error) {
	ticks, err := trace.ticksFor(f)
	if err != nil {
		return nil, err
	}
	horizon := boundedHorizon(f, map[stl.Formula]int64{})
	if horizon > maxHorizon {
		return nil, errors.New("the horizon is over the limit of 2^20 ticks for enumerating margins")
	}
	toCome := slices.Repeat([]float64{math.NaN()}, int(horizon))
	padded := Trace{}
	for name, samples := range trace {
		padded[name] = slices.Concat(samples, toCome)
	}
	return tabulate(ticks, enumerate(robustness, f, padded, ticks, ticks+len(toCome))), nil
}

// boundedHorizon is the horizon of f, counting only the operators that have an upper bound.
func boundedHorizon(f stl.Formula, known map[stl.Formula]int64) int64 {
	horizon, ok := known[f]
	if ok {
		return horizon
	}
	for _, operand := range f.Operands() {
		horizon = max(horizon, boundedHorizon(operand, known))
	}
	if f.Op().IsFuture() {
		horizon += f.Interval().Hi
	}
	known[f] = horizon
	return horizon
}

var (
	surely    = exactly(math.Inf(1))
	surelyNot = exactly(math.Inf(-1))
	anything  = Range{math.Inf(-1), math.Inf(1)}
)

var robustness = logic[Range]{
	yes: surely, no: surelyNot, unknown: anything,
	not:     func(r Range) Range { return Range{-r.Hi, -r.Lo} },
	and:     func(r, s Range) Range { return Range{min(r.Lo, s.Lo), min(r.Hi, s.Hi)} },
	or:      func(r, s Range) Range { return Range{max(r.Lo, s.Lo), max(r.Hi, s.Hi)} },
	compare: distance,
}

func distance(op stl.Op, x, y float64) Range {
	yesOrNo := op == stl.OpEqual || op == stl.OpNotEqual
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return anything
	case yesOrNo && holds(op, x, y):
		return surely
	case yesOrNo:
		return surelyNot
	case x == y:
		return exactly(0) // for two infinities too
	case op == stl.OpGreater || op == stl.OpGreaterEqual:
		return exactly(x - y)
	default:
		return exactly(y - x)
	}
}

func exactly(margin float64) Range { return Range{margin, margin} }
