package startup

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// Adopt takes from a run of another spec, of so many ticks, the gaps of the comparisons that both have.
// isUnknown tells the newest verdict in a slot. Afterwards, call [Tracker.SetFirstSamples].
func (t *Tracker) Adopt(old *Tracker, ticks int64, isUnknown func(slot int) bool) {
	state.PiecesOf(old).LoadInto(t)
	for _, atom := range t.rules.spec.Atoms {
		// The run may not have taken the old verdict, since a hold has changed.
		c := &t.comparisons[atom.Slot]
		if isUnknown(atom.Slot) && c.unknownSince == machine.Never {
			c.unknownSince = ticks
		}
	}
}
