package stateful

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// CompareRanges returns the Kind of x > y, x >= y or x == y, where each side is known only to lie in a range.
// Its operands are the low and the high end of x, and then those of y. Its value is a truth.
func CompareRanges(op stl.Op) Kind {
	c := &rangeComparison{}
	for least := range ordering(orderings) {
		for most := range ordering(orderings) {
			c.truths[least][most] = TruthOf(verdictOfEnds(op, least, most))
		}
	}
	return c
}

// An ordering says how one number compares with another. It has one bit for "at least" and one for "at most".
type ordering uint8

const (
	unordered ordering = iota // One of the two is missing.
	greater
	less
	equal
	orderings = 4
)

// order takes no branch. The remainder changes nothing, but spares a bounds check where the result is an index.
func order(x, y float64) ordering { return ordering(oneIf(x >= y)|oneIf(x <= y)<<1) % orderings }

// verdictOfEnds takes the ordering of x and y where x - y is least, and that where it is most.
func verdictOfEnds(op stl.Op, least, most ordering) kleene.Value {
	switch op {
	case stl.OpGreater:
		return Decide(least == greater, most == less || most == equal)
	case stl.OpGreaterEqual:
		return Decide(least == greater || least == equal, most == less)
	default:
		return Decide(least == equal && most == equal, least == greater || most == less)
	}
}

// A rangeComparison has its truth for each two orderings that verdictOfEnds takes.
type rangeComparison struct{ truths [orderings][orderings]float64 }

func (*rangeComparison) Timing() Timing { return Timing{} }

func (c *rangeComparison) NewState() State { return &rangeComparisonState{kind: c} }

func (c *rangeComparison) Block(out []float64, _ int64, operands []Column) {
	xLow, xHigh := operands[0].Block[:len(out)], operands[1].Block[:len(out)]
	yLow, yHigh := operands[2].Block[:len(out)], operands[3].Block[:len(out)]
	for i := range out {
		out[i] = c.truths[order(xLow[i], yHigh[i])][order(xHigh[i], yLow[i])]
	}
}

type rangeComparisonState struct {
	memoryless
	kind                     *rangeComparison
	xLow, xHigh, yLow, yHigh *float64
	value                    *float64
}

func (s *rangeComparisonState) Declare(v *state.Visitor) { state.Object(v, s) }

func (s *rangeComparisonState) Bind(row []float64, at Binding) {
	s.xLow, s.xHigh = &row[at.Operands[0]], &row[at.Operands[1]]
	s.yLow, s.yHigh = &row[at.Operands[2]], &row[at.Operands[3]]
	s.value = &row[at.Value]
}

func (s *rangeComparisonState) Try(now int64) { s.Take(now) }

func (s *rangeComparisonState) Take(int64) {
	*s.value = s.kind.truths[order(*s.xLow, *s.yHigh)][order(*s.xHigh, *s.yLow)]
}
