// Package report writes what a check found: as text, as JSON and as a page.
package report

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tristl/tristl/observer/check"
)

// A Report is the results of a spec on a log.
type Report struct {
	Log      string        // its name
	Ticks    int64         // of the longest run
	Period   time.Duration // 0 if none is known
	Results  []Result      // over all keys
	Warnings []string      // about the spec and the log
	Err      error         // what stopped the reading before the end of the log

	By   string // the column of keys, or ""
	Keys []Run
}

// Count returns how many requirements have an outcome.
func (r Report) Count(outcome check.Outcome) (n int) {
	for _, result := range r.Results {
		if result.Outcome == outcome {
			n++
		}
	}
	return n
}

// Open returns how many obligations are still open at the end.
func (r Report) Open() (n int64) {
	for _, result := range r.Results {
		n += result.OpenTicks
	}
	return n
}

func (r Report) openNote() string {
	if r.Open() == 0 {
		return ""
	}
	return "; " + Plural(r.Open(), "open obligation")
}

// Reword changes the text of every warning, and of the error.
func (r *Report) Reword(change func(string) string) {
	if r.Err != nil {
		r.Err = errors.New(change(r.Err.Error()))
	}
	each := func(warnings []string) []string {
		changed := make([]string, len(warnings))
		for i, warning := range warnings {
			changed[i] = change(warning)
		}
		return changed
	}
	all := func(warnings *[]string, results []Result) {
		*warnings = each(*warnings)
		for i := range results {
			results[i].Warnings = each(results[i].Warnings)
		}
	}
	all(&r.Warnings, r.Results)
	for i := range r.Keys {
		all(&r.Keys[i].Warnings, r.Keys[i].Results)
	}
}

// Warned reports whether there is any warning.
func (r Report) Warned() bool {
	return len(r.Warnings) > 0 || slices.ContainsFunc(r.Results, func(result Result) bool { return len(result.Warnings) > 0 })
}

// allTicks returns the ticks of all runs together.
func (r Report) allTicks() (n int64) {
	for _, run := range r.Keys {
		n += run.Ticks
	}
	return max(n, r.Ticks)
}

// extent says how much of the log was checked.
func (r Report) extent() string {
	text := Plural(r.allTicks(), "tick")
	if r.Period > 0 {
		text += " of " + r.Period.String()
	}
	if len(r.Keys) > 0 {
		text += " under " + Plural(int64(len(r.Keys)), "key")
	}
	if r.Err != nil {
		text += ", up to where the reading stopped"
	}
	return text
}

// elapsed returns the time from tick 0 to a tick, or "" if that is not known.
func (r Report) elapsed(tick int64) string {
	if r.Period == 0 || tick > math.MaxInt64/int64(r.Period) {
		return ""
	}
	return (time.Duration(tick) * r.Period).String()
}

// moment gives a tick with its time and its line, as far as they are known.
func (r Report) moment(tick, line int64) string {
	var details []string
	if elapsed := r.elapsed(tick); elapsed != "" {
		details = append(details, elapsed)
	}
	if line > 0 {
		details = append(details, fmt.Sprintf("line %d", line))
	}
	if len(details) == 0 {
		return fmt.Sprintf("tick %d", tick)
	}
	return fmt.Sprintf("tick %d (%s)", tick, strings.Join(details, ", "))
}

// when says where a violation lies and when it became known.
func (r Report) when(v Violation) string {
	if v.KnownAt == v.Tick {
		return "at " + r.moment(v.Tick, v.Line) + ", known at once"
	}
	return "at " + r.moment(v.Tick, v.Line) + ", known at " + r.moment(v.KnownAt, v.KnownLine)
}

// summary gives the counts and the margin of a result.
func (r Report) summary(result Result) string {
	parts := []string{Plural(result.Violations, "violation")}
	if result.Outcome == check.Satisfied {
		parts = append(parts, "known at "+r.moment(result.DecidedAt, 0))
	}
	if result.FalseTicks > result.Violations {
		parts[0] += fmt.Sprintf(" (%s false)", Plural(result.FalseTicks, "tick"))
	}
	switch {
	case result.GapTicks > 0 && result.GapTicks == result.StartupTicks:
		parts = append(parts, Plural(result.GapTicks, "tick")+" unknown at start-up, before a first sample")
	case result.GapTicks > 0 && result.EveryTick:
		parts = append(parts, fmt.Sprintf("%s in doubt for missing samples, from tick %d", Plural(result.GapTicks, "tick"), result.FirstGap))
	case result.GapTicks > 0:
		parts = append(parts, "in doubt for missing samples")
	}
	switch {
	case result.OpenTicks > 0 && result.EveryTick:
		parts = append(parts, Plural(result.OpenTicks, "tick")+" open at the end")
	case result.OpenTicks > 0:
		parts = append(parts, "still open at the end")
	}
	parts = append(parts, margin(result))
	if m := result.Margin; result.MarginKey != "" && m != nil && m.Tick >= 0 {
		parts[len(parts)-1] += " of " + r.keyed(result.MarginKey)
	}
	if failures := r.failures(result); failures != "" {
		parts = append(parts, failures)
	}
	return strings.Join(parts, "; ")
}

func margin(result Result) string {
	m, text := result.Margin, "margin "
	if m == nil {
		return "no margin"
	}
	if result.EveryTick {
		text = "worst margin "
	}
	switch noLo, noHi := math.IsInf(m.Lo, -1), math.IsInf(m.Hi, 1); {
	case noLo && noHi:
		return text + "unknown"
	case m.Lo == m.Hi && (noLo || noHi):
		return text + rounded(m.Lo) + " (yes-or-no)"
	case m.Lo == m.Hi:
		text += rounded(m.Lo)
	case noLo:
		text += "at most " + rounded(m.Hi)
	case noHi:
		text += "at least " + rounded(m.Lo)
	default:
		text += "between " + rounded(m.Lo) + " and " + rounded(m.Hi)
	}
	if m.Tick >= 0 {
		text += fmt.Sprintf(" at tick %d", m.Tick)
	}
	return text
}
