package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// A GraphState is the state of a Graph.
type GraphState struct {
	program *Graph

	cells     []cell
	verdicts  []kleene.Value
	words     []word   // the rings of all timelines
	changes   []extent // and their late changes
	shortcuts []int64
	timers    []machine.Timers
	frontiers []machine.Frontier
	quests    []machine.Quest
	cursors   []cursor

	wary    bool // a comparison has been Unknown, so a tick may stay open for good
	anyLate bool // a node of the watch that is stepping has a late change
}

// A cell tells of the last step of a node.
type cell struct {
	ticks  int64 // how many it has taken
	before word  // its head as it was before
	late   int32 // how many changes it listed
	read   pair  // by an until
}

// NewGraphState returns a state of the graph that has allocated nothing yet.
func NewGraphState(g *Graph) GraphState { return GraphState{program: g} }

// Declare lists the fields of the state. [GraphState.DeclareSaved] lists its saved pieces.
func (r *GraphState) Declare(v *state.Visitor) {
	p := r.program
	state.Value(v, &r.wary, false)
	state.Slice(v, &r.cells, p.cells)
	state.Slice(v, &r.verdicts, p.slots)
	if v.Resetting() {
		r.verdicts[trueSlot] = kleene.True
	}
	state.Buffer(v, &r.words, p.words)
	state.Buffer(v, &r.changes, p.changes)
	state.Slice(v, &r.shortcuts, p.shortcuts)
	state.Slice(v, &r.timers, p.timers)
	state.Slice(v, &r.frontiers, p.frontiers)
	state.Filled(v, &r.quests, p.quests, machine.NewQuest())
	state.Slice(v, &r.cursors, p.searches)
}

// Clone returns a GraphState that is independent of r.
func (r *GraphState) Clone() GraphState {
	clone := NewGraphState(r.program)
	state.Allocate(&clone)
	state.Copy(&clone, r)
	return clone
}

// DeclareSaved lists the saved state of some watches after so many ticks.
func (r *GraphState) DeclareSaved(v *state.Visitor, watches []*Watch, ticks int64) {
	v.Saved("watches", func(c state.Codec) {
		if c.Loading() {
			r.Load(c.Reader, watches, ticks)
		} else {
			r.Save(c.Writer, watches, ticks)
		}
	})
}
