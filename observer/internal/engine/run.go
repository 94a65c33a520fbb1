package engine

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// A Run is the state of a Program.
type Run struct {
	program *Program

	cells     []cell
	verdicts  []kleene.Value
	words     []word   // the rings of all timelines
	changes   []extent // and their late changes
	shortcuts []int64
	timers    []machine.Timers
	frontiers []machine.Frontier
	quests    []machine.Quest
	cursors   []cursor
}

// A cell tells of the last step of a node.
type cell struct {
	ticks      int64        // how many it has taken
	before     word         // its head as it was before
	late       int32        // how many changes it listed
	hold, goal kleene.Value // what an until read
}

// NewRun returns a Run before tick 0.
func (p *Program) NewRun() Run {
	r := Run{
		program: p, cells: make([]cell, len(p.nodes)), verdicts: make([]kleene.Value, p.slots),
		words: make([]word, p.words), changes: make([]extent, p.changes), shortcuts: make([]int64, p.shortcuts),
		timers: make([]machine.Timers, p.timers), frontiers: make([]machine.Frontier, p.frontiers),
		quests: make([]machine.Quest, p.quests), cursors: make([]cursor, p.searches),
	}
	r.Reset()
	return r
}

// Reset prepares for tick 0. A timeline needs none: each word is emptied as it comes.
func (r *Run) Reset() {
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

// CopyFrom makes r as another Run of an equal Program.
func (r *Run) CopyFrom(other *Run) {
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

// Clone returns a Run that is independent of r.
func (r *Run) Clone() Run {
	clone := r.program.NewRun()
	clone.CopyFrom(r)
	return clone
}

// Step has a watch take tick now, whose comparisons must have been made. If it
// has a horizon, [Run.Report] must follow. It may have slept since its last step.
func (r *Run) Step(w *Watch, now int64) {
	for _, n := range w.cone {
		c := &r.cells[n.id]
		if c.ticks != now {
			if c.ticks > now {
				continue // another watch has stepped it
			}
			r.skip(n, now-1)
		}
		c.ticks = now + 1
		switch n.kind {
		case and:
			r.verdicts[n.slot] = machine.Both(n.left.in(r.verdicts), n.right.in(r.verdicts))
		case since:
			hold, trigger := r.sides(n)
			timers := r.timers[n.state].Step(now, n.bounds.To, hold, trigger)
			r.timers[n.state], r.verdicts[n.slot] = timers, timers.Verdict(now)
		case lift:
			*r.begin(n, c, now) |= machine.At(now, n.right.in(r.verdicts))
		case until:
			r.until(n, c, now)
		case gate:
			r.gate(n, c, now)
		case window:
			r.window(n, c, now)
		case recall:
			r.verdicts[n.slot] = r.recalled(n, now)
		case delay:
			r.delay(n, c, now)
		case quest:
			r.quest(n, now)
		case search:
			r.search(n, now)
		default:
			r.chain(n, c, now)
		}
	}
}

// Verdict returns the newest of a watch that has no horizon.
func (r *Run) Verdict(w *Watch) kleene.Value { return w.value.in(r.verdicts) }

func (o *operand) in(verdicts []kleene.Value) kleene.Value {
	return kleene.Value(word(verdicts[o.slot]).Flip(o.flip))
}

// sides returns the operands of a node that reads one verdict of each.
func (r *Run) sides(n *node) (hold, goal kleene.Value) {
	hold, goal = n.left.in(r.verdicts), n.right.in(r.verdicts)
	if n.inclusive {
		goal = machine.Both(hold, goal)
	}
	return hold, goal
}
