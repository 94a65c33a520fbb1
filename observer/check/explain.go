package check

import (
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// timeOfDay is the layout of the time of a tick.
const timeOfDay = "2006-01-02 15:04:05.999999999 MST"

// explainViolation asks a run for the reasons of a violation, and gives them their public form.
func explainViolation(run *judge.Run, v Violation) Explanation {
	// The Violation comes from the user, so it may not be one that this run has found.
	i, exists := run.Program.IndexOf[v.Requirement]
	if !exists || !run.MayBeFalse(i, v.From) {
		summary := fmt.Sprintf("this run has not found %q violated at tick %d", v.Requirement, v.From)
		return Explanation{Violation: v, Summary: summary}
	}
	// If its first tick only prolongs a violation and a later one begins another, the user wants the new one.
	if report := run.Report(i); v.Ongoing && report.All.From == v.From && report.New.Ticks > 0 {
		v = Violation{
			Requirement: v.Requirement,
			From:        report.New.From,
			To:          report.New.From + report.New.Ticks - 1,
			Ticks:       report.New.Ticks,
			KnownAt:     report.New.KnownAt,
		}
	}
	// For a requirement's first False tick, the run uses its own record of the step in place of v.KnownAt.
	reasons, knownAt := run.Explain(i, v.From, v.KnownAt)
	e := Explanation{Violation: v, Summary: v.Requirement + " is violated at " + describeTick(run, v.From)}
	if knownAt > v.From {
		e.Summary += ", known at " + describeTick(run, knownAt)
	}
	for j, sentence := range explain.Sentences(reasons) {
		e.Reasons = append(e.Reasons, reasonOf(reasons[j], sentence))
	}
	return e
}

// describeTick names a tick, with the time since tick 0 if there is a period and that fits in a Duration.
// For a Timed it adds the date and the time of day. A caller that has its own names for ticks gets those.
func describeTick(run *judge.Run, tick int64) string {
	if name := run.Program.Options.Names.Tick; name != nil {
		return name(tick)
	}
	period := run.Program.Period
	if period <= 0 || tick > math.MaxInt64/int64(period) {
		return fmt.Sprintf("tick %d", tick)
	}
	elapsed := time.Duration(tick) * period
	// A clock that starts in 1970 or before counts from some event, such as a boot, and tells no time of day.
	if run.Timing == nil || run.Timing.Start().UTC().Year() <= 1970 {
		return fmt.Sprintf("tick %d (%v)", tick, elapsed)
	}
	return fmt.Sprintf("tick %d (%v, %s)", tick, elapsed, run.Timing.Start().Add(elapsed).Format(timeOfDay))
}

// reasonOf joins an internal reason and its wording into a public Reason.
func reasonOf(r explain.Reason, sentence explain.Sentence) Reason {
	reason := Reason{
		Depth:    r.Depth,
		Name:     r.Formula.Origin().Name,
		Formula:  explain.ShortText(r.Formula),
		Verdict:  r.Verdict,
		Ticks:    stretchesOf(r.At),
		Leaf:     len(r.Formula.Operands()) == 0,
		Branch:   sentence.Branch,
		Subject:  sentence.Subject,
		Claim:    sentence.Claim,
		Evidence: sentence.Evidence,
	}
	for _, value := range r.Samples {
		reason.Samples = append(reason.Samples, sampleOf(value))
	}
	return reason
}

// sampleOf gives the values of a signal their public form. Min and Max are set only for known numbers.
func sampleOf(value explain.Value) Sample {
	sample := Sample{Signal: value.Name, Ticks: stretchesOf(value.At), Texts: value.Texts, Known: value.Known()}
	if sample.Known && len(sample.Texts) == 0 {
		sample.Min = value.Min
		sample.Max = value.Max
	}
	return sample
}

// stretchesOf returns the first and the last tick of each stretch of consecutive ticks in a set.
func stretchesOf(set ticks.Set) [][2]int64 {
	stretches := make([][2]int64, len(set))
	for i, stretch := range set {
		stretches[i] = [2]int64{stretch.From, stretch.To}
	}
	return stretches
}
