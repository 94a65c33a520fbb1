package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/explain"
)

// This file has the phrases that the text and the page have in common.

// Plural writes a count and its noun, as in "1 tick" or "2 ticks".
func Plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// ListNames lists the first few names and counts the rest, as in "a, b, c, d, e and 2 more".
func ListNames(names []string) string {
	const mostListed = 5
	var listed []string
	for _, name := range names[:min(len(names), mostListed)] {
		listed = append(listed, explain.Shorten(name))
	}
	text := strings.Join(listed, ", ")
	if len(names) > mostListed {
		text += fmt.Sprintf(" and %d more", len(names)-mostListed)
	}
	return text
}

// describeExtent says how much of the log was checked, as in "300 ticks of 10ms under 2 keys".
func (r Report) describeExtent() string {
	text := Plural(r.totalTicks(), "tick")
	if r.Period > 0 {
		text += " of " + r.Period.String()
	}
	if len(r.Keys) > 0 {
		text += " under " + r.countKeys()
	}
	if r.Err != nil && !r.Each {
		text += ", up to where the reading stopped"
	}
	return text
}

// countKeys returns "2 keys", or "2 logs" if each log is a run of its own.
func (r Report) countKeys() string {
	if r.Each {
		return Plural(int64(len(r.Keys)), "log")
	}
	return Plural(int64(len(r.Keys)), "key")
}

// obligationsSuffix returns an ending such as "; 3 open obligations", or "" if there are none.
func (r Report) obligationsSuffix() string {
	if r.Obligations() == 0 {
		return ""
	}
	return "; " + Plural(r.Obligations(), "open obligation")
}

// describeTickInFull names a tick, with its time and its line if known, as in "tick 30 (300ms, line 32)".
func (r Report) describeTickInFull(tick, line int64) string {
	var details []string
	shownTime := r.shownTime(tick)
	if shownTime != "" {
		details = append(details, shownTime)
	}
	if line > 0 {
		details = append(details, fmt.Sprintf("line %d", line))
	}
	if len(details) == 0 {
		return fmt.Sprintf("tick %d", tick)
	}
	return fmt.Sprintf("tick %d (%s)", tick, strings.Join(details, ", "))
}

// DescribeTick names a tick, and adds its time only where a reader could not work that out.
// It uses only the report's Period and Origin, so a warning can name a tick as the report will.
func (r Report) DescribeTick(tick int64) string {
	if r.showsLoggedTimes() {
		return r.describeTickInFull(tick, 0)
	}
	return fmt.Sprintf("tick %d", tick)
}

// describeViolation says where a violation is and when it became known, as in "at tick 3, known at tick 8".
func (r Report) describeViolation(v Violation) string {
	place := "at " + r.withClockOf(v.Key).describeTickInFull(v.Tick, v.Line)
	if v.KnownAt == v.Tick {
		return place + ", known at once"
	}
	return place + ", " + r.describeKnownAt(v)
}

// describeKnownAt says when a violation became known, as in "known at tick 8".
func (r Report) describeKnownAt(v Violation) string {
	return "known at " + r.withClockOf(v.Key).describeTickInFull(v.KnownAt, v.KnownLine)
}

// describeKey names a key after its column, as in "vehicle A7".
func (r Report) describeKey(key string) string { return r.By + " " + explain.Shorten(key) }

// describeUnshownKeys names the failing keys that are not described one by one. It returns "" if there are none.
func (r Report) describeUnshownKeys(result Result) string {
	if len(result.Failed) <= mostKeysShown {
		return ""
	}
	var keys []string
	for _, failure := range result.Failed[mostKeysShown:] {
		keys = append(keys, failure.Run.Key)
	}
	return fmt.Sprintf("also not passed by %s %s, which %s lists", r.By, ListNames(keys), r.JSONName)
}

