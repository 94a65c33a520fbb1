package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/check"
)

// maxSkew is how far ahead of the servers a device's clock may run.
const maxSkew = 2 * time.Second

// A partition watches its share of the devices. It knows nothing of NATS and reads no clock, so
// the same inputs always give the same outputs, in the same order. All recovery rests on that.
type partition struct {
	*rules
	next    uint64    // inputs with a lower sequence number are done
	now     time.Time // by the last message of the clock
	devices []*device // in the order they came
	byName  map[string]*device
	outputs []output // not yet published
	scratch []reading
}

type device struct {
	name string
	run  *check.Timed
}

// An output is an alarm or an aside.
type output struct {
	at    position
	alarm *alarm
	aside *aside
}

// A position orders a partition's outputs: by the input that caused them, and then by their turn.
type position struct {
	Input uint64 `json:"input"`
	Index int    `json:"index"`
}

func (p position) before(q position) bool {
	return p.Input < q.Input || p.Input == q.Input && p.Index < q.Index
}

func newPartition(r *rules, next uint64) *partition {
	return &partition{rules: r, next: next, byName: map[string]*device{}}
}

// handle takes the next input, and adds to the outputs.
func (p *partition) handle(in input) {
	if in.seq < p.next {
		return
	}
	p.next = in.seq + 1
	switch {
	case len(in.data) > maxSampleBytes:
		p.setAside(tooLarge, "", fmt.Errorf("%d bytes, and the limit is %d", len(in.data), maxSampleBytes))
	case in.isClock:
		p.passTime(in)
	default:
		p.takeSample(in)
	}
}

// passTime is how a silent device is found. An empty message stands for the time of its arrival.
func (p *partition) passTime(in input) {
	now := in.arrived
	if len(in.data) > 0 {
		if err := now.UnmarshalText(in.data); err != nil {
			p.setAside(malformed, "", err)
			return
		}
	}
	if p.fromFuture("", now, in) || !now.After(p.now) {
		return
	}
	p.now = now
	for _, d := range p.devices {
		p.raise(d, d.run.Advance(now))
	}
}

func (p *partition) takeSample(in input) {
	s, err := decodeSample(in.data)
	if err == nil {
		p.scratch, err = p.readings(p.scratch[:0], s)
	}
	if err != nil {
		p.setAside(malformed, s.Device, err)
		return
	}
	if p.fromFuture(s.Device, s.Time, in) {
		return
	}
	d := p.byName[s.Device]
	if d == nil {
		if d = p.admit(s, in); d == nil {
			return
		}
	}
	for _, r := range p.scratch {
		var violations []check.Violation
		if r.isText {
			violations, err = d.run.PutText(s.Time, r.signal, r.text)
		} else {
			violations, err = d.run.Put(s.Time, r.signal, r.number)
		}
		p.raise(d, violations)
		if errors.Is(err, check.ErrLate) {
			p.setAside(tooLate, d.name, err)
			return
		} else if err != nil {
			p.setAside(malformed, d.name, err)
			return
		}
	}
}

func (p *partition) fromFuture(device string, t time.Time, in input) bool {
	ahead := t.Sub(in.arrived)
	if ahead > maxSkew {
		p.setAside(tooEarly, device, fmt.Errorf("its time is %v after its arrival", ahead))
	}
	return ahead > maxSkew
}

// admit starts to watch a device, with its first sample at tick 0, or returns nil.
func (p *partition) admit(s sample, in input) *device {
	now := p.now
	if now.IsZero() {
		now = in.arrived
	}
	if age := now.Sub(s.Time); age > p.lateness+p.spec.Period {
		p.setAside(tooLate, s.Device, fmt.Errorf("the device's first sample is %v old", age))
		return nil
	}
	if len(p.devices) >= p.maxDevices {
		p.setAside(tooManyDevices, s.Device, fmt.Errorf("its partition has %d already", len(p.devices)))
		return nil
	}
	d := p.add(s.Device)
	d.run.Restart(s.Time)
	return d
}

func (p *partition) add(name string) *device {
	d := &device{name, p.blank.Clone()}
	p.devices, p.byName[name] = append(p.devices, d), d
	return d
}

func (p *partition) raise(d *device, violations []check.Violation) {
	for _, v := range violations {
		if !v.IsNew() {
			continue // it only prolongs a violation that has had its alarm
		}
		at := func(tick int64) time.Time { return d.run.Time(tick).UTC() }
		p.emit(output{alarm: &alarm{d.name, v.Requirement, at(v.From), at(v.To), at(v.KnownAt)}})
	}
}

func (p *partition) setAside(why reason, device string, err error) {
	p.emit(output{aside: &aside{p.next - 1, why, device, fmt.Sprintf("%.300s", err)}})
}

func (p *partition) emit(o output) {
	o.at = position{Input: p.next - 1}
	if n := len(p.outputs); n > 0 && p.outputs[n-1].at.Input == o.at.Input {
		o.at.Index = p.outputs[n-1].at.Index + 1
	}
	p.outputs = append(p.outputs, o)
}
