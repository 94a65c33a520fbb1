// Package report writes what a check found: as text, as JSON and as a page.
package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
)

// A Report is the results of a spec on a log.
type Report struct {
	Log      string // its name
	Ticks    int64
	Period   time.Duration // 0 if none is known
	Results  []check.Result
	Warnings []string // about the log
	Err      error    // what stopped the reading before the end of the log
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

// outcomes has the gravest first.
var outcomes = []check.Outcome{check.Violated, check.Undecided, check.Held, check.Satisfied}

// extent says how much of the log was checked.
func (r Report) extent() string {
	text := plural(r.Ticks, "tick")
	if r.Period > 0 {
		text += " of " + r.Period.String()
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
func (r Report) when(v check.Violation) string {
	if v.KnownAt == v.Tick {
		return "at " + r.moment(v.Tick, v.Line) + ", known at once"
	}
	return "at " + r.moment(v.Tick, v.Line) + ", known at " + r.moment(v.KnownAt, v.KnownLine)
}

// summary gives the counts and the margin of a result.
func (r Report) summary(result check.Result) string {
	parts := []string{plural(result.Violations(), "violation")}
	if result.Outcome == check.Satisfied {
		parts = append(parts, "known at "+r.moment(result.DecidedAt, 0))
	}
	if result.FalseTicks > result.Violations() {
		parts[0] += fmt.Sprintf(" (%s false)", plural(result.FalseTicks, "tick"))
	}
	switch {
	case result.GapTicks > 0 && result.EveryTick:
		parts = append(parts, fmt.Sprintf("%s in doubt for missing samples, from tick %d", plural(result.GapTicks, "tick"), result.FirstGap))
	case result.GapTicks > 0:
		parts = append(parts, "in doubt for missing samples")
	}
	switch {
	case result.OpenTicks > 0 && result.EveryTick:
		parts = append(parts, plural(result.OpenTicks, "tick")+" open at the end")
	case result.OpenTicks > 0:
		parts = append(parts, "still open at the end")
	}
	return strings.Join(append(parts, margin(result)), "; ")
}

func margin(result check.Result) string {
	m, text := result.Margin, "margin "
	if result.EveryTick {
		text = "worst margin "
	}
	switch noLo, noHi := math.IsInf(m.Lo, -1), math.IsInf(m.Hi, 1); {
	case m.Unavailable != "":
		return "no margin: " + m.Unavailable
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

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// exact writes a sample as the log may have it.
func exact(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0):
		return strings.Replace(fmt.Sprint(x), "Inf", "∞", 1)
	case size == 0:
		return "0" // never -0
	case size >= 1e-4 && size < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	default:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
}

// rounded writes a computed number without the noise of its last digits.
func rounded(x float64) string {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 7, 64), 64) // which FormatFloat has just written
	}
	return exact(x)
}
