package explain

import (
	"math"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// An input is the operand, the where or the from of an aggregate. A [History] records the changes of its
// verdict as it does those of a comparison, since those reach much further back than the rows do.
// The verdict of a numeric operand is True where it has a value, and Unknown where it is missing.
type input struct {
	term      *plan.Term
	isNumeric bool
}

// A recordedInput says where in a row an input has its value, and which slot its changes are recorded under.
type recordedInput struct {
	input
	valueSlot int
	slot      int // It follows the slots of the comparisons.
}

// operandOf returns the input that an aggregate sums up.
func (e *Explainer) operandOf(aggregate stl.Expr) input {
	if operands := aggregate.Operands(); len(operands) > 0 {
		return input{term: e.plan.TermOf(operands[0]), isNumeric: true}
	}
	return e.inputOf(aggregate.Formulas()[0])
}

func (e *Explainer) inputOf(f stl.Formula) input { return input{term: e.plan.TruthOf(f)} }

// inputsIn returns the inputs of all aggregates in f. One may come twice.
func (e *Explainer) inputsIn(f stl.Formula) []input {
	var inputs []input
	for _, x := range exprsIn(f) {
		if !x.Op().IsAggregate() {
			continue
		}
		inputs = append(inputs, e.operandOf(x))
		for _, inside := range x.Formulas() {
			inputs = append(inputs, e.inputOf(inside))
		}
	}
	return inputs
}

// addInputs gives each input of the formulas a slot.
func (e *Explainer) addInputs() {
	e.inputSlots = map[input]int{}
	for _, f := range e.formulas {
		for _, in := range e.inputsIn(f) {
			if _, done := e.inputSlots[in]; done {
				continue
			}
			slot := e.firstInputSlot + len(e.inputs)
			e.inputSlots[in] = slot
			e.inputs = append(e.inputs, recordedInput{input: in, valueSlot: e.terms.Slot(in.term), slot: slot})
		}
	}
}

// verdictIn returns the verdict of the input in a row of values.
func (in *recordedInput) verdictIn(values []float64) kleene.Value {
	value := values[in.valueSlot]
	if math.IsNaN(value) {
		return kleene.Unknown
	}
	return kleene.Of(in.isNumeric || value != 0)
}

// recordInputs notes the verdict of each input that has changed with a row.
func (h *History) recordInputs(tick int64, values []float64) {
	for i := range h.explainer.inputs {
		in := &h.explainer.inputs[i]
		verdict := AtomVerdict(in.verdictIn(values))
		changes := h.explainer.changesBySlot[in.slot]
		if first, end := h.entries(changes); first < end {
			if _, last := unpackChange(h.stamp(changes, end-1)); last == verdict {
				continue
			}
		}
		h.push(changes, packChange(tick, verdict))
	}
}

// An inputRecord is what the evidence shows of an input.
type inputRecord struct {
	ticks.Truth
	kept ticks.Set // The Truth is Unknown at all other ticks, whatever the input was.
}

func (e *evidence) recordOf(in input) inputRecord {
	changes := e.section.changesOf(e.history.explainer.inputSlots[in])
	first, end := e.history.entries(changes)
	if first == end {
		return inputRecord{}
	}
	oldest, _ := unpackChange(e.history.stamp(changes, first))
	return inputRecord{
		Truth: e.recordedTruth(changes).Within(e.elapsed),
		kept:  ticks.Of(oldest, ticks.Forever).Intersect(e.elapsed),
	}
}
