package clock

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	fullDay = 24 * time.Hour

	// maxHours is over a century, and keeps a span well within a time.Duration.
	maxHours = 1_000_000
)

var (
	// daysPrefix matches the days that pandas, Python and PostgreSQL write before the hours, as in
	// "1 DAYS ", and in its second group those that .NET writes, as in "1.".
	daysPrefix = regexp.MustCompile(`^(-?\d{1,5}) DAYS?,?(?: \+?|$)|^(\d{1,5})\.`)

	// toGoUnits spells "1 min 30 sec" as time.ParseDuration wants it.
	toGoUnits = strings.NewReplacer(" ", "", "sec", "s", "min", "m")
)

// parseSpan reads a span, which is a time with no date, in capitals: 10:00:00.25, 124:00:00, 1 DAYS 02:00:00 or 1M30S.
func parseSpan(s string) (time.Duration, bool) {
	colon := strings.Index(s, ":")
	// A point in 1.5S or in 10:00:00.25 starts a fraction, and is not after the days.
	mayHaveDays := strings.Contains(s, "DAY") || (colon >= 0 && strings.Index(s, ".") < colon)
	if mayHaveDays {
		if match := daysPrefix.FindStringSubmatch(s); match != nil {
			days, _ := strconv.Atoi(match[1] + match[2]) // One group is digits, and the other is empty.
			hours, ok := parseHours(cmp.Or(s[len(match[0]):], "0:00:00"))
			return time.Duration(days)*fullDay + hours, ok && hours < fullDay
		}
	}
	if colon < 0 {
		span, err := time.ParseDuration(toGoUnits.Replace(strings.ToLower(s)))
		return span, err == nil
	}
	if magnitude, negative := strings.CutPrefix(s, "-"); negative {
		span, ok := parseHours(magnitude)
		return -span, ok
	}
	return parseHours(s)
}

// parseHours reads hours, minutes and seconds. It takes any number of hours, where package time
// stops at 23. It refuses 12:30, which could start with hours or with minutes.
func parseHours(s string) (time.Duration, bool) {
	first, rest, _ := strings.Cut(s, ":")
	hours, err := strconv.ParseUint(first, 10, 32)
	if err != nil || hours > maxHours {
		return 0, false
	}
	withinHour, err := time.Parse("04:05", rest)
	return time.Duration(hours)*time.Hour + withinHour.Sub(yearZero), err == nil
}
