package encode

import (
	"slices"

	"github.com/tristl/tristl/stl"
)

// An Extent says how far from its own tick a formula reads. A window with no end counts only up to its start.
type Extent struct {
	Ahead, Back int // These count ticks, up to farthest.

	// CarriesNumbers is set if a number at one tick bears on another tick, as with delta or a running count.
	// Then no window says how long it may take for something to become possible.
	CarriesNumbers bool

	// Watched has the signals that missing or sampled reads, in order.
	Watched []string

	mayBeUnknown bool // It may be Unknown or missing although no sample is missing.
}

// farthest is beyond any search, and small enough that a sum of a few is still an int.
const farthest = 1 << 26

// Extent returns the extent of a formula.
func (g *Graph) Extent(f stl.Formula) Extent { return g.add(f).node.Extent }

// Span returns the distance between the first and the last tick that are read.
func (e Extent) Span() int { return e.Ahead + e.Back }

// Join returns the extent of two formulas together.
func (e Extent) Join(other Extent) Extent {
	watched := slices.Concat(e.Watched, other.Watched)
	slices.Sort(watched)
	return Extent{
		Ahead:          max(e.Ahead, other.Ahead),
		Back:           max(e.Back, other.Back),
		CarriesNumbers: e.CarriesNumbers || other.CarriesNumbers,
		Watched:        slices.Compact(watched),
		mayBeUnknown:   e.mayBeUnknown || other.mayBeUnknown,
	}
}

func extend(ticks int, by int64) int { return min(ticks+int(min(by, farthest)), farthest) }

// extendBack adds a window that looks back. One with no end reads its own state at the tick before its start.
func extendBack(ticks int, window stl.Interval) int {
	if window.Unbounded {
		return extend(ticks+1, window.Lo)
	}
	return extend(ticks, window.Hi)
}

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
		extent.Watched = []string{n.terms[0].expr.Name()}
	case op == stl.OpBit:
		extent.mayBeUnknown = true
	}
	return extent
}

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

func (t *term) mayRound() bool {
	operandRounds := slices.ContainsFunc(t.operands, func(operand *term) bool { return operand.rounds })
	ofNumbers := len(t.operands) == 2 && t.operands[0].expr.Op() == stl.OpNumber && t.operands[1].expr.Op() == stl.OpNumber
	return operandRounds || !ofNumbers && !slices.Contains(exactOperators, t.expr.Op())
}
