package partition

import (
	"errors"
	"slices"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// This file expects and retires devices.

func (p *Partition) takeCommand(in Input) {
	var command message.Command
	if err := command.Decode(in.Data); err != nil {
		p.setAside(message.Malformed, command.Device, err)
		return
	}
	if command.Action == message.Expect {
		p.expect(command.Device, command.By)
	} else {
		p.retire(command.Device)
	}
}

// expect has a device's run start at a time, unless a sample starts it before. A run that has started goes on.
func (p *Partition) expect(name string, by time.Time) {
	d := p.byName[name]
	if d == nil {
		d = p.addIfRoom(name)
	}
	if d == nil {
		return
	}
	now := p.nowOrArrival()
	if p.Live {
		now = p.LastArrived // The clock is behind while no worker runs.
	}
	if by.IsZero() {
		by = now.Add(p.rules.Grace)
	}
	d.Due = later(by, now)
}

// startIfDue starts the run of an expected device, once a sample of the time at which it was due would be late.
func (p *Partition) startIfDue(d *device) {
	if d.run == nil && p.Now.Sub(d.Due) > p.rules.Lateness {
		p.start(d, d.Due)
	}
}

// retire ends a device's run and forgets the device.
func (p *Partition) retire(name string) {
	d := p.byName[name]
	if d == nil {
		p.setAside(message.Malformed, name, errors.New("no such device is watched: check its name and its key"))
		return
	}
	if d.run != nil {
		p.finish(d)
		p.endAllIncidents(d, message.Retired)
	}
	delete(p.byName, name)
	p.devices = slices.DeleteFunc(p.devices, func(other *device) bool { return other == d })
}

// finish judges the samples that wait, though not the silence after them, and then the requirements "at end".
func (p *Partition) finish(d *device) {
	for _, s := range d.Postponed {
		p.put(d, s)
	}
	// Finish judges all steps in one call, which would merge alarms. So it is called on a copy, for "at end" alone.
	finished := d.run.Clone()
	finalViolations := finished.Finish()
	lastTick := stl.TickAt(d.LastSample.Sub(d.run.Time(0)), p.rules.Spec.Period)
	p.advance(d, p.timeToJudge(d, lastTick))

	for _, v := range finalViolations {
		if p.rules.requirements[v.Requirement].IsAtEnd() {
			p.emit(p.newAlarm(d, v, message.NewID(d.timeOf(v.KnownAt), d.Name, v.Requirement)))
		}
	}
	p.publishUndecidedAtEnd(d, finished)
}

// publishUndecidedAtEnd publishes as Blind each requirement "at end" that a
// finished run could not judge. With no output, it would look like one that has passed.
func (p *Partition) publishUndecidedAtEnd(d *device, finished *check.Timed) {
	for i, result := range finished.Results() {
		if result.Outcome != check.Undecided || !p.rules.requirements[result.Requirement].IsAtEnd() {
			continue
		}
		status := finished.Status()[i]
		status.Since = max(finished.Ticks()-1, 0)
		id := message.NewID(d.timeOf(status.Since), d.Name, status.Requirement, check.Blind.String())
		p.emit(p.newBlind(d, status, id))
	}
}
