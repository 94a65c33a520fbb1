package partition

import (
	"bytes"
	"encoding/gob"
	"fmt"

	"github.com/tristl/tristl/observer"
)

// A saved partition is a stream of package gob: a savedHeader, and then each savedDevice.

type savedHeader struct {
	State       partitionState
	DeviceCount int
}

type savedDevice struct {
	State deviceState
	Run   []byte // This is from check.Timed.MarshalBinary, or is empty if the run has not started.
}

// Save returns the state of p. It does not include the rules.
func (p *Partition) Save() ([]byte, error) {
	var data bytes.Buffer
	to := gob.NewEncoder(&data)
	if err := to.Encode(savedHeader{State: p.partitionState, DeviceCount: len(p.devices)}); err != nil {
		return nil, err
	}
	for _, d := range p.devices {
		if err := p.saveDevice(to, d); err != nil {
			return nil, fmt.Errorf("device %q: %w", d.Name, err)
		}
	}
	return data.Bytes(), nil
}

func (p *Partition) saveDevice(to *gob.Encoder, d *device) error {
	if d.run == nil {
		return to.Encode(&savedDevice{State: d.deviceState})
	}
	run, err := d.run.MarshalBinary()
	if err != nil {
		return err
	}
	d.Values.holdBefore(d.run.Ticks(), p.rules.Spec.Period) // This leaves less to save.
	return to.Encode(&savedDevice{State: d.deviceState, Run: run})
}

// Load returns the partition that Save saved under the same rules.
func Load(rules *Rules, data []byte) (*Partition, error) {
	from := gob.NewDecoder(bytes.NewReader(data))
	var header savedHeader
	if err := from.Decode(&header); err != nil {
		return nil, damaged(err)
	}
	p := New(rules, Start)
	p.partitionState = header.State
	for range header.DeviceCount {
		var saved savedDevice
		if err := from.Decode(&saved); err != nil {
			return nil, damaged(err)
		}
		d := p.add(saved.State)
		if len(saved.Run) == 0 {
			continue
		}
		if err := p.loadRun(d, saved.Run); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *Partition) loadRun(d *device, data []byte) error {
	d.run = p.newRun()
	if err := d.run.UnmarshalBinary(data); err != nil {
		return fmt.Errorf("device %q: %w", d.Name, err)
	}
	return nil
}

func damaged(err error) error { return fmt.Errorf("%w: %w", observer.ErrDamagedState, err) }
