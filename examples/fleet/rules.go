package main

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// rules are what all partitions judge by. They never change.
type rules struct {
	spec       *stl.Spec
	blank      *check.Timed // is never stepped: each device gets a clone
	signals    []signalKind
	lateness   time.Duration
	maxDevices int
}

// A signalKind says what a signal may hold. One that only missing() reads takes both kinds.
type signalKind struct {
	name                   string
	takesNumber, takesText bool
}

func newRules(specText string, lateness time.Duration, maxDevices int) (*rules, error) {
	spec, err := stl.ParseSpec(specText)
	if err != nil {
		return nil, err
	}
	epoch := time.Unix(0, 0)
	blank, err := check.NewTimed(spec, epoch, check.WithLateness(lateness), check.WithoutExplanations())
	if err != nil {
		return nil, err
	}
	r := &rules{spec: spec, blank: blank, lateness: lateness, maxDevices: maxDevices}
	probe := blank.Clone()
	for _, name := range spec.Signals() {
		_, asNumber := probe.Put(epoch, name, 0)
		_, asText := probe.PutText(epoch, name, "")
		r.signals = append(r.signals, signalKind{name, asNumber == nil, asText == nil})
	}
	return r, nil
}

// readings appends those of a sample's signals that the spec reads, in a fixed order.
func (r *rules) readings(list []reading, s sample) ([]reading, error) {
	for _, kind := range r.signals {
		if v, ok := s.Signals[kind.name]; ok {
			one, err := kind.read(v)
			if err != nil {
				return list, err
			}
			list = append(list, one)
		}
	}
	if len(list) == 0 {
		return list, fmt.Errorf(`"signals" has none of %q`, r.spec.Signals())
	}
	return list, nil
}
