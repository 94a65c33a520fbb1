package partition

import (
	"slices"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// This file keeps an outage of the fleet from being judged as a fault of each device.
//
// For the grace after an outage, the clock stays at the outage's start, so that devices can send what they
// have buffered. A device that sends nothing of that time has a hole in its samples. See hole.go for that.

const (
	// LongestQuiet is how long the input stream can store nothing before that is an outage.
	// The clock comes once a second.
	LongestQuiet = 3 * time.Second
	// delayJitter is how much longer than usual a sample may be on its way, and not count as buffered.
	delayJitter = time.Second
	// mostPostponed bounds the memory of a device's postponed samples.
	mostPostponed = 10_000
)

// A timeSpan is the time between two times.
type timeSpan struct{ From, To time.Time }

// An outageInGrace keeps the clock at From, until an input arrives after GraceEnd.
type outageInGrace struct{ From, GraceEnd time.Time }

// An inputLoss says how far a partition had got when it found input to be lost.
type inputLoss struct {
	LastArrived time.Time
	From        time.Time // This is the same time, or in a recording that of its clock.
}

// MayFollowOutage reports whether p has had no input for so long before this one that there may
// have been an outage. Only the whole stream can tell, so the caller must look, and call NoteQuiet.
func (p *Partition) MayFollowOutage(in Input) bool {
	if !p.Live || p.Loss != nil || in.Seq < max(p.Next.Input, p.Version1Before) {
		return false
	}
	return in.Arrived.Sub(p.LastArrived) > LongestQuiet
}

// NoteQuiet tells p that the input stream stored nothing between two times.
func (p *Partition) NoteQuiet(from, to time.Time) { p.noteOutage(message.NoInput, from, to) }

// NoteLoss tells p that inputs which it has not read are gone, and that it goes on at a position.
// A replay might not find the same loss, so p must be saved before more is published.
func (p *Partition) NoteLoss(next Position) {
	if p.Loss == nil {
		p.Loss = &inputLoss{LastArrived: p.LastArrived, From: p.Now}
		if p.Live {
			p.Loss.From = p.LastArrived
		}
	}
	if next.Epoch != p.Next.Epoch {
		p.LastSeq = 0 // The new stream numbers its messages from 1 again.
		p.Version1Before = 0
	}
	if p.Next.Before(next) {
		p.Next = next
	}
}

// endLoss makes an outage of any loss of input, now that the first input after it shows its end.
// In a recording, that is the time at which the input is dated, and not that of its arrival.
func (p *Partition) endLoss(dated time.Time) {
	if p.Loss == nil {
		return
	}
	to := p.LastArrived
	if !p.Live {
		to = later(p.Loss.From, earlier(dated, to))
	}
	p.noteOutage(message.InputLost, p.Loss.From, to)
	p.Loss = nil
}

// TakeOutages returns the outages since the last call. They must be reported before p is saved.
func (p *Partition) TakeOutages() []message.Outage {
	outages := p.Unreported
	p.Unreported = nil
	return outages
}

// noteOutage starts a grace, and notes which samples of each device the outage may have swallowed.
// Those are dated before the outage by as long as the device's samples are usually on their way.
func (p *Partition) noteOutage(cause message.Cause, from, to time.Time) {
	outage := message.Outage{Cause: cause, From: from.UTC(), To: to.UTC(), ID: message.NewID(to, string(cause))}
	p.Unreported = append(p.Unreported, outage)
	if p.Live {
		p.InGrace = append(p.InGrace, outageInGrace{From: from, GraceEnd: to.Add(p.rules.Grace)})
	}
	for _, d := range p.devices {
		if d.run == nil {
			d.Due = later(d.Due, to.Add(p.rules.Grace))
			continue
		}
		unseen := timeSpan{From: from.Add(-d.Delay), To: to.Add(-d.Delay - delayJitter)}
		if d.Unseen != nil && d.timeOf(d.run.Ticks()).Before(d.Unseen.To.Add(p.rules.Grace)) {
			unseen.From = d.Unseen.From // The outage before this one is not all judged yet.
		}
		d.Unseen = &unseen
	}
}

// endGraces forgets the outages whose grace is over.
func (p *Partition) endGraces() {
	for len(p.InGrace) > 0 && p.LastArrived.After(p.InGrace[0].GraceEnd) {
		p.InGrace = p.InGrace[1:]
	}
}

// receive puts a sample, or postpones it.
//
// After an outage, a device may send new samples before those that it has buffered. A new one would advance
// its run, and make the old ones late. So in a grace, a sample waits while there is a hole before it.
func (p *Partition) receive(d *device, s datedSample) {
	if len(p.InGrace) == 0 {
		if p.Live {
			d.Delay = p.LastArrived.Sub(s.At)
		}
		p.putPostponed(d)
		p.put(d, s)
		return
	}
	if d.Unseen != nil && s.At.After(d.Unseen.From.Add(delayJitter)) && s.At.Before(d.Unseen.To) {
		d.Unseen = nil // The device has buffered its samples, so any hole in them is its own.
	}
	s.Readings = slices.Clone(s.Readings) // The next input reuses that slice.
	i := len(d.Postponed)
	for i > 0 && d.Postponed[i-1].At.After(s.At) {
		i--
	}
	d.Postponed = slices.Insert(d.Postponed, i, s)
	p.putPostponed(d)
}

// putPostponed puts the postponed samples that need wait no longer.
func (p *Partition) putPostponed(d *device) {
	for len(d.Postponed) > 0 && !p.mustWait(d) {
		p.put(d, d.Postponed[0])
		d.Postponed = d.Postponed[1:]
	}
	if len(d.Postponed) == 0 {
		d.Postponed = nil // This frees its array.
	}
}

// mustWait reports whether a device's oldest postponed sample would have ticks judged whose samples may still come.
func (p *Partition) mustWait(d *device) bool {
	if len(p.InGrace) == 0 || len(d.Postponed) > mostPostponed {
		return false
	}
	// No sample is awaited from before the outage, nor from before the newest that the run has.
	complete := later(d.LastSample, p.InGrace[0].From)
	return d.Postponed[0].At.Sub(complete) > max(p.rules.Lateness, p.rules.Spec.Period)
}
