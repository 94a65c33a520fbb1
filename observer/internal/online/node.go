package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
)

type (
	word      = machine.Word
	tickRange = machine.Ticks
)

// A kind says which algorithm steps a node. An operator is flat if none
// of its operands looks ahead, and nested if one of them does.
type kind uint8

// A node of these kinds has one verdict, in a slot.
const (
	flatAnd           kind = iota // left and right
	flatSince                     // left since_excl[0,b] right
	flatDelay                     // once[b,b] right, which it reads from a recording of right
	untilAtStart                  // a flat left until_excl[a,b] right, at tick 0 alone
	eventuallyAtStart             // a nested eventually[a,b] right, at tick 0 alone

	// A node of these kinds has a timeline.

	recording        // the verdicts that the slot of right has had
	flatUntil        // left until_excl[a,b] right
	nestedAnd        // left and right
	nestedEventually // eventually[a,b] right
	nestedDelay      // once[b,b] right
	unboundedUntil   // a nested left until_excl right
	unboundedSince   // a nested left since_excl right
	reportingRoot    // a nestedAnd that no node reads, and that Report steps
)

// A node is one operator of a Graph. It holds no state, but says where in a [GraphState] its state is.
type node struct {
	kind        kind
	hasTimeline bool
	// hasLastStep is false only for a flatAnd or a flatSince that belongs to a single watch.
	// Such a node cannot be stepped twice at one tick, and has nothing to catch up after a sleep.
	hasLastStep bool
	table       operandTable // A node that reads two slots looks up its operands here.

	index         int // This is its place in Graph.nodes.
	lastStepIndex int // This is its place in GraphState.lastSteps.
	stateIndex    int // This is its place in the slice of GraphState that its kind uses, if there is one.
	slot          int // This is the place of its verdict, if it has no timeline.

	left, right operand
	bounds      tickRange
	negation    word // A root whose formula is a negated "and" has machine.Trues here. All others have 0.

	ringStart, ringLast     int   // Its timeline is the ringLast+1 words from ringStart on in GraphState.words.
	lateStart, lateCapacity int   // Its late changes are listed from lateStart on in GraphState.lateChanges.
	horizon                 int64 // A tick is at most this old when it is decided.
	keep                    int64 // A tick is at most this old when it is read, so the timeline keeps it that long.

	formula plan.Ref // The key of its saved state comes from this.
}

// decidesLate reports whether the node has a timeline in which a step can decide ticks before the newest.
func (n *node) decidesLate() bool { return n.hasTimeline && n.kind != recording }

// An operand says where a node reads its input: from the timeline of another node, or else from a slot.
// An operand that the node does not use is the zero operand, which reads trueSlot.
type operand struct {
	timeline *node
	slot     int
	negation word // This is machine.Trues if the operand is negated, and otherwise 0.
}

// trueSlot is the slot that always has the verdict True.
const trueSlot = 0

// A verdictPair is the verdicts of both operands of a node, as the node is to see them.
type verdictPair struct{ left, right kleene.Value }

// An operandTable turns the verdicts in two slots into a verdictPair. It applies the negations of
// the operands. For an "and" and an inclusive until or since, the right verdict of the pair is the
// conjunction of the two. A look-up takes no branch, which noisy input would make the processor mispredict.
type operandTable struct{ lefts, rights [16]kleene.Value }

func (t *operandTable) lookUp(left, right kleene.Value) verdictPair {
	i := (uint(left)*4 + uint(right)) % 16 // The remainder spares a bounds check.
	return verdictPair{left: t.lefts[i], right: t.rights[i]}
}

// fillTable fills the table of a node whose operands and negation are set.
// If conjoin is set, the right verdict of each pair is that of "left and right".
func (n *node) fillTable(conjoin bool) {
	for i := range n.table.lefts {
		left := negateIf(kleene.Value(i/4), n.left.negation)
		right := negateIf(kleene.Value(i%4), n.right.negation)
		if conjoin {
			right = negateIf(machine.Both(left, right), n.negation)
		}
		n.table.lefts[i] = left
		n.table.rights[i] = right
	}
}

func negateIf(verdict kleene.Value, negation word) kleene.Value {
	return kleene.Value(word(verdict).Flip(negation))
}

// operandsIn returns the operands of a node that reads two slots, given the verdict in each slot.
func (n *node) operandsIn(verdicts []kleene.Value) verdictPair {
	return n.table.lookUp(verdicts[n.left.slot], verdicts[n.right.slot])
}
