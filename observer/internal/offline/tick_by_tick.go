package offline

import (
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
)

// A tickByTick computes a stateful term that is not blockwise. It takes the
// term's state through the trace a tick at a time, as an online observer does.
type tickByTick struct {
	state     stateful.State
	at        stateful.Binding
	row       []float64 // It has the operands of one tick, and then the value and the ends of its range.
	allocated bool      // The state is allocated by the first trace, after its size has been checked.
}

func newTickByTick(kind stateful.Kind, operands int, hasRange bool) *tickByTick {
	binding := stateful.Binding{Value: operands, Low: operands, High: operands}
	if hasRange {
		binding.Low, binding.High = operands+1, operands+2
	}
	for slot := range operands {
		binding.Operands = append(binding.Operands, slot)
	}
	t := &tickByTick{state: kind.NewState(), at: binding, row: make([]float64, binding.High+1)}
	t.state.Bind(t.row, binding)
	return t
}

func (t *tickByTick) bytes() int64 { return state.Size(t.state) }

// start prepares for tick 0.
func (t *tickByTick) start() {
	if t.allocated {
		state.Reset(t.state)
		return
	}
	state.Allocate(t.state)
	t.allocated = true
}

// block writes the values of the next block, whose first tick is from.
func (t *tickByTick) block(out stateful.RangeBlock, from int64, operands []stateful.Column) {
	aggregate, isAggregate := t.state.(stateful.Aggregate)
	if isAggregate && aggregate.TakeBlock(operands[0].Block, out) {
		return
	}
	for i := range out.Value {
		for slot := range operands {
			t.row[slot] = operands[slot].Block[i]
		}
		t.state.Take(from + int64(i))
		out.Value[i] = t.row[t.at.Value]
		out.Low[i], out.High[i] = t.row[t.at.Low], t.row[t.at.High]
	}
}
