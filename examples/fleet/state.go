package main

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer"
)

type savedPartition struct {
	Blank    []byte // tells a changed spec even where there is no device yet
	Lateness time.Duration
	Next     uint64
	Now      time.Time
	Devices  []savedDevice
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
	saved := savedPartition{blank, p.lateness, p.next, p.now, make([]savedDevice, len(p.devices))}
	for i, d := range p.devices {
		saved.Devices[i].Name = d.name
		if saved.Devices[i].Run, err = d.run.MarshalBinary(); err != nil {
			return nil, err
		}
	}
	var data bytes.Buffer
	err = gob.NewEncoder(&data).Encode(saved)
	return data.Bytes(), err
}

func unmarshalPartition(r *rules, data []byte) (*partition, error) {
	var saved savedPartition
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&saved); err != nil {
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
	for _, d := range saved.Devices {
		if err := p.add(d.Name).run.UnmarshalBinary(d.Run); err != nil {
			return nil, fmt.Errorf("device %q: %w", d.Name, err)
		}
	}
	return p, nil
}
