package encode

import (
	"slices"

	"github.com/tristl/tristl/stl"
)

// An Extent says how far from its own tick a formula reads. A window with no end counts only up to its start.
type Extent struct {
	Ahead, Back int // These count ticks, up to maxExtent.

	// CarriesNumbers is set if a number at one tick bears on another tick, as with delta or a running count.
	// Then no window says how long it may take for something to become possible.
	CarriesNumbers bool

	// MayBeMissing has the signals that missing or sampled reads, in order. No others are ever missing.
	MayBeMissing []string

	mayBeUnknown bool // It may be Unknown or missing although no sample is missing.
}

// maxExtent is beyond any search, and small enough that a sum of a few is still an int.
const maxExtent = 1 << 26

// Extent returns the extent of a formula.
func (g *Graph) Extent(f stl.Formula) Extent { return g.add(f).node.Extent }

// Span returns the distance between the first and the last tick that are read.
func (e Extent) Span() int { return e.Ahead + e.Back }

// Join returns the extent of two formulas together.
func (e Extent) Join(other Extent) Extent {
	names := slices.Concat(e.MayBeMissing, other.MayBeMissing)
	slices.Sort(names)
	return Extent{
		Ahead:          max(e.Ahead, other.Ahead),
		Back:           max(e.Back, other.Back),
		CarriesNumbers: e.CarriesNumbers || other.CarriesNumbers,
		MayBeMissing:   slices.Compact(names),
		mayBeUnknown:   e.mayBeUnknown || other.mayBeUnknown,
	}
}

// extend adds ticks to one side of an extent.
func extend(ticks int, by int64) int { return min(ticks+int(min(by, maxExtent)), maxExtent) }

// extendBack adds a window that looks back. One with no end reads its own state at the tick before its start.
func extendBack(ticks int, window stl.Interval) int {
	if window.Unbounded {
		return extend(ticks+1, window.Lo)
	}
	return extend(ticks, window.Hi)
}

// measure returns the extent of a node from those of its parts.
func (n *node) measure() Extent {
	var extent Extent
	for _, operand := range n.operands {
		extent = extent.Join(operand.node.Extent)
	}
	for _, t := range n.terms {
		extent = extent.Join(t.Extent)
	}
	switch op := n.formula.Op(); {
	case n.direction == forward:
		extent.Ahead = extend(extent.Ahead, max(n.window.Lo, n.window.Hi))
	case n.direction == backward:
		extent.Back = extendBack(extent.Back, n.window)
	case op == stl.OpMissing || op == stl.OpSampled:
		extent.MayBeMissing = []string{n.terms[0].expr.Name()}
	case op == stl.OpBit:
		extent.mayBeUnknown = true
	}
	return extent
}

// measure returns the extent of a term from those of its parts.
func (t *term) measure() Extent {
	var extent Extent
	for _, operand := range t.operands {
		extent = extent.Join(operand.Extent)
	}
	for _, condition := range []edge{t.counted, t.where, t.from} {
		if condition.node != nil {
			extent = extent.Join(condition.node.Extent)
		}
	}
	switch op := t.expr.Op(); {
	case op == stl.OpAgo:
		extent.Back = extend(extent.Back, t.expr.Ticks())
		extent.CarriesNumbers = true
	case op == stl.OpDelta || op == stl.OpRate:
		extent.Back = extend(extent.Back, 1)
		extent.CarriesNumbers = true
	case op.IsAggregate():
		window := t.expr.Interval()
		extent.Back = extendBack(extent.Back, window)
		// A count in a window has only a few values, which the length of the window bounds.
		extent.CarriesNumbers = extent.CarriesNumbers || window.Unbounded || len(t.operands) > 0
	}
	extent.mayBeUnknown = extent.mayBeUnknown || !slices.Contains(totalOperators, t.expr.Op())
	return extent
}

// totalOperators have a value wherever their operands have.
var totalOperators = []stl.Op{
	stl.OpNumber, stl.OpSignal, stl.OpText, stl.OpNeg, stl.OpAdd, stl.OpSub, stl.OpAbs, stl.OpMin, stl.OpMax,
	stl.OpAgo, stl.OpDelta,
}

// exactOperators add no rounding to that of their operands, or none that a comparison with a number could show.
var exactOperators = []stl.Op{
	stl.OpNumber, stl.OpSignal, stl.OpNeg, stl.OpAbs, stl.OpMin, stl.OpMax, stl.OpMinOf, stl.OpMaxOf, stl.OpAgo,
	stl.OpFloor, stl.OpCount, stl.OpDuration, stl.OpFraction, stl.OpMinOver, stl.OpMaxOver, stl.OpFirst, stl.OpLast,
}

// mayRound reports whether the value of a term in floats may differ from that in real numbers.
func (t *term) mayRound() bool {
	if slices.ContainsFunc(t.operands, func(operand *term) bool { return operand.rounds }) {
		return true
	}
	isNumber := func(i int) bool { return t.operands[i].expr.Op() == stl.OpNumber }
	if len(t.operands) == 2 && isNumber(0) && isNumber(1) {
		return false // A limit such as 2 * 5 counts as a number that was written out.
	}
	return !slices.Contains(exactOperators, t.expr.Op())
}
