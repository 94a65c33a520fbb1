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

	// looksBack is set if some term reads earlier ticks. It may hide for now that a signal is missing.
	looksBack bool
	// idle is set if no signal is missing, and a comparison would turn Unknown as soon as one was.
	idle bool
}

// New returns the Tracker of the signals in the first slots of a run's terms. It has allocated nothing yet.
func New(signals []*plan.Signal, looksBack bool) Tracker {
	return Tracker{signals: signals, looksBack: looksBack}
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
			if c.Version() >= 2 {
				c.Int(&t.newest[slot].From, 0, machine.Never)
				c.Int(&t.newest[slot].End, 0, machine.Never)
			}
		})
	}
}

// Idle reports whether [Tracker.Scan] may be left out at a tick at which no comparison has turned Unknown.
func (t *Tracker) Idle() bool { return t.idle }

// Scan takes the values of the terms at a tick, or of one of its rows. It reports whether an outage began.
func (t *Tracker) Scan(now int64, values []float64) (began bool) {
	t.idle = !t.looksBack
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
