package advice

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// A Holed is a signal whose holes the default hold has filled in. Package cadence says what a hole is.
type Holed struct {
	Name  string
	Holes cadence.Holes
}

// WarnOfHoles returns the warning for a pass that read some such signals, or nil if there are none.
func (a Advisor) WarnOfHoles(signals []Holed) []string {
	if len(signals) == 0 {
		return nil
	}
	var names []string
	for _, signal := range signals {
		names = append(names, stl.Signal(signal.Name).String())
	}
	holes := signals[0].Holes
	warning := fmt.Sprintf("the pass may rest on the default hold of %s, which filled in %s, first one of %s",
		names[0], report.Plural(holes.Count, "hole"), a.describeHole(holes.First))
	if len(names) > 1 {
		warning += ", and likewise of " + report.ListNames(names[1:])
	}
	return []string{warning + ": " + a.describeHoleCure(holes, names[0])}
}

func (a Advisor) describeHole(hole cadence.Filled) string {
	length := cadence.Round(hole.Length).String()
	if a.Period == 0 {
		length = report.Plural(int64(hole.Length), "row") // A row then counts as a nanosecond.
	}
	if hole.After.Line == 0 || a.SeveralLogs {
		return length + " from " + a.DescribeTick(hole.Tick)
	}
	return fmt.Sprintf("%s after %v", length, hole.After)
}

// describeHoleCure gives a requirement that the hole violates, and the declaration that accepts it.
func (a Advisor) describeHoleCure(holes cadence.Holes, name string) string {
	const cure = "to make a hole a violation, use sampled, as in “always eventually[0,%s] sampled(%s)”; " +
		"only if a value does last that long, %s"
	if a.Period == 0 {
		return fmt.Sprintf(cure, fmt.Sprint(int64(holes.Regular)-1), name, "give a period and declare its hold")
	}
	// The window is just too short to reach across the hole, wherever the samples lie in their ticks.
	// It is no longer than it takes to reach across a regular step with some jitter.
	acrossHole := holes.First.Length.Truncate(a.Period) - 2*a.Period
	acrossStep := roundUp(holes.Regular+holes.Regular/2, a.Period)
	window := max(0, min(acrossHole, acrossStep))
	hold := roundUp(holes.First.Length, a.Period)
	declaration := fmt.Sprintf("declare “signal %s: hold %s”", name, specDuration(hold))
	return fmt.Sprintf(cure, specDuration(window), name, declaration)
}

func roundUp(d, unit time.Duration) time.Duration { return (d + unit - 1).Truncate(unit) }
