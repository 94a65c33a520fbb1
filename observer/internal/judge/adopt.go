package judge

import (
	"maps"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// This file lets a run go on from a run of another spec. A task is kept if the old spec has it too, and
// is started otherwise. A started task uses what the old run knows of its parts, and takes the rest for Unknown.

// An adoption is the work of one call to [Run.Adopt].
type adoption struct {
	run, old *Run
	kept     []int // For each task, this has the old one that it goes on from, or compile.NotKept.

	stale       staleness
	unusedTasks map[int]bool       // These old tasks read a stale signal and are not kept, so their past is left out.
	unusedKeys  map[state.Key]bool // Only those tasks read these terms and comparisons.
	takenTerms  state.Pieces       // These terms go on from the old run.
}

// Adopt makes a run that has just been allocated go on from an old one, which it leaves as it is. It takes what
// [compile.Spec.Match] has returned and, for each stale signal, the tick before which it is so. See [staleness].
// It returns the same for those signals whose stale past a kept requirement goes on remembering.
func (r *Run) Adopt(old *Run, kept []int, staleSignals map[string]int64) (stillStale map[string]int64) {
	a := adoption{
		run:   r,
		old:   old.CaughtUp(),
		kept:  r.Program.MatchTasks(&old.Program.Spec, kept),
		stale: newStaleness(staleSignals),
	}
	a.findUnused()
	a.adoptTerms()
	a.adoptVerdicts()
	a.adoptPremises()
	a.adoptTasks()
	oldGraph := a.oldGraph()
	r.graph.Adopt(r.unfinishedWatches(), oldGraph, r.Terms.Ticks)
	a.markStaleRequirements(oldGraph)

	r.Texts.Adopt(old.Texts)
	r.margins.Adopt(&old.margins, kept)
	state.PiecesOf(&old.outages).LoadInto(&r.outages)
	if r.history != nil && old.history != nil {
		r.history.Adopt(old.history, kept, a.isUsable)
	} else {
		r.startHistory()
	}
	return a.stillStale()
}

func (a *adoption) isUsable(key state.Key) bool { return !a.unusedKeys[key] }

// adoptTerms takes the count of ticks, and the state of each term that both specs have.
func (a *adoption) adoptTerms() {
	pieces := state.PiecesOf(&a.old.Terms)
	maps.DeleteFunc(pieces, func(key state.Key, _ []byte) bool { return !a.isUsable(key) })
	pieces.LoadInto(&a.run.Terms)
	a.run.Terms.StartUnknown(func(key state.Key) bool { return !pieces.Has(key) })
	a.takenTerms = pieces
}

// adoptVerdicts takes the newest verdict of each comparison that both specs have. The others are Unknown.
func (a *adoption) adoptVerdicts() {
	oldVerdicts := map[state.Key]kleene.Value{}
	for _, atom := range a.old.Program.Atoms {
		oldVerdicts[atom.Node.Key()] = a.old.graph.Atom(atom.Slot)
	}
	r := a.run
	verdicts := make(online.SlotVerdicts, r.Program.Graph.Slots())
	for _, atom := range r.Program.Atoms {
		if key := atom.Node.Key(); a.isUsable(key) {
			verdicts[atom.Slot] = oldVerdicts[key]
		}
	}
	r.thresholds.SetVerdicts(&r.graph, verdicts)
}

// adoptPremises takes the ticks at which the premises of the kept requirements have held. A started
// requirement must see its premises hold for itself, so a task that has stopped watching one is started again.
func (a *adoption) adoptPremises() {
	for task, oldTask := range a.kept {
		if oldTask == compile.NotKept {
			continue
		}
		t := &a.run.Program.Tasks[task]
		oldHeldAt := map[int]int64{}
		for _, use := range a.old.Program.Tasks[oldTask].Uses {
			oldHeldAt[use.Requirement] = a.old.heldAt[use.Index]
		}
		for _, use := range t.Uses {
			if tick, ok := oldHeldAt[a.kept[use.Requirement]]; ok {
				a.run.heldAt[use.Index] = tick
			} else if t.EveryTick && a.old.progress[oldTask].done {
				a.kept[task] = compile.NotKept
			}
		}
	}
}

func (a *adoption) adoptTasks() {
	for task, oldTask := range a.kept {
		if oldTask == compile.NotKept {
			a.run.startTask(task)
		} else {
			a.keepTask(task, oldTask)
		}
	}
}

func (a *adoption) keepTask(task, oldTask int) {
	r, old := a.run, a.old
	r.progress[task] = old.progress[oldTask]
	r.progress[task].recorded = r.Terms.Ticks
	if !r.Program.IsRequirement(task) {
		return
	}
	r.tallies[task] = old.tallies[oldTask]
	r.ribbons.Adopt(task, old.ribbons, oldTask, r.Terms.Ticks)
	state.Transfer( // A status has slots, which its saved piece puts in a form that suits any spec.
		func(c state.Codec) { r.codeStatus(c, task) },
		func(c state.Codec) { old.codeStatus(c, oldTask) },
	)
}

// startTask has a task judged from the next tick on.
func (r *Run) startTask(task int) {
	now := r.Terms.Ticks
	r.progress[task] = progress{recorded: now, startedAt: now}
	if !r.Program.IsRequirement(task) {
		return
	}
	r.statuses[task].since = now
	// An always with an end is satisfied only by its whole window, so the ticks that it has missed are gaps.
	requirement := &r.Program.Requirements[task]
	from, to := requirement.Window.From, min(requirement.Window.To, now-1)
	if requirement.EveryTick && !requirement.Endless && from <= to {
		r.recordRequirement(task, from, to, finding{step: now - 1})
		r.progress[task].reported = 0
	}
}

// oldGraph returns the watches whose state may be taken. A task that is done has none, since it is no longer stepped.
func (a *adoption) oldGraph() online.OldRun {
	old := online.OldRun{State: &a.old.graph, Kept: map[*online.Watch]*online.Watch{}}
	for task, watch := range a.old.Program.watches {
		if !a.old.progress[task].done && !a.unusedTasks[task] {
			old.Watches = append(old.Watches, watch)
		}
	}
	for task, oldTask := range a.kept {
		if oldTask != compile.NotKept {
			old.Kept[a.run.Program.watches[task]] = a.old.Program.watches[oldTask]
		}
	}
	return old
}

// firstTick returns the first tick whose verdict counts for a task. An adoption may have moved that on.
func (r *Run) firstTick(task int) int64 {
	t := &r.Program.Tasks[task]
	if !t.EveryTick {
		return 0
	}
	return max(t.Window.From, r.progress[task].startedAt)
}

// ownTicksFrom returns the tick from which the verdicts of the i-th requirement count as they are.
func (r *Run) ownTicksFrom(i int) int64 {
	return max(r.progress[i].startedAt, r.progress[i].staleBefore)
}

// historyFrom returns the tick from which the i-th requirement has had its inputs, if an adoption has started it.
// Its gaps before that are start-up, as if a signal had had its first sample then. Otherwise it returns -1.
func (r *Run) historyFrom(i int) int64 {
	progress := &r.progress[i]
	neverEndsStartup := progress.done || progress.staleBefore == ticks.Forever
	if progress.startedAt == 0 || neverEndsStartup {
		return -1
	}
	if r.Timing == nil {
		return progress.startedAt
	}
	return max(r.ownTicksFrom(i), r.Timing.InDoubtBefore(i))
}
