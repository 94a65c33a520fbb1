package judge

import (
	"errors"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// The rows of a key may stop before the log does. Its device may have died, or its trip be over. Each requirement
// is then judged for as long as the spec says what its own signals are, whatever the other requirements read.

// An ending says where one requirement's run ends.
type ending struct {
	lastTick int64
	// isEarly says that so much of the log comes after the last tick that the user must be told.
	isEarly bool
}

// lastTickOfLog returns the tick of the run at which the logs end.
func (r *keyRun) lastTickOfLog() int64 {
	j := r.judge
	if !j.timed || r.tick == noTick {
		return r.tick
	}
	return stl.TickAt(j.newest.at-r.start, j.holds.spec.Period)
}

// endingOf returns where a requirement ends for this key. The README of logcheck has the rule, under Keys.
func (r *keyRun) endingOf(requirement int) ending {
	j := r.judge
	endOfLog := r.lastTickOfLog()
	if endOfLog == r.tick {
		return ending{lastTick: r.tick}
	}
	last := endOfLog
	readings := j.readings(requirement)
	allDeclared := len(readings) > 0
	for _, reading := range readings {
		if j.silenceMatters(reading) {
			return ending{lastTick: endOfLog}
		}
		allDeclared = allDeclared && j.signals[reading.signal].Declared
		last = min(last, r.latest[reading.signal].heldUntil)
	}
	if !allDeclared {
		return ending{lastTick: r.tick, isEarly: j.newest.at-r.at > j.holds.maxGap}
	}
	return ending{lastTick: max(last, r.tick), isEarly: last < endOfLog}
}

// end judges the ticks that still wait, and returns what the run has found.
// It also reports whether the key fell silent, so that some of the log was not judged for it.
func (r *keyRun) end(stoppedEarly bool) (found report.Run, fellSilent bool, err error) {
	j := r.judge
	j.current = r
	endings := make([]ending, len(j.config.Spec.Requirements))
	var lastTicks []int64
	for i := range endings {
		endings[i] = r.endingOf(i)
		lastTicks = append(lastTicks, endings[i].lastTick)
	}
	slices.Sort(lastTicks)
	lastTicks = slices.Compact(lastTicks)

	found = report.Run{Key: r.key, Period: j.config.Spec.Period, Origin: r.origin(), Plots: r.ownPlots}
	found.Results = make([]report.Result, len(endings))
	if j.holds.wholeRows && r.timed != nil && r.tick != noTick {
		err = r.emptyUnsampled()
	}
	// Requirements may end at different ticks. At each such tick, a copy of the run is finished
	// for those that end there, and the run itself goes on for the others.
	for n, last := range lastTicks {
		r.isOver = func(requirement int) bool { return endings[requirement].lastTick < last }
		err = errors.Join(err, r.judgeThrough(last))

		ended := r
		if n < len(lastTicks)-1 {
			ended = r.withClonedChecker()
		}
		ended.isOver = func(requirement int) bool { return endings[requirement].lastTick != last }
		ended.collect(&found, stoppedEarly || err != nil)
	}

	endOfLog := r.lastTickOfLog()
	for i, e := range endings {
		leavesObligation := e.lastTick < endOfLog && found.Results[i].Obligations > 0
		fellSilent = fellSilent || e.isEarly || leavesObligation
	}
	r.tick = slices.Max(lastTicks)
	r.noteEnd()
	return found, fellSilent, err
}

// judgeThrough judges every tick up to and including last, which must not be before the tick of the last row.
func (r *keyRun) judgeThrough(last int64) (err error) {
	if r.timed == nil || r.tick == noTick {
		return nil
	}
	if r.judge.holds.wholeRows {
		err = r.endHoldsBefore(last+1, r.judge.newest.at)
	}
	r.noteViolations(r.timed.Advance(r.timed.Time(last + 1)))
	return err
}

// withClonedChecker returns a run that can be finished while r goes on. The two share all but the checker.
func (r *keyRun) withClonedChecker() *keyRun {
	clone := *r
	clone.timed = r.timed.Clone()
	return &clone
}

// collect finishes the checker, and puts into found the results of the requirements that end here.
// If the reading stopped early, the end of the run is not that of the log: nothing is held, or judged "at end".
func (r *keyRun) collect(found *report.Run, stoppedEarly bool) {
	c := r.checker()
	if !stoppedEarly {
		r.noteViolations(c.Finish())
	}
	found.Ticks = c.Ticks()
	found.Warnings = c.Warnings()
	for i, result := range c.Results() {
		if r.isOver(i) {
			continue
		}
		requirement := r.judge.config.Spec.Requirements[i]
		if stoppedEarly && result.Outcome == check.Held {
			result.Outcome = check.Undecided // The rest of the log may break it.
		}
		if stoppedEarly && requirement.IsAtEnd() {
			result.Warnings = []string{"it is judged at the end of the log, which was not reached"}
		}
		result.Warnings = append(result.Warnings, r.holeWarnings(i, result)...)
		found.Results[i] = report.Result{
			Result:    result,
			Source:    requirement.Formula,
			Explained: r.explained[i].List,
			InDoubt:   result.Outcome == check.Undecided && result.GapTicks > result.StartupTicks,
		}
	}
}

// origin returns the time of tick 0 on the clock of the logs.
func (r *keyRun) origin() report.Origin {
	if r.tick == noTick {
		return report.Origin{}
	}
	return r.judge.originAt(r.start)
}

// timeOf returns the time from the start of the run to a tick.
func (r *keyRun) timeOf(tick int64) time.Duration {
	return time.Duration(tick) * r.judge.holds.spec.Period
}
