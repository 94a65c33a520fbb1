// Package terms turns the samples of one tick into the value of every term of a plan.
//
// The values of a tick are a row of numbers, in which each term has a slot. An [Evaluator] lays out
// the row, and a [State] computes it tick after tick. [Bind] finds the functions that read the signals.
package terms

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// An Evaluator gives each term a slot, and knows how to compute it. It never changes, so all runs share it.
//
// The slots are in this order: the signals that are not text, the signals that are text,
// the terms that are computed or supplied, and the constants.
type Evaluator struct {
	// Signals has the signal of each of the first slots.
	Signals []*plan.Signal
	// Numbers is how many of the Signals are not text.
	Numbers int
	// Variables is how many slots are not constants.
	Variables int
	// Supplied has the terms that the caller writes along with the signals. See [plan.Plan.SampleTimesKnown].
	Supplied []Supplied

	terms        []*plan.Term  // These are the variables that are not signals. Each comes after its operands.
	drifters     []drifter     // These terms may go on changing after they have settled.
	slots        []int         // It has the slot of each term, by the term's Index.
	firstRow     []float64     // It has the values before tick 0: missing signals, and the constants.
	instructions []instruction // Each comes after its operands.
	// finals is how many of the last instructions compare ranges for a formula, and are read by no other term.
	finals int
	timing timing // It says how long after a signal changes the terms settle.
}

// Supplied is a term whose value depends on the times of a signal's samples.
type Supplied struct {
	Op     stl.Op // It is stl.OpSampled, whose value is 1 or 0, or stl.OpRate.
	Signal int    // The slot of the signal.
	Slot   int    // The slot of the value.
}

// An instruction computes one term of the row.
type instruction struct {
	term *plan.Term
	slot int // The slot of the value.

	// These are for a function.
	apply func(x, y float64) float64
	x, y  int // The slots of its arguments.

	// This is for a stateful term, such as ago or delta.
	operands []int // The slots of its operands.
}

// New returns the Evaluator of a plan. No formula may be added to the plan afterwards.
func New(p *plan.Plan) *Evaluator {
	e := &Evaluator{
		Variables: len(p.Terms),
		slots:     make([]int, len(p.Terms)),
		firstRow:  make([]float64, len(p.Terms)),
	}
	for _, s := range p.Signals {
		if !s.IsText() {
			e.addSignal(s)
		}
	}
	e.Numbers = len(e.Signals)
	for _, s := range p.Signals {
		if s.IsText() {
			e.addSignal(s)
		}
	}
	for _, t := range p.Terms {
		if t.Op == stl.OpNumber {
			e.addConstant(t)
		} else if t.Op != stl.OpSignal {
			e.addVariable(t)
		}
	}
	e.putFinalsLast()
	e.drifters = e.findDrifters(p.Atoms)
	e.timing = e.findTiming()
	return e
}

func (e *Evaluator) addSignal(s *plan.Signal) {
	slot := len(e.Signals)
	e.slots[s.Index] = slot
	e.firstRow[slot] = math.NaN()
	e.Signals = append(e.Signals, s)
}

// addConstant takes slots from the end of the row, so the variables need not be counted first.
func (e *Evaluator) addConstant(t *plan.Term) {
	e.Variables--
	e.slots[t.Index] = e.Variables
	e.firstRow[e.Variables] = t.Number
}

// addVariable gives a term the next slot. An end of a range needs no more, since its aggregate writes it.
func (e *Evaluator) addVariable(t *plan.Term) {
	e.slots[t.Index] = len(e.Signals) + len(e.terms)
	e.terms = append(e.terms, t)
	switch {
	case t.IsSupplied():
		e.Supplied = append(e.Supplied, Supplied{Op: t.Op, Signal: e.Slot(t.Operands()[0]), Slot: e.Slot(t)})
	case t.IsStateful() || t.Function != nil:
		e.addInstruction(t)
	}
}

func (e *Evaluator) addInstruction(t *plan.Term) {
	s := instruction{slot: e.Slot(t), term: t}
	if t.IsStateful() {
		for _, operand := range t.Operands() {
			s.operands = append(s.operands, e.Slot(operand))
		}
	} else {
		x, y := t.Arguments()
		s.apply = t.Function.Apply
		s.x, s.y = e.Slot(x), e.Slot(y)
	}
	e.instructions = append(e.instructions, s)
}

// putFinalsLast moves the truth terms that no term reads to the end of the instructions. They keep no state.
func (e *Evaluator) putFinalsLast() {
	operands := e.findOperands()
	var others, finals []instruction
	for _, s := range e.instructions {
		if s.term.IsTruth() && !operands[s.term] {
			finals = append(finals, s)
		} else {
			others = append(others, s)
		}
	}
	e.instructions = slices.Concat(others, finals)
	e.finals = len(finals)
}

// Slot returns where in the row a term of the plan has its value.
func (e *Evaluator) Slot(t *plan.Term) int { return e.slots[t.Index] }

// Slots returns the length of the row.
func (e *Evaluator) Slots() int { return len(e.firstRow) }

// Bytes returns about how much memory all runs share. That includes the plan's terms and signals, which it keeps alive.
func (e *Evaluator) Bytes() int64 {
	return memory.Of[plan.Term](len(e.slots)) +
		2*memory.Of[int64](len(e.slots)) + // These are slots and firstRow.
		memory.Of[instruction](cap(e.instructions)) +
		memory.Of[*plan.Term](cap(e.terms)) + memory.Of[drifter](cap(e.drifters)) +
		memory.Of[influence](len(e.Signals)) +
		2*memory.Of[plan.Signal](len(e.Signals)) // Each also has a map of its texts.
}
