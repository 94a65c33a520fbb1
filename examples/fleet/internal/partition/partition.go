// Package partition judges one share of the fleet's devices.
//
// A Partition knows nothing of NATS and reads no clock. So the same inputs always give the same
// outputs, in the same order. All recovery rests on that: after a crash, the inputs are read again.
//
// This file and sample.go take the inputs. Then device.go judges a device,
// and incident.go turns its changes into outputs.
package partition

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/observer/check"
)

// An Input is a message of the input stream. Every replay sees the same one, with the same time of arrival.
type Input struct {
	Seq     uint64
	Arrived time.Time
	Kind    InputKind
	Data    []byte
}

// An InputKind says which subject an Input came on.
type InputKind uint8

// The kinds of input.
const (
	SampleInput InputKind = iota
	ClockInput
	CommandInput
)

// A Partition watches its share of the devices.
type Partition struct {
	rules *Rules
	partitionState
	devices []*device // These are in the order in which they came.
	byName  map[string]*device

	// These serve one input at a time, and are kept only to save allocations.
	sample      message.Sample
	givenValues []json.RawMessage // There is one for each signal of the rules.
	readings    []reading
	changes     []check.Status // The listener of every run adds to these.
	lookahead   *check.Timed   // This is the copy that stepsWithChanges advances.
}

// partitionState is what is saved of a Partition, beside its devices. The names of its fields are part of the format.
type partitionState struct {
	Next        Position  // The next output goes here. Inputs before Next.Input are done.
	LastSeq     uint64    // This is the newest input that is done, or 0.
	LastArrived time.Time // That input arrived at this time.
	Now         time.Time // The clock has advanced all devices to this time.
	// Live is set if the newest clock message stood for its own arrival. Otherwise the inputs are a recording.
	Live bool

	Unpublished []Output         // These wait for TakeOutputs.
	Unreported  []message.Outage // These wait for TakeOutages.
	InGrace     []outageInGrace  // These are in order, and the clock waits for the first.
	Loss        *inputLoss       // This is set from a loss of input until the next input.

	// Version1Before is the first input of which a worker of version 1 published nothing. See version1.go.
	Version1Before uint64
}

// New returns a Partition with no devices, which starts at a position.
func New(rules *Rules, start Position) *Partition {
	p := &Partition{byName: map[string]*device{}}
	p.Next = start
	p.setRules(rules)
	return p
}

func (p *Partition) setRules(rules *Rules) {
	p.rules = rules
	p.givenValues = make([]json.RawMessage, len(rules.signals))
	p.lookahead = p.newRun()
}

// Generation returns the generation of the rules that p judges by.
func (p *Partition) Generation() int { return p.rules.Generation }

// DeviceCount returns how many devices p watches or expects.
func (p *Partition) DeviceCount() int { return len(p.devices) }

// Handle takes the next input, and adds to the outputs.
func (p *Partition) Handle(in Input) {
	if in.Seq < p.Next.Input {
		return // It is done already.
	}
	if in.Seq > p.Next.Input {
		p.Next = Position{Epoch: p.Next.Epoch, Input: in.Seq}
	}
	p.LastSeq = in.Seq
	p.LastArrived = in.Arrived
	p.endGraces()

	switch {
	case p.Loss != nil && !in.Arrived.After(p.Loss.LastArrived):
		// The stream was restored from a copy, and this input was judged before.
	case len(in.Data) > message.MaxInputBytes:
		p.setAside(message.TooLarge, "", fmt.Errorf("%d bytes, and the limit is %d", len(in.Data), message.MaxInputBytes))
	case in.Kind == ClockInput:
		p.takeClock(in)
	case in.Kind == CommandInput:
		p.takeCommand(in)
	default:
		p.takeSample(in)
	}
	p.Next = Position{Epoch: p.Next.Epoch, Input: in.Seq + 1}
}

// takeClock lets time pass for every device, which is how a silent one is found.
// An empty message stands for the time of its arrival.
func (p *Partition) takeClock(in Input) {
	now := in.Arrived
	if len(in.Data) > 0 {
		if err := now.UnmarshalText(in.Data); err != nil {
			p.setAside(message.Malformed, "", err)
			return
		}
	}
	if err := checkNotFuture(now, in.Arrived); err != nil {
		p.setAside(message.Future, "", err)
		return
	}
	p.Live = len(in.Data) == 0
	p.endLoss(now)

	if len(p.InGrace) > 0 { // Devices may still send what they have buffered, so the clock waits.
		now = p.InGrace[0].From
	}
	if !now.After(p.Now) {
		return
	}
	p.Now = now
	for _, d := range p.devices {
		p.startIfDue(d)
		if d.run != nil {
			p.putPostponed(d)
			p.advance(d, now)
		}
	}
}

// nowOrArrival returns the time by the clock, or that of the newest input if there has been no clock message.
func (p *Partition) nowOrArrival() time.Time {
	if p.Now.IsZero() {
		return p.LastArrived
	}
	return p.Now
}

// addIfRoom adds a device whose run has not started. If there is no room, it sets the input aside and returns nil.
func (p *Partition) addIfRoom(name string) *device {
	if len(p.devices) >= p.rules.MaxDevices {
		p.setAside(message.TooManyDevices, name, fmt.Errorf("its partition has %d already", len(p.devices)))
		return nil
	}
	return p.add(deviceState{Name: name})
}

func (p *Partition) add(state deviceState) *device {
	d := &device{deviceState: state}
	p.devices = append(p.devices, d)
	p.byName[d.Name] = d
	return d
}
