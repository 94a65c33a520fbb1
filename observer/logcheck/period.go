package logcheck

import (
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/stl"
)

// How many rows a period is picked from. Nothing is judged until they have come.
const (
	paceRowsOfFile = 10_000
	paceRowsOfPipe = 32
)

// pickPeriod gives the spec a period that suits the first rows, and says so.
func (p *pass) pickPeriod(rows *feed.Feed, c *judge.Config) (warnings []string, err error) {
	n := paceRowsOfFile
	if p.inputs.live() {
		n = paceRowsOfPipe
	}
	pace, grain := rows.Pace(n), p.grain(p.draft.spec)
	pace.AnyTime, pace.AnyState = p.pace.AnyTime || p.timesEvents(), p.pace.AnyState
	period := pace.Period(grain)
	p.pace = pace
	if c.Spec, err = p.parse(p.draft.text, period); err != nil {
		return nil, err
	}
	c.Picked, c.Slack = true, feed.Slack(grain)
	text := fmt.Sprintf("no period is given, so %v is picked", period)
	if pace.Step > 0 {
		text += fmt.Sprintf(" for samples that come about %v apart", pace.Step)
	}
	// A period that is finer than the log must not make a gap of every step.
	step := min(pace.Step, math.MaxInt64/judge.HeldPeriods)
	if !pace.Steady {
		step = min(step, grain)
	}
	if c.MaxGap == 0 && c.Hold == 0 && step > period+period/4 {
		c.MaxGap = (judge.HeldPeriods * step).Truncate(period)
		text += fmt.Sprintf(", with a -max-gap of %v", c.MaxGap)
	}
	return []string{text + ": give -period to choose another"}, nil
}

// timesEvents reports whether the spec has events and durations. An event
// fills a tick, so at its own pace, one that is skipped would seem on time.
func (p *pass) timesEvents() bool {
	for _, d := range p.draft.spec.Declarations {
		if d.Event {
			return p.draft.spec.Grain() > 0
		}
	}
	return false
}

// refinePeriod reports whether the rows after the first few call for a finer period, which the next pass will pick.
func (p *pass) refinePeriod(j *judge.Judge) bool {
	strays, joins := j.Misfits()
	if !strays && !joins {
		return false
	}
	p.pace.AnyTime, p.pace.AnyState = p.pace.AnyTime || strays, p.pace.AnyState || joins
	return p.pace.Period(p.grain(p.draft.spec)) < j.Spec.Period
}

// warnings are those that come from the columns of the logs, and from reading them.
func (p *pass) warnings(rows *feed.Feed, spec *stl.Spec) (all []string) {
	for _, warning := range spec.Hidden(rows.Has) {
		all = append(all, warning.String())
	}
	if column := rows.LikelyTime(); column != "" && p.timeColumn == "" && p.grain(spec) > 0 {
		all = append(all, fmt.Sprintf("durations are judged by counting rows, each as %v, although the log has the column %.40q: "+
			"to go by its timestamps, give it to -time", spec.Period, column))
	}
	return append(all, rows.Warnings()...)
}

// grain returns the longest duration that divides every bound and hold, or 0 if none is a duration.
func (o *settings) grain(spec *stl.Spec) time.Duration {
	grain := gcd(spec.Grain(), o.hold)
	for _, d := range spec.Declarations {
		grain = gcd(grain, d.Hold)
	}
	return grain
}

func gcd(a, b time.Duration) time.Duration {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
