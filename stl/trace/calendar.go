package trace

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
		{"2 Jan 2006"}, {"2-Jan-2006"}, {"2 January 2006"}, {"Mon, 2 Jan 2006"},
		{"Jan 2, 2006"}, {"Jan 2 2006"}, {"January 2, 2006"},
	}
	hours = []string{
		"T15:04:05", " 15:04:05", ", 15:04:05", "T150405", "T15:04", " 15:04",
		" 3:04:05 PM", ", 3:04:05 PM", " 3:04 PM",
	}
	// A zone's abbreviation alone is not enough: IST is three zones.
	zones = []string{"Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT", " -0700 MST"}
)

// A layout is one spelling of timestamps.
type layout struct {
	kind     kind
	readings [2]string
}

var layouts = sync.OnceValue(func() []layout {
	// 12:30 is not here, since it could be hours or minutes.
	all := []layout{
		{timeOfDay, [2]string{"15:04:05"}}, {timeOfDay, [2]string{"3:04:05 PM"}},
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

// A calendar reads dates. It tries the last layout that fitted before all the others.
type calendar struct {
	last layout
}

func (c *calendar) parse(cell []byte) (stamp, bool) {
	const longest = 64
	if len(cell) > longest {
		return stamp{}, false
	}
	text := string(cell)
	if s, ok := c.last.parse(text); ok {
		return s, true
	}
	// Layouts know only capitals in T, Z and PM, and only plain spaces.
	text = strings.Join(strings.Fields(strings.ToUpper(text)), " ")
	if s, ok := c.last.parse(text); ok {
		return s, true
	}
	for _, l := range layouts() {
		if s, ok := l.parse(text); ok {
			c.last = l
			return s, true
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
			s.readings[i] = reading{t, err == nil}
		}
	}
	return s, s.readings[0].valid || s.readings[1].valid
}