// summarize gives the counts and the margin of a result, as in "2 violations; worst margin -4 at tick 4".
func (r Report) summarize(result Result) string {
	parts := []string{describeViolationCount(result)}
	if result.Outcome == check.Satisfied {
		parts = append(parts, "known at "+r.describeTickInFull(result.DecidedAt, 0))
	}
	if result.GapTicks > 0 {
		parts = append(parts, describeGaps(result))
	}
	if result.OpenTicks > 0 {
		parts = append(parts, describeOpenTicks(result))
	}
	parts = append(parts, r.describeMargin(result))
	if len(result.Failed) > 0 {
		parts = append(parts, fmt.Sprintf("not passed by %d of %s", len(result.Failed), r.countKeys()))
	}
	return strings.Join(parts, "; ")
}

// summarizeFailure is summarize for one key. It also says if that is a log which could not be read.
func (r Report) summarizeFailure(failure Failure) string {
	run := *failure.Run
	summary := r.onlyKey(run).summarize(*failure.Result)
	switch {
	case run.Err == nil:
		return summary
	case run.Ticks == 0:
		return describeFault(run)
	default:
		return describeFault(run) + "; " + summary
	}
}

// describeFault says how far a log with an error was read.
// The error itself is reported once, and not for each requirement.
func describeFault(run Run) string {
	if run.Ticks == 0 {
		return "it could not be read"
	}
	return "it could not be read to its end"
}

// describeViolationCount adds the number of False ticks if it is larger, as it can be under a bounded always.
// Where there are several, it says in how many incidents they came, since one fault may break thousands of ticks.
func describeViolationCount(result Result) string {
	text := Plural(result.Violations, "violation")
	if result.FalseTicks > result.Violations {
		text += " (" + Plural(result.FalseTicks, "tick") + " false)"
	}
	if result.FalseTicks > 1 && result.Incidents > 0 {
		text += " in " + Plural(result.Incidents, "incident")
	}
	return text
}

// describeGaps names no tick, since the first gap may be mere start-up. A warning of the result names the real one.
func describeGaps(result Result) string {
	ticks := Plural(result.GapTicks, "tick")
	switch {
	case result.GapTicks == result.StartupTicks:
		return ticks + " unknown at start-up, before a first sample"
	case result.EveryTick:
		return ticks + " in doubt for missing samples"
	default:
		return "in doubt for missing samples"
	}
}

func describeOpenTicks(result Result) string {
	if result.EveryTick {
		return Plural(result.OpenTicks, "tick") + " open at the end"
	}
	return "still open at the end"
}

// describeMargin gives the margin of a result, with the tick and the key at which it is worst if they are known.
func (r Report) describeMargin(result Result) string {
	margin := result.Margin
	if margin == nil {
		return "no margin"
	}
	text := "margin "
	if result.EveryTick {
		text = "worst margin "
	}
	text += describeRange(margin.Lo, margin.Hi)
	if margin.Tick < 0 {
		return text
	}
	// If neither end is finite, there is no number for a tick to belong to.
	if !math.IsInf(margin.Lo, 0) || !math.IsInf(margin.Hi, 0) {
		text += " at " + r.withClockOf(result.MarginKey).DescribeTick(margin.Tick)
	}
	if result.MarginKey != "" {
		text += " of " + r.describeKey(result.MarginKey)
	}
	return text
}

// describeRange says what is known of a margin that is at least lo and at most hi.
func describeRange(lo, hi float64) string {
	noLowerBound := math.IsInf(lo, -1)
	noUpperBound := math.IsInf(hi, 1)
	switch {
	case noLowerBound && noUpperBound:
		return "unknown"
	case lo == hi && math.IsInf(lo, 0):
		return explain.Rounded(lo) + " (yes-or-no)" // A test such as == has no distance, so its margin is infinite.
	case lo == hi:
		return explain.Rounded(lo)
	case noLowerBound:
		return "at most " + explain.Rounded(hi)
	case noUpperBound:
		return "at least " + explain.Rounded(lo)
	default:
		return "between " + explain.Rounded(lo) + " and " + explain.Rounded(hi)
	}
}
