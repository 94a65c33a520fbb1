package judge

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/usage"
	"github.com/tristl/tristl/observer/logcheck/internal/advice"
	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/stl"
)

// A signal that nobody has declared is held by default, which also fills in the holes that lost samples leave.
// A temporal requirement may pass only because of that, so it gets a warning.

// findWatchedSignals returns, for each signal, whether its holes are to be looked for.
func (j *Judge) findWatchedSignals() []bool {
	var temporal []stl.Requirement
	for i, requirement := range j.config.Spec.Requirements {
		if j.isTemporal[i] {
			temporal = append(temporal, requirement)
		}
	}
	uses := usage.Of(temporal...)
	watched := make([]bool, len(j.signals))
	for i, signal := range j.signals {
		watched[i] = !signal.Declared && j.config.MaxGap == 0 && uses.Signals[signal.Name].ByValue
	}
	return watched
}

// noteStep takes the time of a new sample of a signal, before that becomes its latest.
func (r *keyRun) noteStep(signal int, elapsed time.Duration) {
	latest := &r.latest[signal]
	if latest.steps == nil {
		latest.steps = new(cadence.Steps)
	} else if elapsed > latest.elapsed {
		length := elapsed - latest.elapsed
		if r.isFilledIn(signal, r.tick-1) {
			latest.steps.AddFilled(latest.filled(length))
		} else {
			latest.steps.Add(length)
		}
	}
	latest.elapsed = elapsed
}

// isFilledIn reports whether the latest sample of a signal has a value, which is held at some later tick up to last.
func (r *keyRun) isFilledIn(signal int, last int64) bool {
	latest := &r.latest[signal]
	if min(latest.heldUntil, last) <= latest.tick {
		return false
	}
	if r.judge.signals[signal].IsNumber() {
		return !math.IsNaN(latest.number)
	}
	return latest.text != ""
}

// filled describes an interval of some length after the sample, which its held value fills in.
func (l *latestSample) filled(length time.Duration) cadence.Filled {
	return cadence.Filled{Length: length, Tick: l.tick + 1, After: l.position}
}

// holeWarnings tells of the holes that the result of a requirement may rest on, if that is a pass.
func (r *keyRun) holeWarnings(requirement int, result check.Result) []string {
	j := r.judge
	passed := result.Outcome == check.Held || result.Outcome == check.Satisfied
	if !passed || r.timed == nil || !j.isTemporal[requirement] {
		return nil
	}
	last := r.timed.Ticks() - 1
	var holed []advice.Holed
	for _, reading := range j.readings(requirement) {
		latest := &r.latest[reading.signal]
		if latest.steps == nil || !reading.ByValue {
			continue
		}
		var tail cadence.Filled
		if r.isFilledIn(reading.signal, last) {
			tail = latest.filled(r.timeOf(last) - latest.elapsed)
		}
		holes := latest.steps.Holes(tail, j.holds.spec.Period)
		decidedBefore := result.Outcome == check.Satisfied && result.DecidedAt < holes.First.Tick
		if holes.Count > 0 && !decidedBefore {
			holed = append(holed, advice.Holed{Name: j.signals[reading.signal].Name, Holes: holes})
		}
	}
	return j.advisor.WarnOfHoles(holed)
}
