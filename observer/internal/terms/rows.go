package terms

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// Rows sums up the rows of a tick in which a signal has several samples. An aggregate takes
// one value a tick, and this chooses it so that a row which is not the last cannot be lost:
//
//   - A formula on which the rows disagree is Unknown.
//   - min and max take the least and the greatest of the rows.
//   - last takes the last row. So does increase, unless the counter was higher in another row.
//   - Any other aggregate has a gap if the rows differ.
//
// A term that is no aggregate, such as ago, takes the last row.
type Rows struct {
	slots     int
	low, high []float64 // These bound the values in each slot. They are NaN if it is missing in any row.
	lastRow   []float64 // This keeps the operands of a term while they are replaced.
}

// NewRows returns the Rows of the runs of an evaluator. It has allocated nothing yet.
// If no term is an aggregate, it returns nil, which is Rows that keep nothing.
func NewRows(e *Evaluator) *Rows {
	if !slices.ContainsFunc(e.terms, (*plan.Term).IsAggregate) {
		return nil
	}
	return &Rows{slots: e.Slots()}
}

// Declare lists the working space.
func (r *Rows) Declare(v *state.Visitor) {
	if r == nil {
		return
	}
	state.Object(v, r)
	state.Scratch(v, &r.low, r.slots)
	state.Scratch(v, &r.high, r.slots)
	state.Scratch(v, &r.lastRow, r.slots)
}

// Add takes the values of a row, after [State.Try]. The first row of a tick replaces those of the tick before.
func (r *Rows) Add(values []float64, isFirst bool) {
	if r == nil {
		return
	}
	if isFirst {
		copy(r.low, values)
		copy(r.high, values)
	}
	for slot := range r.low {
		r.low[slot] = min(r.low[slot], values[slot])
		r.high[slot] = max(r.high[slot], values[slot])
	}
}

// TakeRows is [State.Take] for a tick of several rows. The signals must be those of the last.
func (s *State) TakeRows(rows *Rows) (now int64) {
	if rows == nil {
		return s.Take()
	}
	for i, term := range s.states {
		instruction := &s.evaluator.instructions[i]
		if term == nil {
			s.Values[instruction.slot] = instruction.apply(s.Values[instruction.x], s.Values[instruction.y])
			continue
		}
		for _, slot := range instruction.operands {
			rows.lastRow[slot] = s.Values[slot]
		}
		for k, slot := range instruction.operands {
			s.Values[slot] = rows.operandOf(instruction.term, k, slot)
		}
		term.Take(s.Ticks)
		for _, slot := range instruction.operands {
			s.Values[slot] = rows.lastRow[slot]
		}
	}
	s.Ticks++
	return s.Ticks - 1
}

// operandOf returns the value that a stateful term takes for its k-th operand, which is in a slot.
func (r *Rows) operandOf(t *plan.Term, k, slot int) float64 {
	switch {
	case r.low[slot] == r.high[slot]:
		return r.lastRow[slot]
	case t.Operands()[k].IsTruth():
		return math.NaN()
	case t.Op == stl.OpMinOver:
		return r.low[slot]
	case t.Op == stl.OpMaxOver:
		return r.high[slot]
	case !t.IsAggregate(), t.Op == stl.OpLast, t.Op == stl.OpIncrease && r.lastRow[slot] == r.high[slot]:
		return r.lastRow[slot]
	default:
		return math.NaN()
	}
}
