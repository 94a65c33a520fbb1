package clock

import (
	"cmp"
	"strings"
	"sync"
	"time"
)

// The parts of a date, as package time spells them. Any seconds may have a fraction.
var (
	// Each date has the day first, and then the month first if that spelling is in use too.
	dates = [][2]string{
		{"2006-1-2"}, {"2006/1/2"}, {"2006.1.2"}, {"20060102"}, {"2.1.2006"},
		{"2/1/2006", "1/2/2006"}, {"2-1-2006", "1-2-2006"},
		{"2 Jan 2006"}, {"2-Jan-2006"}, {"2/Jan/2006"}, {"2 January 2006"}, {"Mon, 2 Jan 2006"},
		{"Jan 2, 2006"}, {"Jan 2 2006"}, {"January 2, 2006"},
	}
	hours = []string{
		"T15:04:05", " 15:04:05", ", 15:04:05", "T150405", "T15:04", " 15:04",
		" 3:04:05 PM", ", 3:04:05 PM", " 3:04 PM",
		"/15:04:05", "_15:04:05", "-15:04:05", ":15:04:05", "_15-04-05", "-15-04-05", "_150405",
	}
	// A zone's abbreviation alone is not enough: IST is three zones.
	zones = []string{"Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT", " -0700 MST", " -0700 -0700"}
)

// A layout is one spelling of timestamps.
type layout struct {
	kind     kind
	readings [2]string
}

var layouts = sync.OnceValue(func() []layout {
	all := []layout{
		{timeOfDay, [2]string{"3:04:05 PM"}},
		{localDate, [2]string{"Mon Jan 2 15:04:05 2006"}}, {zonedDate, [2]string{"Mon Jan 2 15:04:05 UTC 2006"}},
	}
	for _, date := range dates {
		add := func(k kind, rest string) {
			all = append(all, layout{k, [2]string{date[0] + rest, cmp.Or(date[1], date[0]) + rest}})
		}
		add(localDate, "")
		for _, hour := range hours {
			add(localDate, hour)
			for _, zone := range zones {
				add(zonedDate, hour+zone)
			}
		}
	}
	return all
})

// rfc3339 is the layout for which package time has a parser of its own, several times as fast.
const rfc3339 = "2006-1-2T15:04:05Z07:00"

// A calendar reads every timestamp but a number. It tries the last layout that fitted before all the others.
type calendar struct {
	last layout
}

func (c *calendar) parse(written []byte) (stamp, bool) {
	const longest = 80
	if len(written) > longest {
		return stamp{}, false
	}
	var t time.Time
	if c.last.readings[0] == rfc3339 && t.UnmarshalText(written) == nil {
		return stamp{kind: zonedDate, readings: [2]reading{{t, true}, {t, true}}}, true
	}
	s, _, _ := strings.Cut(string(written), " m=") // Go adds its monotonic clock, which no other log shares.
	if found, ok := c.last.parse(s); ok {
		return found, true
	}
	// Layouts know only capitals in T, Z and PM, and only plain spaces.
	s = strings.Join(strings.Fields(strings.ToUpper(s)), " ")
	if before, behind, leap := strings.Cut(s, ":60"); leap {
		return c.leap(before + ":59.999999999" + strings.TrimLeft(behind, ".,0123456789"))
	}
	return c.search(s)
}

// leap reads the instant before a leap second, which comes only at the end of an hour in UTC.
func (c *calendar) leap(s string) (stamp, bool) {
	found, ok := c.search(s)
	found.leap = true
	for _, r := range found.readings {
		ok = ok && (!r.valid || r.time.UTC().Minute() == 59)
	}
	return found, ok
}

func (c *calendar) search(s string) (stamp, bool) {
	if found, ok := c.last.parse(s); ok {
		return found, true
	}
	if d, ok := parseSpan(s); ok {
		c.last = layout{timeOfDay, [2]string{"15:04:05"}} // It is the usual span, and quicker to read so.
		return after(timeOfDay, d), true
	}
	for _, l := range layouts() {
		if found, ok := l.parse(s); ok {
			c.last = l
			return found, true
		}
	}
	return stamp{}, false
}

func (l *layout) parse(text string) (stamp, bool) {
	s := stamp{kind: l.kind}
	for i, spelling := range l.readings {
		if i > 0 && spelling == l.readings[0] {
			s.readings[i] = s.readings[0]
		} else if spelling != "" {
			t, err := time.ParseInLocation(spelling, text, time.UTC)
			if l.kind == timeOfDay {
				t = time.Unix(0, int64(t.Sub(yearZero)))
			}
			s.readings[i] = reading{t, err == nil}
		}
	}
	return s, s.readings[0].valid || s.readings[1].valid
}
