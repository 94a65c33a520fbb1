package clock

import (
	"strings"
	"time"
)

// maxTimestamp is more bytes than any timestamp has. A longer cell is refused without a search.
const maxTimestamp = 80

// rfc3339 is how dateLayouts spells RFC 3339. For that, Time.UnmarshalText is several times as fast as time.Parse.
const rfc3339 = "2006-1-2T15:04:05Z07:00"

// A calendar reads every timestamp but a number. A log seldom changes its layout,
// so the one that fitted last is tried before all the others.
type calendar struct {
	last  layout
	order Order
}

func (c *calendar) parse(written []byte) (timestamp, bool) {
	if len(written) > maxTimestamp {
		return timestamp{}, false
	}
	if c.last.spellings[dayFirst] == rfc3339 {
		var t time.Time
		if err := t.UnmarshalText(written); err == nil {
			both := reading{time: t, valid: true}
			return timestamp{kind: zonedDate, readings: [orders]reading{both, both}}, true
		}
	}
	// Go prints its monotonic clock after a time, as m=+0.01. It means nothing to another log, so it is cut off.
	text, _, _ := strings.Cut(string(written), " m=")
	if parsed, ok := c.last.parse(text); ok {
		return parsed, true
	}
	// Layouts know only capitals in T, Z and PM, and only single plain spaces.
	text = strings.Join(strings.Fields(strings.ToUpper(text)), " ")
	if before, after, found := strings.Cut(text, ":60"); found {
		return c.parseLeapSecond(before, after)
	}
	return c.search(text)
}

// parseLeapSecond takes the text on both sides of :60, and reads it as the last instant of second 59.
// It refuses any minute but the last of an hour in UTC, since no other has a leap second.
func (c *calendar) parseLeapSecond(before, after string) (timestamp, bool) {
	zone := strings.TrimLeft(after, ".,0123456789")
	parsed, ok := c.search(before + ":59.999999999" + zone)
	parsed.leapSecond = true
	for _, r := range parsed.readings {
		if r.valid && r.time.UTC().Minute() != 59 {
			return timestamp{}, false
		}
	}
	return parsed, ok
}

// search tries every way to read a text in capitals, and remembers the layout that fits.
func (c *calendar) search(text string) (timestamp, bool) {
	if parsed, ok := c.last.parse(text); ok {
		return parsed, true
	}
	if span, ok := parseSpan(text); ok {
		// Most spans are a time of day, and that is quicker to read by its layout.
		c.last = layout{kind: timeOfDay, spellings: [orders]string{"15:04:05"}}
		return undated(timeOfDay, span), true
	}
	if c.order != "" {
		if parsed, ok := c.searchAmong(orderedLayouts(), text); ok {
			return parsed, true
		}
	}
	return c.searchAmong(allLayouts(), text)
}

func (c *calendar) searchAmong(layouts []layout, text string) (timestamp, bool) {
	for _, l := range layouts {
		if parsed, ok := l.parse(text); ok {
			c.last = l
			return parsed, true
		}
	}
	return timestamp{}, false
}
