// Package outage remembers when each signal of a run was last missing.
// That lets a run name the signal for want of which a tick is Unknown.
package outage

import (
	"math"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
)

// An Outage is consecutive ticks at which a signal was missing. The zero Outage has no ticks.
type Outage struct {
	From int64
	End  int64 // This is the tick after the last. It is machine.Never while the signal is still missing.
}

// Exists reports whether the outage has any tick.
func (o Outage) Exists() bool { return o.End > 0 }

// Ongoing reports whether the signal is still missing.
func (o Outage) Ongoing() bool { return o.End == machine.Never }

// A Tracker has the newest Outage of each signal.
type Tracker struct {
	signals []*plan.Signal
	newest  []Outage

	// hidden has the slots of the signals that can go missing with no comparison turning Unknown.
	hidden []int
	// idle is set if no signal is missing, and no comparison is Unknown.
	idle bool
}

// New returns the Tracker of the signals in the first slots of a run's terms. It has allocated nothing yet.
func New(signals []*plan.Signal, hidden []int) Tracker {
	return Tracker{signals: signals, hidden: hidden}
}

// Declare lists the state.
func (t *Tracker) Declare(v *state.Visitor) {
	state.Slice(v, &t.newest, len(t.signals))
	state.Value(v, &t.idle, false)
	if !v.SavingOrLoading() {
		return
	}
	for slot, signal := range t.signals {
		v.Saved("outage of "+signal.Key(), func(c state.Codec) {
			if c.Version() >= 2 { // Version 1 kept no outages.
				c.Int(&t.newest[slot].From, 0, machine.Never)
				c.Int(&t.newest[slot].End, 0, machine.Never)
			}
		})
	}
}

// NeedsScan reports whether a tick with these values needs a [Tracker.Scan] although no comparison has turned Unknown.
// Most ticks do not, which spares a look at every signal.
func (t *Tracker) NeedsScan(values []float64) bool {
	for _, slot := range t.hidden {
		if math.IsNaN(values[slot]) {
			return true
		}
	}
	return !t.idle
}

// ScanNextTick makes the next tick need a scan. It is for when a comparison is Unknown, and so cannot turn Unknown.
func (t *Tracker) ScanNextTick() { t.idle = false }

// Scan takes the values of the terms at a tick, or of one of its rows. It reports whether an outage began.
func (t *Tracker) Scan(now int64, values []float64) (began bool) {
	t.idle = true
	for slot, value := range values[:len(t.newest)] {
		outage := &t.newest[slot]
		switch {
		case math.IsNaN(value):
			t.idle = false
			if !outage.Ongoing() {
				*outage = Outage{From: now, End: machine.Never}
				began = true
			}
		case outage.Ongoing():
			outage.End = max(now, outage.From+1) // One row of a tick may have a value that another lacked.
		}
	}
	return began
}

// Newest returns the newest outage of the signal in a slot.
func (t *Tracker) Newest(slot int) Outage { return t.newest[slot] }
