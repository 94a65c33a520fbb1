package partition

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/check"
)

// This file loads a partition that a worker of version 1 saved. A new fleet does not need it.

// A version1Header is followed by its devices, in a stream of package gob.
type version1Header struct {
	Blank    []byte // This is a run before tick 0, which is all that tells of the spec.
	Lateness time.Duration
	Next     uint64
	Now      time.Time
	Devices  int
}

type version1Device struct {
	Name string
	Run  []byte
}

// LoadVersion1 returns the partition that a worker of version 1 saved under the same spec and lateness.
// That worker published the outputs before the cursor. Live tells whether the fleet's clock is the real one.
func LoadVersion1(rules *Rules, data []byte, cursor Position, live bool) (*Partition, error) {
	from := gob.NewDecoder(bytes.NewReader(data))
	var header version1Header
	if err := from.Decode(&header); err != nil {
		return nil, damaged(err)
	}
	if header.Lateness != rules.Lateness {
		return nil, fmt.Errorf("-lateness has changed from %v", header.Lateness)
	}
	if err := rules.blank.Clone().UnmarshalBinary(header.Blank); err != nil {
		return nil, fmt.Errorf("the spec has changed: %w", err)
	}

	p := New(rules, Position{Input: header.Next})
	p.Now = header.Now
	p.Version1Before = cursor.NextWholeInput().Input
	if live && !header.Now.IsZero() {
		p.Live = true
		p.LastArrived = header.Now // This is at most a second early.
	}
	for range header.Devices {
		var saved version1Device
		if err := from.Decode(&saved); err != nil {
			return nil, damaged(err)
		}
		if err := p.loadVersion1Device(saved); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *Partition) loadVersion1Device(saved version1Device) error {
	d := p.add(deviceState{Name: saved.Name, Reported: true, Newest: p.Now, LastSample: p.Now})
	d.Values.Held = make([]heldValue, len(p.rules.signals))
	if err := p.loadRun(d, saved.Run); err != nil {
		return err
	}
	for _, status := range d.run.Status() {
		if status.State == check.Failing { // Its alarm is published, and had no ID.
			d.Incidents = append(d.Incidents, incident{Requirement: status.Requirement, State: status.State.String()})
		}
	}
	return nil
}

// replaysVersion1 reports whether a worker of version 1 has published the outputs of the input at hand,
// and then crashed. The cursor counts only what that worker would publish, so p must do as it did.
func (p *Partition) replaysVersion1() bool { return p.Next.Input < p.Version1Before }
