package clock

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

func TestParseSpan(t *testing.T) {
	for written, want := range map[string]time.Duration{
		"10:00:00.25":       10*time.Hour + 250*time.Millisecond,
		"124:00:00":         124 * time.Hour,
		"-0:00:01":          -time.Second,
		"1 DAYS 02:00:00":   26 * time.Hour,
		"-1 DAYS +23:00:00": -time.Hour,
		"2 DAYS":            48 * time.Hour,
		"1.02:00:00":        26 * time.Hour,
		"1 MIN 1.5 SEC":     61500 * time.Millisecond,
	} {
		got, ok := parseSpan(written)
		assert.True(t, ok, written)
		assert.Equal(t, want, got, written)
	}
	for _, written := range []string{"12:30", "1 DAYS 24:00:00", "1000001:00:00", "1:60:00", "SOON"} {
		_, ok := parseSpan(written)
		assert.False(t, ok, written)
	}
}

// between returns the time from one timestamp to another, or the error.
func between(first, second string) string {
	var warnings message.Warnings
	numbers := cell.NewNumbers(nil, &warnings)
	c := New(time.Second, "WithTimeUnit", &numbers, &warnings)
	if _, err := c.Elapsed([]byte(first), message.Line(1)); err != nil {
		return err.Error()
	}
	elapsed, err := c.Elapsed([]byte(second), message.Line(2))
	if err != nil {
		return err.Error()
	}
	return elapsed.String()
}

func TestElapsedBetweenDates(t *testing.T) {
	for pair, want := range map[[2]string]string{
		{"2024-03-05T10:00:00Z", "2024-03-05T11:00:01+01:00"}: "1s",
		{"5 Mar 2024 10:00", "mar 5, 2024 1:00 pm"}:           "3h0m0s",
		{"01/02/2024 10:00", "01/02/2024 11:00"}:              "1h0m0s",
		{"12/01/2024", "13/01/2024"}:                          "24h0m0s",
		{"01/12/2024", "01/13/2024"}:                          "24h0m0s",
		{"2016-12-31T23:59:59Z", "2016-12-31T23:59:60.5Z"}:    "999.999999ms",
	} {
		assert.Equal(t, want, between(pair[0], pair[1]), pair)
	}
	for pair, want := range map[[2]string]string{
		{"01/02/2024", "02/02/2024"}:                     "could have the day or the month first",
		{"13/01/2024", "01/14/2024"}:                     "in the order of earlier rows",
		{"2024-03-05T10:00:00Z", "2024-03-05T10:00:01"}:  "is a date without a time zone",
		{"2016-12-31T23:58:59Z", "2016-12-31T23:58:60Z"}: "is not a timestamp",
		{"2024-01-01", "9024-01-01"}:                     "centuries after",
	} {
		assert.Contains(t, between(pair[0], pair[1]), want, pair)
	}
}
