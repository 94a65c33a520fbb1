package judge

import (
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// This file has the saved pieces of a run. The README of package saved defines their format.

// declareSavedVerdicts declares the newest verdict of each comparison.
func (r *Run) declareSavedVerdicts(v *state.Visitor) {
	verdicts := make(online.SlotVerdicts, r.Program.Graph.Slots())
	loaded := false
	for _, atom := range r.Program.Atoms {
		verdicts[atom.Slot] = r.graph.Atom(atom.Slot)
		v.Saved("verdict of "+atom.Node.Key(), func(c state.Codec) {
			c.Verdict(&verdicts[atom.Slot])
			loaded = c.Loading()
		})
	}
	if loaded {
		r.thresholds.SetVerdicts(&r.graph, verdicts)
	}
}

// declareSavedTasks declares the tally of each requirement, and whether each premise has held.
// They are keyed by their formulas, so the name and the place of a requirement do not count.
func (r *Run) declareSavedTasks(v *state.Visitor) {
	for i, task := range r.Program.Tasks {
		if r.Program.IsRequirement(i) {
			v.Saved("tally of "+task.Key(), func(c state.Codec) { r.codeRequirement(c, i) })
		} else {
			v.Saved("premise "+task.Key(), func(c state.Codec) { r.codePremise(c, i) })
		}
	}
}

// codeRequirement saves or loads the tally of a requirement. Its progress follows from that.
func (r *Run) codeRequirement(c state.Codec, task int) {
	r.tallies[task].Code(c, r.Terms.Ticks)
	if c.Loading() {
		done := r.tallies[task].Covers(r.Program.Tasks[task].Window)
		r.progress[task] = progress{recorded: r.Terms.Ticks, done: done}
	}
}

// codePremise saves or loads whether, and when, the formula of a task that is no requirement has held.
func (r *Run) codePremise(c state.Codec, task int) {
	p := &r.progress[task]
	if c.Loading() {
		p.recorded = r.Terms.Ticks
	}
	t := &r.Program.Tasks[task]
	if t.WatchesShortWindows && c.Version() < 2 {
		// Version 1 did not watch them, so the task ends with the verdict that gives no warning.
		p.done = true
		p.verdict = kleene.Of(!t.EveryTick)
		return
	}
	c.Bool(&p.done)
	if p.done {
		held := p.verdict.IsTrue()
		c.Bool(&held)
		if c.Loading() {
			p.verdict = kleene.Of(held)
		}
	}
	for _, use := range t.Uses {
		if c.Version() >= 2 {
			c.Int(&r.heldAt[use.Index], notHeld, r.Terms.Ticks)
		} else if r.hasHeld(task) {
			r.heldAt[use.Index] = heldAtUnknownTick
		}
	}
}

// unfinishedWatches returns the watches of the tasks that are not done. Only those have state worth saving.
func (r *Run) unfinishedWatches() []*online.Watch {
	var watches []*online.Watch
	for i, task := range r.Program.Tasks {
		if !r.progress[i].done {
			watches = append(watches, task.Watch)
		}
	}
	return watches
}

// codeRibbons saves or loads the ribbons. They are an optional part, so the state loads whatever the options are.
func (r *Run) codeRibbons(c state.Codec) {
	c.Part(r.ribbons.Enabled(), func(part state.Codec) { r.ribbons.Code(part, r.Terms.Ticks) })
}

// codeHistory saves or loads what explanations need. That is an optional part too.
func (r *Run) codeHistory(c state.Codec) {
	coded := c.Part(r.history != nil, func(part state.Codec) {
		if part.Loading() {
			state.Load(r.history, part.Reader)
		} else {
			state.Save(r.history, part.Writer)
		}
	})
	if !coded && c.Loading() {
		r.startHistory()
	}
}

// startHistory is for a run that goes on with no history. Explanations then start from the newest verdicts.
func (r *Run) startHistory() {
	if r.Terms.Ticks == 0 {
		return
	}
	var slots []int32
	for _, atom := range r.Program.Atoms {
		slots = append(slots, int32(atom.Slot))
	}
	r.history.RecordChanges(r.Terms.Ticks-1, slots, r.graph.Verdicts())
}

// declareSavedStatuses declares what version 2 has added: whether the run has ended, the
// state of each requirement, and the newest verdict of each task that is judged at the end.
func (r *Run) declareSavedStatuses(v *state.Visitor) {
	v.Saved("finished", func(c state.Codec) {
		if c.Version() >= 2 {
			c.Bool(&r.finished)
		}
	})
	for i, task := range r.Program.Tasks {
		v.Saved("start of "+task.Key(), func(c state.Codec) {
			if c.Version() >= 2 {
				c.Int(&r.progress[i].startedAt, 0, r.Terms.Ticks)
				c.Int(&r.progress[i].staleBefore, 0, ticks.Forever)
			}
		})
		if task.AtEnd {
			v.Saved("newest verdict of "+task.Key(), func(c state.Codec) { c.Verdict(&r.progress[i].verdict) })
		}
		if r.Program.IsRequirement(i) {
			v.Saved("status of "+task.Key(), func(c state.Codec) { r.codeStatus(c, i) })
		}
	}
}

func (r *Run) codeStatus(c state.Codec, i int) {
	if c.Version() < 2 {
		r.deriveStatus(i)
		return
	}
	s := &r.statuses[i]
	number := int64(s.state)
	c.Int(&number, int64(Waiting), int64(Blind))
	s.state = State(number)
	c.Int(&s.since, 0, r.Terms.Ticks)
	c.Int(&s.incidents, 0, r.Terms.Ticks)
	r.codeInput(c, i, &s.missing)
	c.Int(&s.firstBlame.Tick, -1, r.Terms.Ticks)
	r.codeInput(c, i, &s.firstBlame.Slot)
	c.Int(&s.firstBlame.MissingFrom, 0, r.Terms.Ticks)
}

// codeInput codes the slot of a signal as its place among the inputs of
// the i-th requirement, or -1. Unlike the slot, that is the same in any spec.
func (r *Run) codeInput(c state.Codec, i int, slot *int64) {
	inputs := r.Program.Requirements[i].Inputs
	place := int64(slices.IndexFunc(inputs, func(input compile.Input) bool { return int64(input.Slot) == *slot }))
	c.Int(&place, -1, int64(len(inputs))-1)
	if c.Loading() && place >= 0 && c.Require(true) { // Require(true) only asks whether the state is sound so far.
		*slot = int64(inputs[place].Slot)
	}
}

// deriveStatus gives the i-th requirement of a version 1 state the status that its ticks show. It
// counts as having begun at the newest step, and all False ticks so far count as one incident.
func (r *Run) deriveStatus(i int) {
	now := r.Terms.Ticks - 1
	if now < 0 {
		return
	}
	counts := &r.tallies[i]
	s := &r.statuses[i]
	s.state = r.stateAfter(i, now, 0)
	if s.state == Blind && r.Timing != nil && counts.Trues+counts.Falses == 0 {
		s.state = Waiting // It may be in its start-up, which the next step will show.
	}
	if s.state != Waiting {
		s.since = now
	}
	s.incidents = min(counts.Falses, 1)
}
