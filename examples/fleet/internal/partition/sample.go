package partition

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// takeSample decodes a sample, corrects its time, and gives it to its device.
func (p *Partition) takeSample(in Input) {
	s := &p.sample
	if err := s.Decode(in.Data); err != nil {
		p.setAside(message.Malformed, s.Device, err)
		return
	}
	readings, err := p.readingsOf(s)
	if err != nil {
		p.setAside(message.Malformed, s.Device, err)
		return
	}
	p.endLoss(s.Time)

	d := p.byName[s.Device]
	if d == nil || !d.Reported {
		d = p.admit(s, d)
		if d == nil {
			return
		}
	}
	p.correctSkew(d, s.Time)
	at := s.Time.Add(-d.Ahead)
	if err := checkNotFuture(at, in.Arrived); err != nil {
		p.setAside(message.Future, d.Name, err)
		return
	}
	p.receive(d, datedSample{Seq: in.Seq, At: at, Readings: readings})
}

// admit deals with the first sample of a device. If the device was expected, d is not nil.
// It returns the device, with its run started, or nil if the sample is set aside.
func (p *Partition) admit(s *message.Sample, d *device) *device {
	reason, timeErr := p.checkFirstTime(s.Time)
	if timeErr != nil && !p.correctsSkew() {
		p.setAside(reason, s.Device, timeErr)
		return nil
	}
	if d == nil {
		d = p.addIfRoom(s.Device)
	}
	if d == nil {
		return nil
	}
	d.Reported = true
	start := s.Time
	if timeErr != nil { // The device's clock is taken to be wrong, and the sample to be of this moment.
		p.setSkew(d, s.Time.Sub(p.LastArrived))
		start = p.LastArrived
	}
	if d.run == nil {
		p.start(d, start)
	}
	return d
}

// checkFirstTime returns an error, and its reason, if a run cannot start at a time.
func (p *Partition) checkFirstTime(at time.Time) (message.Reason, error) {
	if age := p.nowOrArrival().Sub(at); age > p.rules.Lateness+p.rules.Spec.Period {
		return message.Late, fmt.Errorf("the device's first sample is %v old", age)
	}
	if err := checkNotFuture(at, p.LastArrived); err != nil {
		return message.Future, err
	}
	return "", nil
}
