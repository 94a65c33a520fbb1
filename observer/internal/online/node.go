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
	reportingRoot    // a nestedAnd that no node reads; Report steps its ticks before the head
)

// A node is one operator of a Graph. It holds no state, but says where in a [GraphState] its state is.
//
// The fields that a step of one kind reads are side by side, so that a large graph stays in the cache.
type node struct {
	kind         kind
	hasTimeline  bool
	needsFlushes bool // Its timeline is read at ticks before the head, so it needs the regular flushes.

	// A node that reads two slots looks up in these what to do.
	conjunctions [tableSize]kleene.Value // A flatAnd has a copy of table.rights here.
	sinceRules   *sinceRules
	untilRules   *untilRules
	bounds       tickRange
	horizon      int64 // A tick is at most this old when it is decided.

	join                    join // nestedAnd and reportingRoot
	ringStart, ringLast     int  // Its ring is the ringLast+1 words from ringStart on in GraphState.words.
	lateStart, lateCapacity int  // Its late changes are listed from lateStart on in GraphState.lateChanges.

	window        window // nestedEventually
	lastStepIndex int    // This is its place in GraphState.lastSteps.
	stateIndex    int    // This is its place in the slice of GraphState that its kind uses, if there is one.

	left, right operand
	negation    word         // A root whose formula is a negated "and" has machine.Trues here. All others have 0.
	table       operandTable // A node that reads two slots has its operands here.
	keep        int64        // A tick is at most this old when it is read, so the timeline keeps it that long.
	index       int          // This is its place in Graph.nodes.
	level       int          // This is above the levels of the nodes that it reads.
	slot        int          // This is the place of its verdict, if it has no timeline.
	formula     plan.Ref     // The key of its saved state comes from this.
}

// hasLastStep is false for the kinds that have nothing to catch up after
// a sleep, and that come to no harm if two watches step them at one tick.
func (n *node) hasLastStep() bool { return n.kind != flatAnd && n.kind != flatSince }

// decidesLate reports whether a step of the node can decide ticks that have left its head.
func (n *node) decidesLate() bool { return n.hasTimeline && n.horizon >= headTicks }

// An operand says where a node reads its input: from the timeline of another node, or else from a slot.
// An operand that the node does not use is the zero operand, which reads trueSlot.
type operand struct {
	timeline *node
	slot     int
	negation word // This is machine.Trues if the operand is negated, and otherwise 0.
}

// trueSlot is the slot that always has the verdict True.
const trueSlot = 0
