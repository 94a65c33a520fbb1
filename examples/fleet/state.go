package main

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer"
)

// A savedPartition is followed by its devices.
type savedPartition struct {
	Blank    []byte // tells a changed spec even where there is no device yet
	Lateness time.Duration
	Next     uint64
	Now      time.Time
	Devices  int
}

type savedDevice struct {
	Name string
	Run  []byte
}

func (p *partition) marshal() ([]byte, error) {
	blank, err := p.blank.MarshalBinary()
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	to := gob.NewEncoder(&data)
	if err := to.Encode(savedPartition{blank, p.lateness, p.next, p.now, len(p.devices)}); err != nil {
		return nil, err
	}
	for _, d := range p.devices {
		run, err := d.run.MarshalBinary()
		if err == nil {
			err = to.Encode(savedDevice{d.name, run})
		}
		if err != nil {
			return nil, err
		}
	}
	return data.Bytes(), nil
}

func unmarshalPartition(r *rules, data []byte) (*partition, error) {
	var saved savedPartition
	from := gob.NewDecoder(bytes.NewReader(data))
	if err := from.Decode(&saved); err != nil {
		return nil, fmt.Errorf("%w: %w", observer.ErrDamagedState, err)
	}
	if saved.Lateness != r.lateness {
		return nil, fmt.Errorf("-lateness has changed from %v: %w", saved.Lateness, observer.ErrForeignState)
	}
	if err := r.blank.Clone().UnmarshalBinary(saved.Blank); err != nil {
		if errors.Is(err, observer.ErrForeignState) {
			err = fmt.Errorf("the spec has changed: %w", err)
		}
		return nil, err
	}
	p := newPartition(r, saved.Next)
	p.now = saved.Now
	for range saved.Devices {
		var d savedDevice
		if err := from.Decode(&d); err != nil {
			return nil, fmt.Errorf("%w: %w", observer.ErrDamagedState, err)
		}
		if err := p.add(d.Name).run.UnmarshalBinary(d.Run); err != nil {
			return nil, fmt.Errorf("device %q: %w", d.Name, err)
		}
	}
	return p, nil
}
