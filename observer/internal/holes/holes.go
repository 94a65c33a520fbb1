// Package holes says what a hole in the samples of a signal is, and what a user can do about one.
//
// A step is the time from one sample of a signal to the next. A hole is a step that is much longer than the regular
// one, as when a sample was lost. A default hold fills it in, so a temporal requirement may pass on values that no
// sample gave. Both check.Timed and logcheck warn of that.
//
// Each measures the regular step in its own way. A Timed takes the mean of the other steps, since its memory is
// fixed. Logcheck takes their lower quartile, which needs a histogram, but stays right even if most samples are lost.
package holes

import (
	"fmt"
	"time"
)

// ratio is how many regular steps make a hole. A lost sample makes two, and jitter seldom over one and a half.
const ratio = 1.75

// IsHole reports whether a step is a hole in a signal that has the given regular step.
func IsHole(step, regular time.Duration) bool {
	return float64(step) > ratio*float64(regular)
}

// Cure gives a requirement that a hole violates, and the declaration that accepts it. The signal is written as in
// a spec. If the period is 0, a tick is only a row, which counts as a nanosecond.
func Cure(signal string, hole, regular, period time.Duration) string {
	const cure = "to make a hole a violation, use sampled, as in “always eventually[0,%s] sampled(%s)”; " +
		"only if a value does last that long, %s"
	if period == 0 {
		return fmt.Sprintf(cure, fmt.Sprint(int64(regular)-1), signal, "give a period and declare its hold")
	}
	// The window is just too short to reach across the hole, wherever the samples lie in their ticks.
	// It is no longer than it takes to reach across a regular step with some jitter.
	acrossHole := hole.Truncate(period) - 2*period
	acrossStep := roundUp(regular+regular/2, period)
	window := max(0, min(acrossHole, acrossStep))
	declaration := fmt.Sprintf("declare “signal %s: hold %s”", signal, SpecDuration(roundUp(hole, period)))
	return fmt.Sprintf(cure, SpecDuration(window), signal, declaration)
}

func roundUp(d, unit time.Duration) time.Duration { return (d + unit - 1).Truncate(unit) }
