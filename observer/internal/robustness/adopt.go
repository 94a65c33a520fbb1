package robustness

import "github.com/tristl/tristl/observer/internal/state"

// Adopt goes on from a run of other queries. It needs a run that has just been allocated, and has its count of ticks.
// For each group, kept has the index of an old one with the same queries, or -1. Any other group is unavailable.
func (w *WorstMargins) Adopt(old *WorstMargins, kept []int) {
	old = old.flushed()
	w.skipTo(*w.runTicks)
	for group, oldGroup := range kept {
		w.unavailable[group] = oldGroup < 0 || !old.isAvailable(oldGroup)
		if w.isAvailable(group) {
			copy(w.minimaOf(group), old.minimaOf(oldGroup))
		}
	}
	pieces := state.PiecesOf(old.blocks.series(old.steps(), old.availableOutputs()...))
	pieces.LoadInto(w.blocks.series(w.steps(), w.availableOutputs()...))
}
