package explicit

import (
	"errors"
	"math"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// maxHorizon limits how many missing samples Margins adds to a trace.
const maxHorizon = 1 << 20

// A Range holds a margin: Lo ≤ margin ≤ Hi, whatever the missing samples were.
// Inside this package it also holds the value of an expression, in the same way.
type Range struct{ Lo, Hi float64 }

// Margins returns the margin of f at each tick of the trace. It takes every
// sample to come as missing. A future operator with no upper bound takes its
// operands to have any margin past the last tick. The bounds of the other
// future operators may add up to 2^20 ticks.
func Margins(f stl.Formula, trace Trace) ([]Range, error) {
	ticks, err := trace.ticksFor(f)
	if err != nil {
		return nil, err
	}
	horizon := boundedHorizon(f, map[stl.Formula]int64{})
	if horizon > maxHorizon {
		return nil, errors.New("the horizon is over the limit of 2^20 ticks for enumerating margins")
	}
	padding := slices.Repeat([]float64{math.NaN()}, int(horizon))
	padded := Trace{}
	for name, samples := range trace {
		padded[name] = slices.Concat(samples, padding)
	}
	return evaluate(marginLogic, f, padded, ticks, len(padding)), nil
}

// boundedHorizon returns the horizon of f, counting only the operators that
// have an upper bound. It keeps its results in known, since formulas are shared.
func boundedHorizon(f stl.Formula, known map[stl.Formula]int64) int64 {
	if horizon, ok := known[f]; ok {
		return horizon
	}
	var horizon int64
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
	trueMargin  = exactly(math.Inf(1))
	falseMargin = exactly(math.Inf(-1))
	anyMargin   = Range{Lo: math.Inf(-1), Hi: math.Inf(1)}
)

// infiniteMargins has the margin of an == or a !=, by its verdict.
var infiniteMargins = map[kleene.Value]Range{
	kleene.True:    trueMargin,
	kleene.False:   falseMargin,
	kleene.Unknown: anyMargin,
}

// In marginLogic, "not" negates a margin, "and" takes the smaller of two, and "or" takes the larger.
var marginLogic = logic[Range]{
	yes:     trueMargin,
	no:      falseMargin,
	unknown: anyMargin,
	not:     func(r Range) Range { return Range{Lo: -r.Hi, Hi: -r.Lo} },
	and:     func(r, s Range) Range { return Range{Lo: min(r.Lo, s.Lo), Hi: min(r.Hi, s.Hi)} },
	or:      func(r, s Range) Range { return Range{Lo: max(r.Lo, s.Lo), Hi: max(r.Hi, s.Hi)} },
	compare: comparisonMargin,
}

// comparisonMargin returns by how much a comparison holds, which is negative
// where it fails. An == or != just holds or fails, so its margin is infinite.
func comparisonMargin(op stl.Op, x, y Range) Range {
	if x.isMissing() || y.isMissing() {
		return anyMargin
	}
	switch op {
	case stl.OpGreater, stl.OpGreaterEqual:
		return Range{Lo: difference(x.Lo, y.Hi), Hi: difference(x.Hi, y.Lo)}
	case stl.OpLess, stl.OpLessEqual:
		return Range{Lo: difference(y.Lo, x.Hi), Hi: difference(y.Hi, x.Lo)}
	case stl.OpEqual, stl.OpNotEqual:
		return infiniteMargins[comparisonVerdict(op, x, y)]
	default:
		panic(noDefinition(op))
	}
}

// difference returns x - y, but 0 and not NaN for two equal infinities.
func difference(x, y float64) float64 {
	if x == y {
		return 0
	}
	return x - y
}

func exactly(x float64) Range { return Range{Lo: x, Hi: x} }
