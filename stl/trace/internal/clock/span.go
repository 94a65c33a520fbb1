package clock

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// daysPrefix is how pandas, Python, PostgreSQL and .NET put days before the hours.
var daysPrefix = regexp.MustCompile(`^(-?\d{1,5}) DAYS?,?(?: \+?|$)|^(\d{1,5})\.`)

// parseSpan reads a time with no date, in capitals: 10:00:00.25, 124:00:00, 1 DAYS 02:00:00 or 1M30S.
func parseSpan(s string) (time.Duration, bool) {
	if strings.Contains(s, "DAY") || strings.Contains(s, ":") && strings.Index(s, ".") < strings.Index(s, ":") {
		if m := daysPrefix.FindStringSubmatch(s); m != nil {
			days, _ := strconv.Atoi(m[1] + m[2])
			rest, ok := parseHours(cmp.Or(s[len(m[0]):], "0:00:00"))
			return time.Duration(days)*24*time.Hour + rest, ok && rest < 24*time.Hour
		}
	}
	if !strings.Contains(s, ":") {
		d, err := time.ParseDuration(unitWords.Replace(strings.ToLower(s)))
		return d, err == nil
	}
	if rest, negative := strings.CutPrefix(s, "-"); negative {
		d, ok := parseHours(rest)
		return -d, ok
	}
	return parseHours(s)
}

var unitWords = strings.NewReplacer(" ", "", "sec", "s", "min", "m")

// parseHours takes any number of hours, where package time stops at 23.
// It refuses 12:30, which could be hours or minutes.
func parseHours(s string) (time.Duration, bool) {
	const most = 1_000_000
	before, rest, _ := strings.Cut(s, ":")
	hours, err := strconv.ParseUint(before, 10, 32)
	if err != nil || hours > most {
		return 0, false
	}
	t, err := time.Parse("04:05", rest)
	return time.Duration(hours)*time.Hour + t.Sub(yearZero), err == nil
}

// yearZero is the date that package time gives a time that has none.
var yearZero = time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)
