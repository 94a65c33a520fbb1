package clock

import (
	"cmp"
	"sync"
	"time"
)

// The parts of a timestamp, as package time spells them. Any seconds may have a fraction.
var (
	// A date has a second spelling if it is in use with the month first too.
	dateParts = [][orders]string{
		{"2006-1-2"}, {"2006/1/2"}, {"2006.1.2"}, {"20060102"}, {"2.1.2006"},
		{"2/1/2006", "1/2/2006"}, {"2-1-2006", "1-2-2006"},
		{"2 Jan 2006"}, {"2-Jan-2006"}, {"2/Jan/2006"}, {"2 January 2006"}, {"Mon, 2 Jan 2006"},
		{"Jan 2, 2006"}, {"Jan 2 2006"}, {"January 2, 2006"},
	}
	// These are read only if the order is known, and then they come before the others.
	orderedDateParts = [][orders]string{
		{"2.1.2006", "1.2.2006"}, {"2/1/06", "1/2/06"}, {"2-1-06", "1-2-06"}, {"2.1.06", "1.2.06"},
	}
	timeParts = []string{
		"T15:04:05", " 15:04:05", ", 15:04:05", " - 15:04:05", "T150405", "T15:04", " 15:04",
		" 3:04:05 PM", ", 3:04:05 PM", " 3:04 PM",
		"/15:04:05", "_15:04:05", "-15:04:05", ":15:04:05", "_15-04-05", "-15-04-05", "_150405", " 150405",
	}
	// A zone's abbreviation alone is not among these, since it may stand for several: IST is three zones.
	zoneParts = []string{"Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT", " -0700 MST", " -0700 -0700"}
)

// yearZero is the date that package time gives a time that has none.
var yearZero = time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)

// A layout is one way to write timestamps.
type layout struct {
	kind      kind
	spellings [orders]string // for package time; "" gives no reading in that order
}

// allLayouts returns the layouts that any log may have. There are thousands, so they are made on first use.
var allLayouts = sync.OnceValue(func() []layout {
	all := []layout{
		{kind: timeOfDay, spellings: [orders]string{"3:04:05 PM"}},
		{kind: localDate, spellings: [orders]string{"Mon Jan 2 15:04:05 2006"}},
		{kind: zonedDate, spellings: [orders]string{"Mon Jan 2 15:04:05 UTC 2006"}},
	}
	return append(all, dateLayouts(dateParts)...)
})

// orderedLayouts returns the layouts that need the order of day and month to be known.
var orderedLayouts = sync.OnceValue(func() []layout { return dateLayouts(orderedDateParts) })

// dateLayouts returns each date by itself, with each time, and with each time and zone.
func dateLayouts(dates [][orders]string) []layout {
	var all []layout
	for _, date := range dates {
		all = append(all, dateLayout(localDate, date, ""))
		for _, timePart := range timeParts {
			all = append(all, dateLayout(localDate, date, timePart))
			for _, zone := range zoneParts {
				all = append(all, dateLayout(zonedDate, date, timePart+zone))
			}
		}
	}
	return all
}

// dateLayout joins a date and what follows it. A date with one spelling means the same in both orders.
func dateLayout(k kind, date [orders]string, rest string) layout {
	return layout{kind: k, spellings: [orders]string{
		dayFirst:   date[dayFirst] + rest,
		monthFirst: cmp.Or(date[monthFirst], date[dayFirst]) + rest,
	}}
}

// parse reports whether text fits the layout in at least one order.
func (l *layout) parse(text string) (timestamp, bool) {
	day := l.read(dayFirst, text)
	month := day
	if l.spellings[monthFirst] != l.spellings[dayFirst] {
		month = l.read(monthFirst, text)
	}
	return timestamp{kind: l.kind, readings: [orders]reading{day, month}}, day.valid || month.valid
}

func (l *layout) read(order int, text string) reading {
	if l.spellings[order] == "" {
		return reading{}
	}
	t, err := time.ParseInLocation(l.spellings[order], text, time.UTC)
	if l.kind == timeOfDay {
		t = time.Unix(0, int64(t.Sub(yearZero)))
	}
	return reading{time: t, valid: err == nil}
}
