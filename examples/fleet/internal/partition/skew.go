package partition

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// This file corrects the times of a device whose clock is so far off that its samples would all be set aside.

const (
	// mostAhead is how far a time may be ahead of its message's arrival.
	mostAhead = 2 * time.Second
	// A clock has drifted if its error stays within driftJitter for leastDriftTime.
	// The error of old samples that are sent in a burst, or over and over, does not stay the same.
	driftJitter    = 2 * time.Second
	leastDriftTime = 5 * time.Second
)

// A drift is an unbroken series of samples that could not be used for their times, and that were off by the same.
type drift struct {
	Since time.Time     // The first of them arrived at this time.
	Ahead time.Duration // It was dated so long after that.
}

// checkNotFuture returns an error if a message is dated too long after it arrived.
func checkNotFuture(at, arrived time.Time) error {
	if ahead := at.Sub(arrived); ahead > mostAhead {
		return fmt.Errorf("its time is %v after its arrival", ahead)
	}
	return nil
}

// correctsSkew reports whether the arrival of a sample tells the true time. In a recording it does not.
func (p *Partition) correctsSkew() bool { return p.Live && !p.replaysVersion1() }

// correctSkew changes the correction of a device's clock, if a sample with the given date shows the need.
func (p *Partition) correctSkew(d *device, dated time.Time) {
	if !p.correctsSkew() {
		return
	}
	ahead := dated.Sub(p.LastArrived)
	switch {
	case p.isUsable(d, dated.Add(-d.Ahead)):
		d.Drift = nil
	case d.Ahead != 0 && ahead.Abs() <= mostAhead: // The clock has been set right.
		p.setSkew(d, 0)
	case d.Drift == nil || (ahead-d.Drift.Ahead).Abs() > driftJitter:
		d.Drift = &drift{Since: p.LastArrived, Ahead: ahead}
	case p.LastArrived.Sub(d.Drift.Since) >= leastDriftTime && ahead != d.Ahead:
		p.setSkew(d, ahead)
	}
}

// isUsable reports whether a sample of a device at a time would be neither late nor in the future.
func (p *Partition) isUsable(d *device, at time.Time) bool {
	// A time belongs to the nearest tick, so the first that is not judged yet starts half a period early.
	earliest := d.run.Time(d.run.Ticks()).Add(-p.rules.Spec.Period / 2)
	return !at.Before(earliest) && at.Sub(p.LastArrived) <= mostAhead
}

// setSkew corrects the times of a device from now on, and publishes that.
func (p *Partition) setSkew(d *device, ahead time.Duration) {
	d.Ahead = ahead
	d.Drift = nil
	skew := message.Skew{Device: d.Name, AheadSeconds: ahead.Seconds(), KnownAt: p.LastArrived.UTC()}
	p.emit(newOutput(message.KindSkew, "", skew))
}
