package partition

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/stl"
)

// Adopt moves every device on to other rules. If the period has changed, their runs start again.
// A replay would not adopt them at the same input, so p must be saved before more is published.
func (p *Partition) Adopt(rules *Rules) error {
	old := p.rules
	p.setRules(rules)
	moves := newRuleMoves(old, rules)
	samePeriod := rules.CheckPeriod(old) == nil
	for _, d := range p.devices {
		if d.run == nil {
			continue
		}
		for i := range d.Postponed {
			d.Postponed[i].Readings = moves.readings(d.Postponed[i].Readings)
		}
		if !samePeriod {
			p.endAllIncidents(d, message.Dropped)
			p.start(d, d.Newest)
			continue
		}
		run := p.newRun()
		if _, err := run.Adopt(d.run); err != nil {
			return fmt.Errorf("device %q: %w", d.Name, err)
		}
		d.run = run
		d.Values = moves.values(d.Values, len(rules.signals))
		p.moveIncidents(d, moves.requirements)
	}
	return nil
}

// moveIncidents gives each incident the new name of its requirement, or ends it if that is gone.
func (p *Partition) moveIncidents(d *device, newNames map[string]string) {
	var kept []incident
	for _, open := range d.Incidents {
		name, goesOn := newNames[open.Requirement]
		if !goesOn {
			p.publishEnd(d, open, message.Dropped, d.run.Ticks())
			continue
		}
		open.Requirement = name
		kept = append(kept, open)
	}
	d.Incidents = kept
}

// ruleMoves says where the signals and the requirements of old rules are in new ones.
type ruleMoves struct {
	signals      []int             // By its old index, this has the new index of a signal, or -1.
	requirements map[string]string // By its old name, this has the new name of a requirement that is kept.
}

// newRuleMoves matches the requirements by their formulas, as check.Timed.Adopt does.
func newRuleMoves(old, rules *Rules) ruleMoves {
	moves := ruleMoves{requirements: map[string]string{}}
	for _, signal := range old.signals {
		moves.signals = append(moves.signals, rules.signalIndex(signal.name))
	}

	// Those that keep their names come first, in case two requirements have one formula.
	var unmatched []stl.Requirement
	for _, requirement := range rules.Spec.Requirements {
		if before, ok := old.requirements[requirement.Name]; ok && sameFormula(before.Requirement, requirement) {
			moves.requirements[requirement.Name] = requirement.Name
		} else {
			unmatched = append(unmatched, requirement)
		}
	}
	for _, requirement := range unmatched {
		for _, before := range old.Spec.Requirements {
			if moves.requirements[before.Name] == "" && sameFormula(before, requirement) {
				moves.requirements[before.Name] = requirement.Name
				break
			}
		}
	}
	return moves
}

func sameFormula(a, b stl.Requirement) bool {
	return a.IsAtEnd() == b.IsAtEnd() && a.Formula.Equal(b.Formula)
}

// readings renumbers the signals of some readings in place, and leaves out those that are no longer read.
func (m ruleMoves) readings(list []reading) []reading {
	for i := range list {
		list[i].Signal = int32(m.signals[list[i].Signal])
	}
	return slices.DeleteFunc(list, func(r reading) bool { return r.Signal < 0 })
}

// values does the same for a device's recent values.
func (m ruleMoves) values(old recentValues, signalCount int) recentValues {
	moved := recentValues{Held: make([]heldValue, signalCount)}
	for i, held := range old.Held {
		if m.signals[i] >= 0 {
			moved.Held[m.signals[i]] = held
		}
	}
	for _, one := range old.Waiting {
		one.Reading.Signal = int32(m.signals[one.Reading.Signal])
		if one.Reading.Signal >= 0 {
			moved.Waiting = append(moved.Waiting, one)
		}
	}
	return moved
}
