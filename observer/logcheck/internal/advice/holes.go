package advice

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/holes"
	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// A Holed is a signal whose holes the default hold has filled in. Package holes says what a hole is.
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
	found := signals[0].Holes
	warning := fmt.Sprintf("the pass may rest on the default hold of %s, which filled in %s, first one of %s",
		names[0], report.Plural(found.Count, "hole"), a.describeHole(found.First))
	if len(names) > 1 {
		warning += ", and likewise of " + report.ListNames(names[1:])
	}
	return []string{warning + ": " + holes.Cure(names[0], found.First.Length, found.Regular, a.Period)}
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
