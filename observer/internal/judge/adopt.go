package judge

import (
	"maps"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// This file lets a run go on from a run of another spec. A task is kept if the old spec has it too, and
// is started otherwise. A started task uses what the old run knows of its parts, and takes the rest for Unknown.

// An adoption is the work of one call to [Run.Adopt].
type adoption struct {
	run, old *Run
	kept     []int // For each task, this has the old one that it goes on from, or compile.NotKept.

	// changed has the keys of the signals whose holds have changed. A run of
	// the new spec would have given them another past, so no task that reads one is used, unless it is kept.
	changed     map[state.Key]bool
	unusedTasks map[int]bool       // These are the old tasks that are left out for that reason.
	unusedKeys  map[state.Key]bool // Only those tasks read these terms and comparisons.
}

// Adopt makes a run that has just been allocated go on from an old one, which it leaves as it is. It takes what
// [compile.Spec.Match] has returned, and the keys of the signals whose holds have changed.
func (r *Run) Adopt(old *Run, kept []int, changedSignals map[state.Key]bool) {
	a := adoption{
		run:     r,
		old:     old.CaughtUp(),
		kept:    r.Program.MatchTasks(&old.Program.Spec, kept),
		changed: changedSignals,
	}
	a.findUnused()
	a.adoptTerms()
	a.adoptVerdicts()
	a.adoptTasks()
	a.adoptGraph()

	r.Texts.Adopt(&old.Texts)
	r.margins.Adopt(&old.margins, kept)
	state.PiecesOf(&old.outages).LoadInto(&r.outages)
	if r.history != nil && old.history != nil {
		r.history.Adopt(old.history, kept, a.isUsable)
	} else {
		r.startHistory()
	}
}

// findUnused fills in unusedTasks and unusedKeys.
func (a *adoption) findUnused() {
	if len(a.changed) == 0 {
		return
	}
	a.unusedTasks = map[int]bool{}
	a.unusedKeys = map[state.Key]bool{}
	keysOfTasks := a.old.Program.KeysOfTasks()
	for task, keys := range keysOfTasks {
		if slices.ContainsFunc(keys, a.isChanged) && !slices.Contains(a.kept, task) {
			a.unusedTasks[task] = true
			for _, key := range keys {
				a.unusedKeys[key] = true
			}
		}
	}
	for task, keys := range keysOfTasks {
		if a.unusedTasks[task] {
			continue
		}
		for _, key := range keys {
			delete(a.unusedKeys, key)
		}
	}
}

func (a *adoption) isChanged(key state.Key) bool { return a.changed[key] }

func (a *adoption) isUsable(key state.Key) bool { return !a.unusedKeys[key] }

// adoptTerms takes the count of ticks, and the state of each term that both specs have.
func (a *adoption) adoptTerms() {
	pieces := state.PiecesOf(&a.old.Terms)
	maps.DeleteFunc(pieces, func(key state.Key, _ []byte) bool { return !a.isUsable(key) })
	pieces.LoadInto(&a.run.Terms)
	a.run.Terms.StartUnknown(func(key state.Key) bool { return !pieces.Has(key) })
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

func (a *adoption) adoptTasks() {
	for task, oldTask := range a.kept {
		if oldTask == compile.NotKept {
			a.run.startTask(task)
		} else {
			a.keepTask(task, oldTask)
		}
	}
	a.delayStarts()
}

func (a *adoption) keepTask(task, oldTask int) {
	r, old := a.run, a.old
	r.progress[task] = old.progress[oldTask]
	r.progress[task].recorded = r.Terms.Ticks
	if !r.Program.IsRequirement(task) {
		return
	}
	r.tallies[task] = old.tallies[oldTask]
	r.ribbons.Adopt(task, &old.ribbons, oldTask, r.Terms.Ticks)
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

// delayStarts is for a started requirement that reads a changed signal which a kept task reads too. The two may
// share what they remember, which the old hold has shaped. So it is judged only once that is out of its reach.
func (a *adoption) delayStarts() {
	r := a.run
	if len(a.changed) == 0 || r.Terms.Ticks == 0 {
		return
	}
	isShared := func(key state.Key) bool { return a.isChanged(key) && a.isUsable(key) }
	keysOfTasks := r.Program.KeysOfTasks()
	for i, requirement := range r.Program.Requirements {
		if a.kept[i] == compile.NotKept && requirement.Endless && slices.ContainsFunc(keysOfTasks[i], isShared) {
			r.progress[i].startedAt += min(requirement.StartupReach, saved.MostTicks)
		}
	}
}

// adoptGraph gives the watches their state. An old task that is done has none, since it is no longer stepped.
func (a *adoption) adoptGraph() {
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
	a.run.graph.Adopt(a.run.unfinishedWatches(), old, a.run.Terms.Ticks)
}

// firstTick returns the first tick whose verdict counts for a task. An adoption may have moved that on.
func (r *Run) firstTick(task int) int64 {
	t := &r.Program.Tasks[task]
	if !t.EveryTick {
		return 0
	}
	return max(t.Window.From, r.progress[task].startedAt)
}

// historyFrom returns the tick from which the i-th requirement has had its inputs, if an adoption has started it.
// Its gaps before that are start-up, as if a signal had had its first sample then. Otherwise it returns -1.
func (r *Run) historyFrom(i int) int64 {
	progress := &r.progress[i]
	if progress.startedAt == 0 || progress.done { // One that is done will not get over its start-up.
		return -1
	}
	if r.Timing == nil {
		return progress.startedAt
	}
	return max(progress.startedAt, r.Timing.InDoubtBefore(i))
}
