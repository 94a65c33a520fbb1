package judge

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/state"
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

func (r *Run) codeRequirement(c state.Codec, task int) {
	r.tallies[task].Code(c, r.Terms.Ticks)
	if c.Loading() {
		done := r.tallies[task].Covers(r.Program.Tasks[task].Window)
		r.progress[task] = progress{recorded: r.Terms.Ticks, done: done}
	}
}

func (r *Run) codePremise(c state.Codec, task int) {
	p := &r.progress[task]
	if c.Loading() {
		p.recorded = r.Terms.Ticks
	}
	c.Bool(&p.done)
	if !p.done {
		return
	}
	held := p.verdict.IsTrue()
	c.Bool(&held)
	p.verdict = kleene.Of(held)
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

// codeRibbons puts the ribbons in a part, so that the state loads whatever the options are.
func (r *Run) codeRibbons(c state.Codec) {
	c.Part(r.ribbons.Enabled(), func(part state.Codec) { r.ribbons.Code(part, r.Terms.Ticks) })
}

func (r *Run) codeHistory(c state.Codec) {
	coded := c.Part(r.history != nil, func(part state.Codec) {
		if part.Loading() {
			state.Load(r.history, part.Reader)
		} else {
			state.Save(r.history, part.Writer)
		}
	})
	if coded || !c.Loading() || r.Terms.Ticks == 0 {
		return
	}
	// The state has no history, so explanations start from the newest verdicts.
	for _, atom := range r.Program.Atoms {
		r.history.RecordVerdict(atom.Slot, r.Terms.Ticks-1, explain.AtomVerdict(r.graph.Atom(atom.Slot)))
	}
}
