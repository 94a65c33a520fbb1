package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// A GraphState is the state of one run of a Graph. Each node knows its places in these slices.
type GraphState struct {
	graph *Graph

	lastSteps   []lastStep
	verdicts    []kleene.Value // This has the newest verdict in each slot.
	words       []word         // This has the rings of all timelines, one after another.
	lateChanges []tickRange    // This has the lists of late changes of all timelines, likewise.

	// Each of these belongs to the kinds of node that it names.
	shortcuts []int64                    // nestedEventually
	timers    []machine.Timers           // flatSince
	untils    []machine.UntilAtEveryTick // flatUntil, for the ticks that have left its head
	atStart   []stateAtStart             // untilAtStart and eventuallyAtStart

	// sawUnknown is set once a comparison has been Unknown. Until then, every tick
	// is decided within its horizon, so nothing has to look for ticks that were not.
	sawUnknown bool
}

// A lastStep is what a node remembers of its last step, for its readers and for a sleep.
type lastStep struct {
	ticksTaken int64
	head       word  // This has the newest ticks of its timeline.
	added      word  // That step added these verdicts to the head.
	lateCount  uint8 // That step listed so many late changes.
	ringLags   bool  // The head has not been flushed since that step.

	// These are for a flatUntil.
	entry   uint8 // That step used this entry of its tables.
	leaving uint8 // These two bits of open left the head at that step.
	open    word  // This says which ticks of the head may turn True, and which False.
}

// NewGraphState returns a state of the graph that has allocated nothing yet.
func NewGraphState(g *Graph) GraphState { return GraphState{graph: g} }

// Declare lists the fields of the state. [GraphState.DeclareSaved] lists its saved pieces.
func (s *GraphState) Declare(v *state.Visitor) {
	lengths := &s.graph.lengths
	state.Value(v, &s.sawUnknown, false)
	// The ticks before 0 count as both True and False, so that no step can add anything to them.
	state.Filled(v, &s.lastSteps, lengths.lastSteps, lastStep{head: machine.Every})
	state.Slice(v, &s.verdicts, lengths.verdicts)
	if v.Resetting() {
		s.verdicts[trueSlot] = kleene.True
	}
	// A ring needs no reset, since each of its words is overwritten when the head comes to it.
	state.Buffer(v, &s.words, lengths.words)
	state.Buffer(v, &s.lateChanges, lengths.lateChanges)
	state.Slice(v, &s.shortcuts, lengths.shortcuts)
	state.Slice(v, &s.timers, lengths.timers)
	state.Filled(v, &s.untils, lengths.untils, noOlderTicks)
	state.Filled(v, &s.atStart, lengths.atStart, stateAtStart{until: machine.NewUntilAtStart()})
}

// Clone returns a copy that is independent of s. It lets a caller catch up
// a sleeping watch and read it, while the watch sleeps on in s.
func (s *GraphState) Clone() GraphState {
	clone := NewGraphState(s.graph)
	state.Allocate(&clone)
	state.Copy(&clone, s)
	return clone
}

// SawUnknown reports false if no comparison has been Unknown so far.
func (s *GraphState) SawUnknown() bool { return s.sawUnknown }

// Atom returns the newest verdict of the comparison in a slot.
func (s *GraphState) Atom(slot int) kleene.Value { return s.verdicts[slot] }

// Verdicts returns the newest verdict in each slot. The caller must not change them.
func (s *GraphState) Verdicts() []kleene.Value { return s.verdicts }

func (s *GraphState) lastStepOf(n *node) *lastStep { return &s.lastSteps[n.lastStepIndex] }
