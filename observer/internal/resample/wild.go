package resample

import "time"

// A step in time is wild if it passes both of these.
const (
	longestStep   = 366 * 24 * time.Hour
	mostStepTicks = 10_000_000
)

// IsWild reports whether a step forward in time is so long that the timestamp is
// more likely wrong than right: over a year, and over ten million ticks.
func IsWild(step, period time.Duration) bool {
	return step > longestStep && step/period > mostStepTicks
}

// isTooFarAhead reports whether a sample that is so far after the newest time must be refused.
func (t *Table) isTooFarAhead(step time.Duration) bool {
	if t.maxAhead > 0 {
		return step > t.maxAhead
	}
	return IsWild(step, t.period)
}
