package partition

import (
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// This file deals with the hole that an outage leaves in the samples of a device which has no buffer.
//
// The hole may turn a requirement Blind, or fail one that asks for samples. That would be an output from every
// device, so the start of such an incident is withheld. It is published after all if the incident lasts for
// a grace, or if the requirement is False at a tick that the hole has no bearing on.

// outageExplains reports whether samples that an outage swallowed may be all that made a requirement Failing or Blind.
func (p *Partition) outageExplains(d *device, change check.Status) bool {
	at := d.timeOf(change.Since)
	if d.Unseen == nil || !at.After(d.Unseen.From) {
		return false
	}
	rule := p.rules.requirements[change.Requirement]
	newestSample := d.Values.newestTick(rule.signals)
	// No signal of the requirement has had a sample at this tick, nor since the outage.
	inHole := newestSample < change.Since && d.timeOf(newestSample).Before(d.Unseen.To)
	if change.State == check.Failing {
		return inHole && rule.failsOnSilence
	}
	// A requirement that looks ahead turns Blind only some time after the hole.
	return inHole || at.Before(d.Unseen.To.Add(p.rules.Grace))
}

// publishOverdue publishes the withheld incidents that have lasted too long, by a step, to be put down to an outage.
func (p *Partition) publishOverdue(d *device, step int64) {
	for i := range d.Incidents {
		open := &d.Incidents[i]
		if open.Withheld != nil && !d.timeOf(step).Before(open.WithheldUntil) {
			p.emit(*open.Withheld)
			open.Withheld = nil
		}
	}
}

// publishOwnViolations publishes each withheld alarm whose requirement the device has now broken by itself.
// The requirement is Failing already, so that starts no incident, and would otherwise go unheard.
func (p *Partition) publishOwnViolations(d *device, violations []check.Violation) {
	for i := range d.Incidents {
		open := &d.Incidents[i]
		if open.Withheld == nil || open.State != check.Failing.String() {
			continue
		}
		for _, v := range violations {
			if v.Requirement != open.Requirement || !p.isPastHole(d, v) {
				continue
			}
			// The withheld alarm has the ticks and the values of the hole, so a new one replaces it.
			v.KnownAt = d.run.Ticks() - 1
			p.emit(p.newAlarm(d, v, open.ID))
			open.Withheld = nil
		}
	}
}

// isPastHole reports whether the last tick of a violation reads only ticks that come after the device's hole.
func (p *Partition) isPastHole(d *device, v check.Violation) bool {
	if d.Unseen == nil || d.ResumedAt.Before(d.Unseen.To) {
		return false
	}
	rule := p.rules.requirements[v.Requirement]
	endOfHole := d.ResumedAt
	for _, i := range rule.signals {
		// A signal is back with its first sample. If that takes longer than its hold, the device is to blame.
		back := d.ResumedAt.Add(p.rules.signals[i].declaration.Hold)
		if resumedAt := d.Values.Held[i].ResumedAt; !resumedAt.Before(d.Unseen.To) {
			back = earlier(back, resumedAt)
		}
		endOfHole = later(endOfHole, back)
	}
	return v.To-rule.ticksBack >= stl.TickAt(endOfHole.Sub(d.run.Time(0)), p.rules.Spec.Period)
}

// noteResumed takes the time of a signal's sample, in case that is the first after a hole.
func (d *device) noteResumed(signal int32, at time.Time) {
	if d.Unseen == nil || at.Before(d.Unseen.To) {
		return
	}
	if d.ResumedAt.Before(d.Unseen.To) {
		d.ResumedAt = at
	}
	if held := &d.Values.Held[signal]; held.ResumedAt.Before(d.Unseen.To) {
		held.ResumedAt = at
	}
}
