package partition

import (
	"slices"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/observer/check"
)

// An incident is a time in which one requirement of a device is Failing, or Blind.
// Its start is published as an Alarm or a Blind, and its end as a Cleared.
type incident struct {
	Requirement string
	State       string // This is the name of a check.State.
	ID          string
	// Withheld is the start's output, while an outage may be all that caused it. It is published
	// at WithheldUntil, or sooner as hole.go says. If the incident ends first, nothing of it is published.
	Withheld      *Output
	WithheldUntil time.Time
}

// takeChanges deals with the changes of state in a call of the device's run, which returned the violations.
func (p *Partition) takeChanges(d *device, violations []check.Violation) {
	p.publishOwnViolations(d, violations)
	for _, change := range p.changes {
		p.publishOverdue(d, change.Since-1)
		p.endIncident(d, change.Requirement, change.State.String(), change.Since)
		if change.State == check.Failing || change.State == check.Blind {
			p.startIncident(d, change, violations)
		}
	}
	p.changes = p.changes[:0]
}

// startIncident publishes that a requirement has turned Failing or Blind, or withholds that.
func (p *Partition) startIncident(d *device, change check.Status, violations []check.Violation) {
	d.Values.holdBefore(change.Since+1, p.rules.Spec.Period) // outageExplains reads those values.
	knownAt := d.timeOf(change.Since)
	started := incident{Requirement: change.Requirement, State: change.State.String()}
	started.ID = message.NewID(knownAt, d.Name, started.Requirement, started.State)

	var output Output
	if change.State == check.Failing {
		output = p.newAlarm(d, violationAt(change, violations), started.ID)
	} else {
		output = p.newBlind(d, change, started.ID)
	}

	if p.outageExplains(d, change) {
		started.Withheld = &output
		started.WithheldUntil = later(knownAt, d.Unseen.To).Add(p.rules.Grace)
	} else {
		p.emit(output)
	}
	d.Incidents = append(d.Incidents, started)
}

// violationAt returns the violation that turned a requirement Failing.
func violationAt(change check.Status, violations []check.Violation) check.Violation {
	for _, v := range violations {
		if v.Requirement == change.Requirement && v.KnownAt == change.Since {
			return v
		}
	}
	// The call judged several steps after all, as it does once after the lateness is lowered.
	return check.Violation{Requirement: change.Requirement, From: change.Since, To: change.Since, KnownAt: change.Since}
}

// newAlarm returns the output for a violation, with the values of the step that showed it.
func (p *Partition) newAlarm(d *device, v check.Violation, id string) Output {
	d.Values.holdBefore(v.KnownAt+1, p.rules.Spec.Period)
	values, ranges := d.Values.forAlarm(p.rules, p.rules.requirements[v.Requirement].signals, v.KnownAt)
	return newOutput(message.KindAlarm, v.Requirement, message.Alarm{
		Device:      d.Name,
		Requirement: v.Requirement,
		From:        d.timeOf(v.From),
		To:          d.timeOf(v.To),
		KnownAt:     d.timeOf(v.KnownAt),
		ID:          id,
		Generation:  p.rules.Generation,
		Values:      values,
		Ranges:      ranges,
	})
}

func (p *Partition) newBlind(d *device, status check.Status, id string) Output {
	return newOutput(message.KindBlind, status.Requirement, message.Blind{
		Device:      d.Name,
		Requirement: status.Requirement,
		Missing:     status.Missing,
		KnownAt:     d.timeOf(status.Since),
		ID:          id,
		Generation:  p.rules.Generation,
	})
}

// endIncident ends the incident of a requirement at a step, if it has one.
func (p *Partition) endIncident(d *device, requirement, state string, step int64) {
	i := slices.IndexFunc(d.Incidents, func(open incident) bool { return open.Requirement == requirement })
	if i >= 0 {
		p.publishEnd(d, d.Incidents[i], state, step)
		d.Incidents = slices.Delete(d.Incidents, i, i+1)
	}
}

// endAllIncidents ends the incidents of a device whose run does not go on.
func (p *Partition) endAllIncidents(d *device, state string) {
	for _, open := range d.Incidents {
		p.publishEnd(d, open, state, d.run.Ticks())
	}
	d.Incidents = nil
}

// publishEnd publishes that an incident is over, if its start was published.
func (p *Partition) publishEnd(d *device, ended incident, state string, step int64) {
	if ended.Withheld != nil {
		return
	}
	p.emit(newOutput(message.KindCleared, ended.Requirement, message.Cleared{
		Device:      d.Name,
		Requirement: ended.Requirement,
		Was:         ended.State,
		State:       state,
		KnownAt:     d.timeOf(step),
		ID:          ended.ID,
		Generation:  p.rules.Generation,
	}))
}
