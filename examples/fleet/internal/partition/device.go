package partition

import (
	"errors"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A device is one device's run of the spec, and what the partition remembers beside that.
type device struct {
	run *check.Timed // This is nil while the device is expected, and not yet due.
	deviceState
}

// deviceState is what is saved of a device, beside its run. The names of its fields are part of the format.
type deviceState struct {
	Name     string
	Due      time.Time // The run of an expected device starts at this time, unless it reports before.
	Reported bool      // The device has sent a sample.
	Newest   time.Time // The run has been advanced to this time.

	Values    recentValues
	Incidents []incident

	// These are for skew.go.
	Ahead time.Duration // The device's clock is taken to be so far ahead of the servers'.
	Drift *drift

	// These are for outage.go.
	LastSample time.Time     // This is the latest time of a sample that the run was given.
	Delay      time.Duration // Its last sample outside a grace was so long on its way.
	Unseen     *timeSpan     // An outage may have swallowed its samples of this time.
	ResumedAt  time.Time     // This is the time of its first sample after Unseen. If it is earlier, there is none yet.
	Postponed  []datedSample // These wait in a grace for older ones to come.
}

// timeOf returns the time of a tick, as outputs have it.
func (d *device) timeOf(tick int64) time.Time { return d.run.Time(tick).UTC() }

// newRun returns a run before tick 0, whose changes of state go to p.changes.
func (p *Partition) newRun() *check.Timed {
	run := p.rules.blank.Clone()
	run.OnChange(func(status check.Status) { p.changes = append(p.changes, status) })
	return run
}

// start gives a device a new run, with tick 0 at a time.
func (p *Partition) start(d *device, at time.Time) {
	d.run = p.newRun()
	d.run.Restart(at)
	d.Newest = at
	d.LastSample = at
	d.Values = recentValues{Held: make([]heldValue, len(p.rules.signals))}
}

// longestLeap is the most by which a sample advances its run before it is put. A time that
// is further on may be wild, so it is left to check.Timed.Put, which can refuse it.
const longestLeap = 365 * 24 * time.Hour

// put gives a sample to a device's run. Put would advance the run by itself, but would merge alarms, as advance says.
func (p *Partition) put(d *device, s datedSample) {
	if s.At.Sub(d.Newest) <= longestLeap {
		p.advance(d, s.At)
	}
	elapsed := s.At.Sub(d.run.Time(0))
	for _, r := range s.Readings {
		violations, err := p.putReading(d.run, s.At, r)
		p.takeChanges(d, violations)
		if err != nil {
			p.emit(newAside(s.Seq, reasonFor(err), d.Name, err))
			return
		}
		d.noteResumed(r.Signal, s.At)
		d.Values.add(waitingValue{Elapsed: elapsed, Reading: r}, d.run.Ticks(), p.rules.Spec.Period)
	}
	d.LastSample = later(d.LastSample, s.At)
}

// reasonFor returns the Reason for an error of check.Timed.Put.
func reasonFor(err error) message.Reason {
	if errors.Is(err, check.ErrLate) {
		return message.Late
	}
	return message.Malformed
}

func (p *Partition) putReading(run *check.Timed, at time.Time, r reading) ([]check.Violation, error) {
	name := p.rules.signals[r.Signal].name
	if r.IsText {
		return run.PutText(at, name, r.Text)
	}
	return run.Put(at, name, r.Number)
}

// advance lets a device's time pass.
//
// One call of Advance merges all that it finds of a requirement into one Violation. Each alarm
// needs its own, so a step that changes a state is judged by a call of its own.
func (p *Partition) advance(d *device, now time.Time) {
	if !now.After(d.Newest) {
		return
	}
	d.Newest = now
	ticksByThen := stl.TickAt(now.Sub(d.run.Time(0))-p.rules.Lateness, p.rules.Spec.Period)
	stepCount := ticksByThen - d.run.Ticks()
	if stepCount > 1 {
		for _, step := range p.stepsWithChanges(d, now) {
			p.takeChanges(d, d.run.Advance(earlier(now, p.timeToJudge(d, step-1))))
			p.takeChanges(d, d.run.Advance(earlier(now, p.timeToJudge(d, step))))
		}
	}
	p.takeChanges(d, d.run.Advance(now))
	p.publishOverdue(d, d.run.Ticks()-1)
}

// timeToJudge returns a time at which a step is judged, and the next one is not.
func (p *Partition) timeToJudge(d *device, step int64) time.Time {
	return d.run.Time(step + 1).Add(p.rules.Lateness)
}

// stepsWithChanges advances a copy of a device's run, and returns the steps at which a state changed.
func (p *Partition) stepsWithChanges(d *device, now time.Time) []int64 {
	_ = p.lookahead.CopyFrom(d.run) // It cannot fail, since both are clones of one run.
	p.lookahead.Advance(now)
	var steps []int64
	for _, change := range p.changes {
		steps = append(steps, change.Since)
	}
	p.changes = p.changes[:0]
	return steps
}

func earlier(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
