package online

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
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

// NewState returns a GraphState before tick 0.
func (p *Graph) NewState() GraphState {
	r := GraphState{
		program: p, cells: make([]cell, p.cells), verdicts: make([]kleene.Value, p.slots),
		words: make([]word, p.words), changes: make([]extent, p.changes), shortcuts: make([]int64, p.shortcuts),
		timers: make([]machine.Timers, p.timers), frontiers: make([]machine.Frontier, p.frontiers),
		quests: make([]machine.Quest, p.quests), cursors: make([]cursor, p.searches),
	}
	r.Reset()
	return r
}

// Reset prepares for tick 0. A timeline needs none: each word is emptied as it comes.
func (r *GraphState) Reset() {
	r.wary = false
	clear(r.cells)
	clear(r.verdicts)
	clear(r.shortcuts)
	clear(r.timers)
	clear(r.frontiers)
	clear(r.cursors)
	r.verdicts[trueSlot] = kleene.True
	for i := range r.quests {
		r.quests[i] = machine.NewQuest()
	}
}

// CopyFrom makes r as another GraphState of an equal Graph.
func (r *GraphState) CopyFrom(other *GraphState) {
	r.wary = other.wary
	copy(r.cells, other.cells)
	copy(r.verdicts, other.verdicts)
	copy(r.words, other.words)
	copy(r.changes, other.changes)
	copy(r.shortcuts, other.shortcuts)
	copy(r.timers, other.timers)
	copy(r.frontiers, other.frontiers)
	copy(r.quests, other.quests)
	copy(r.cursors, other.cursors)
}

// Clone returns a GraphState that is independent of r.
func (r *GraphState) Clone() GraphState {
	clone := r.program.NewState()
	clone.CopyFrom(r)
	return clone
}
