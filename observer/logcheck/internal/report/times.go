package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// An Origin is the time of a run's tick 0, on the clock of its log. The zero Origin is that of a log with no times.
type Origin struct {
	Known bool
	Time  time.Time
	Clock trace.Clock

	// AsLogged is set for a log of topics, such as that of a flight. Its own tools show the times
	// that it has, so the report does too. For any other log it shows the time since tick 0.
	AsLogged bool
}

// withClockOf returns the report with the period and the origin of one key, which may have its own.
func (r Report) withClockOf(key string) Report {
	for i := range r.Keys {
		if r.Keys[i].Key == key {
			r.Period = cmp.Or(r.Keys[i].Period, r.Period)
			r.Origin = r.Keys[i].Origin
			break
		}
	}
	return r
}

// sinceOrigin returns the time from tick 0 to a tick. It returns false if there is no period, or if that overflows.
func (r Report) sinceOrigin(tick int64) (time.Duration, bool) {
	if r.Period == 0 || tick > math.MaxInt64/int64(r.Period) {
		return 0, false
	}
	return time.Duration(tick) * r.Period, true
}

// showsLoggedTimes reports whether times are shown as the log has them, and not as the time since tick 0.
func (r Report) showsLoggedTimes() bool {
	return r.Origin.AsLogged || r.showsDates && r.Origin.Clock != trace.Elapsed
}

// shownTime returns the time of a tick as the report shows it, or "" if it is not known.
func (r Report) shownTime(tick int64) string {
	if r.showsLoggedTimes() {
		return r.loggedTime(tick)
	}
	elapsed, ok := r.sinceOrigin(tick)
	if !ok {
		return ""
	}
	return elapsed.String()
}

// loggedTime returns the time of a tick on the clock of the log, or "" if it is not known. It looks like
// 117.350s, 23:59:20.000 or 2024-03-05T10:00:00.000Z, with more digits if the ticks need them.
func (r Report) loggedTime(tick int64) string {
	elapsed, ok := r.sinceOrigin(tick)
	if !ok || !r.Origin.Known {
		return ""
	}
	digits := 3 // after the decimal point
	unit := time.Millisecond
	for r.Period < unit {
		digits += 3
		unit /= 1000
	}
	at := r.Origin.Time.Add(elapsed).Round(unit).UTC()
	fractionLayout := "." + strings.Repeat("0", digits)
	sinceEpoch := at.Sub(time.Unix(0, 0))
	switch {
	case r.Origin.Clock == trace.Dated:
		return at.Format("2006-01-02T15:04:05" + fractionLayout + "Z")
	case r.Origin.Clock == trace.TimeOfDay && sinceEpoch >= 0:
		return fmt.Sprintf("%02d", sinceEpoch/time.Hour) + at.Format(":04:05"+fractionLayout) // The hours may pass 24.
	}
	sign := ""
	if sinceEpoch < 0 {
		sign = "-"
	}
	whole := sinceEpoch.Abs() / time.Second
	fraction := sinceEpoch.Abs() % time.Second / unit
	return fmt.Sprintf("%s%d.%0*ds", sign, whole, digits, fraction)
}
