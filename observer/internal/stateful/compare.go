package stateful

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// CompareRanges returns the Kind of x > y, x >= y or x == y, where each side is known only to lie in a range.
// Its operands are the low and the high end of x, and then those of y. Its value is a truth.
func CompareRanges(op stl.Op) Kind { return rangeComparison{op: op} }

type rangeComparison struct{ op stl.Op }

func (rangeComparison) Timing() Timing { return Timing{} }

func (c rangeComparison) NewState() State { return &rangeComparisonState{op: c.op} }

func (c rangeComparison) Block(out []float64, _ int64, operands []Column) {
	xLow, xHigh := operands[0].Block[:len(out)], operands[1].Block[:len(out)]
	yLow, yHigh := operands[2].Block[:len(out)], operands[3].Block[:len(out)]
	for i := range out {
		out[i] = TruthOf(compareRanges(c.op, Range{Low: xLow[i], High: xHigh[i]}, Range{Low: yLow[i], High: yHigh[i]}))
	}
}

// compareRanges is True or False if all values in the ranges agree on that.
func compareRanges(op stl.Op, x, y Range) kleene.Value {
	switch op {
	case stl.OpGreater:
		return Decide(x.Low > y.High, x.High <= y.Low)
	case stl.OpGreaterEqual:
		return Decide(x.Low >= y.High, x.High < y.Low)
	default:
		return Decide(x.Low >= y.High && x.High <= y.Low, x.Low > y.High || x.High < y.Low)
	}
}

type rangeComparisonState struct {
	memoryless
	op                       stl.Op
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
	*s.value = TruthOf(compareRanges(s.op, Range{Low: *s.xLow, High: *s.xHigh}, Range{Low: *s.yLow, High: *s.yHigh}))
}
