package judge

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/stl"
)

// HeldPeriods is how long a value is held by default: enough for a few lost rows, and too short to hide an outage.
const HeldPeriods = 5

// forever is more ticks than any run has, and can still be added to one.
const forever = math.MaxInt64 / 2

// A holding says what each signal is at a tick that has no sample of it.
type holding struct {
	spec *stl.Spec // with a period, and a declaration for every signal

	// wholeRows is set for one plain log with no declarations. A row then
	// speaks of every signal, so an empty cell is missing, and rows are held
	// across a gap only if all of it is within maxGap.
	wholeRows bool
	maxGap    time.Duration

	ticks          []int64 // how long each signal is held after a sample
	events         []bool
	watchesSilence bool // so that the run of a key goes on after its last row
}

func newHolding(c Config, u uses) (holding, error) {
	spec := *c.Spec
	spec.Period, spec.Declarations = cmp.Or(spec.Period, time.Nanosecond), map[string]stl.Declaration{}
	h := holding{
		spec:           &spec,
		wholeRows:      len(c.Spec.Declarations) == 0 && c.Hold == 0 && !c.Merged && !c.Layout.Long(),
		maxGap:         cmp.Or(c.MaxGap, HeldPeriods*min(spec.Period, math.MaxInt64/HeldPeriods)),
		watchesSilence: len(u.missing) > 0,
	}
	for _, s := range c.Layout.Signals {
		d, declared := c.Spec.Declarations[s.Name]
		if c.Spec.Period == 0 && (d.Hold > 0 || !declared && c.Hold > 0) {
			return h, fmt.Errorf("the hold of %s is a duration, which needs the time between rows: give -time, -period, or a period in the spec", s.Name)
		}
		h.watchesSilence = h.watchesSilence || d.Event || d.Forever
		if !declared {
			d = stl.Declaration{Hold: cmp.Or(c.Hold, h.maxGap)}
		}
		if h.wholeRows {
			d = stl.Declaration{Forever: true} // until a run puts a missing sample
		}
		ticks := min(int64(d.Hold/spec.Period), forever)
		if d.Forever {
			ticks = forever
		}
		spec.Declarations[s.Name], h.ticks, h.events = d, append(h.ticks, ticks), append(h.events, d.Event)
	}
	h.watchesSilence = h.watchesSilence && c.Layout.Time != ""
	return h, nil
}
