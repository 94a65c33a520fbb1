package trace

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDateAndTimeInTwoColumns(t *testing.T) {
	const both = "Date,Time"
	run(t, map[string]example{
		"table": {log: "Time,x,Date\n23:59:59,1,1970-01-01\n00:00:00.5,2,1970-01-02\n", time: both, columns: "x",
			ticks: "23h59m59s 1|24h0m0.5s 2"},
		"spaces": {log: "Date Time x\n1970/01/01 00:00:01 1\n", time: "date, time", columns: "x", ticks: "1s 1"},
		"digits": {log: "Date,Time,x\n19700102,000001,1\n", time: both, columns: "x", ticks: "24h0m1s 1"},
		"JSON":   {log: `{"Date":"2 Jan 1970","Time":"1:00 AM","x":1}`, time: both, columns: "x", ticks: "25h0m0s 1"},
		"units": {log: "Date,Time,x\n(ymd),(hms),\n1970-01-01,00:00:01,1\n", time: both, columns: "x", ticks: "1s 1",
			warning: "looked like units"},
		"that very name":     {log: "Date;Time;Date,Time;x\na;b;5;1\n", time: both, columns: "x", ticks: "5s 1"},
		"one is unknown":     {log: "Date,Tim,x\n1,2,3\n", time: both, columns: "x", err: `no column "Time"; did you mean "Tim"?`},
		"one key is unknown": {log: `{"Time":"10:00:00","x":1}`, time: both, columns: "x", err: `no key "Date"`},
		"no date": {log: "Date,Time,x\n,10:00:00,1\n", time: both, columns: "x",
			err: `column 1 ("Date"): the row has samples but no timestamp`},
	})
}

func TestDatesThatChangeBesideATimeOfDay(t *testing.T) {
	const ticks = "1s 1|2s 2"
	const advice = `give both columns as the time, "d,t" (WithTime)`
	run(t, map[string]example{
		"table": {log: "d,t,x\n2026-03-02,00:00:01,1\n2026-03-03,00:00:02,2\n", time: "t", columns: "x", ticks: ticks,
			warning: advice},
		"quotes": {log: "d,t,x\n\"Mar 2, 2026\",00:00:01,1\n\"Mar 3, 2026\",00:00:02,2\n", time: "t", columns: "x",
			ticks: ticks, warning: advice},
		"JSON": {log: `{"d":"1/2/26","t":"00:00:01","x":1}` + "\n" + `{"d":"11/2/26","t":"00:00:02","x":2}`,
			time: "t", columns: "x", ticks: ticks, warning: advice},
		"one day": {log: "d,t,x\n2026-03-02,00:00:01,1\n2026-03-02,00:00:02,2\n", time: "t", columns: "x", ticks: ticks},
		"numbers": {log: "d,t,x\n2026-03-02,1,1\n2026-03-03,2,2\n", time: "t", columns: "x", ticks: ticks},
	})
}

// readTimes returns the timestamps of a log with the columns t and x, and the error that ends it.
func readTimes(t *testing.T, r io.Reader, opts ...Option) (string, error) {
	rows, err := NewRows(r, "t", []Column{{Name: "x"}}, opts...)
	require.NoError(t, err)
	var times []string
	for err = rows.Next(); err == nil; err = rows.Next() {
		times = append(times, rows.Time().Format(time.DateOnly))
	}
	return strings.Join(times, " "), err
}

func TestOrderOfDayAndMonth(t *testing.T) {
	logOf := func(dates string) string {
		return "t,x\n" + strings.ReplaceAll(dates, " ", " 10:00,1\n") + " 10:00,1\n"
	}
	for _, c := range []struct{ dates, order, want, err string }{
		{dates: "01-09-2025 02-09-2025 13-09-2025", want: "2025-09-01 2025-09-02 2025-09-13"},
		{dates: "9/1/2025 9/2/2025 9/13/2025", want: "2025-09-01 2025-09-02 2025-09-13"},
		{dates: "1/1/2025 1/2/2025 1/13/2025", want: "2025-01-01 2025-01-02 2025-01-13"},
		{dates: "1/9/2025 2/9/2025", want: "2025-09-01", err: "dmy or mdy (WithDates)"},
		{dates: "1/9/2025 2/9/2025 13/9/2025 9/14/2025", want: "2025-09-01 2025-09-02 2025-09-13", err: "line 5"},
		{dates: "1/9/2025 2/9/2025", order: "dmy", want: "2025-09-01 2025-09-02"},
		{dates: "1/9/2025 2/9/2025", order: "mdy", want: "2025-01-09 2025-02-09"},
		{dates: "1.9.2025 2.9.2025", order: "mdy", want: "2025-01-09 2025-02-09"},
		{dates: "1/9/25 2/9/25", order: "dmy", want: "2025-09-01 2025-09-02"},
		{dates: "1/9/25", err: "unless its year has two digits"},
		{dates: "2025-01-09", order: "dmy", want: "2025-01-09"},
		{dates: "13/9/2025", order: "mdy", err: "is not a date in the order mdy"},
	} {
		var opts []Option
		if c.order != "" {
			opts = append(opts, WithDates(c.order))
		}
		for _, log := range []string{logOf(c.dates), gzipped(logOf(c.dates))} {
			got, err := readTimes(t, strings.NewReader(log), opts...)
			assert.Equal(t, c.want, got, c)
			if c.err == "" {
				assert.Equal(t, io.EOF, err, c)
			} else {
				assert.ErrorContains(t, err, c.err, c)
			}
		}
	}

	// This log is longer than any buffer, and does not start at the reader's first byte.
	const rows = 5000
	long := strings.NewReader("junk" + logOf(strings.Repeat("9/1/2025 ", rows)+"9/2/2025 9/13/2025"))
	_, err := long.Seek(int64(len("junk")), io.SeekStart)
	require.NoError(t, err)
	got, err := readTimes(t, long)
	assert.Equal(t, io.EOF, err)
	assert.Equal(t, strings.Repeat("2025-09-01 ", rows)+"2025-09-02 2025-09-13", got)

	_, err = readTimes(t, bytes.NewBufferString(logOf("9/1/2025 9/2/2025 9/13/2025")))
	assert.ErrorContains(t, err, "could have the day or the month first", "a pipe cannot be read ahead")
	assert.Contains(t, readAll(long, "x", WithDates("ymd")).err, "must be dmy or mdy")
}
