package robustness

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A Pipeline is the program that computes the margins of some formulas: atoms and
// operators, joined by wires. It never changes, so runs can share it.
//
// At step n, the wire of a sub-formula has its margin at tick n minus its horizon. All that this
// margin depends on has come by then, so a future operator is just a window over its last inputs.
type Pipeline struct {
	atoms     []atom
	operators []operator // each after those that it reads
	trueWire  wire       // which is True at every step
	root      output     // what Step returns

	subformulas int

	// These are the lengths of the slices of a PipelineState.
	wireLength      int
	cells, segments int64
}

// A wire says where the two fields of a margin lie in PipelineState.wires.
// An atom or an operator writes its lo at an even place, and its negHi at the next.
type wire struct{ lo, negHi int }

func (w wire) not() wire { return wire{lo: w.negHi, negHi: w.lo} }

func (w wire) isNegated() bool { return w.lo%2 == 1 }

// An atom compares the values in two slots.
type atom struct {
	comparison comparison
	x, y       int
	out        wire
}

// An operator is an operation, with its places in a [PipelineState].
type operator struct {
	operation
	out      wire
	from, to int // its range of the segments if it is an until, or else of the cells

	// inputSpan is set for a window. Once the rows have been the same for so many ticks, its input is too.
	inputSpan int64
}

// An operation is all that tells one operator from another.
type operation struct {
	kind        operatorKind
	left, right wire  // An operator with one input has it on the right.
	firstStep   int64 // the step at which its inputs are about tick 0
	remembers   int64 // how many ticks of its inputs it must remember
}

type operatorKind uint8

const (
	andOperator    operatorKind = iota
	maskOperator                // its input, but False before its first step
	sinceOperator               // left since_excl right, with no bounds
	delayOperator               // its input of some steps ago
	untilOperator               // left until_excl right, over its last inputs
	windowOperator              // the or of its last inputs

	// A boundedSinceOperator is the "and" of a window of the trigger, and a since with no bounds.
	// That is exact, because a trigger from before the window needs the guard for longer than any in it.
	boundedSinceOperator

	// Only the instructions of a blockProgram have these kinds.
	compareInstruction // an atom
	trueInstruction    // the constant True
	outputInstruction  // It computes nothing, but its input is that of an output.
)

// unhandled returns the message for a switch that lacks a case for k.
func (k operatorKind) unhandled() string {
	return fmt.Sprintf("robustness: operators of kind %d are not handled here", k)
}

// An output is where a Pipeline gives the margins of a formula.
type output struct {
	wire       wire
	horizon    int64 // how many steps late they come
	subformula *subformula
}

// A subformula ties operators to the sub-formula whose state they keep, which is how that state is saved.
type subformula struct {
	node      *plan.Node
	operands  []*subformula
	operators []int // the indices of those that remember something for it
}

// Bytes returns the memory that all runs share.
func (p *Pipeline) Bytes() int64 {
	subformulaBytes := memory.Of[subformula](1) + memory.Of[plan.Node](1) + memory.Of[*subformula](2)
	return memory.Of[atom](cap(p.atoms)) + memory.Of[operator](cap(p.operators)) +
		memory.Of[int](len(p.operators)) + int64(p.subformulas)*subformulaBytes
}
