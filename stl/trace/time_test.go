package trace

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func every(period time.Duration, more ...Option) []Option {
	return append([]Option{WithTime("t", period), WithTimeUnit(time.Second)}, more...)
}

// stamped returns a log in which x counts the rows from 1.
func stamped(stamps ...string) string {
	log := "t;x\n"
	for i, stamp := range stamps {
		log += fmt.Sprintf("%s;%d\n", stamp, i+1)
	}
	return log
}

// runTimed reads x every second, unless an example says otherwise.
func runTimed(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, e := range examples {
		if e.opts == nil {
			e.opts = every(time.Second)
		}
		if e.signals == "" {
			e.signals = "x"
		}
		examples[name] = e
	}
	run(t, examples)
}

func TestGrid(t *testing.T) {
	runTimed(t, map[string]example{
		"holds":         {log: stamped("-1", "2", "3"), ticks: "1|1|1|2|3", lines: []int64{2, 2, 2, 3, 4}},
		"holds missing": {log: "t,x\n0,1\n1,\n3,2\n", ticks: "1|NaN|NaN|2"},
		"half goes up":  {log: stamped("0", "1.5"), ticks: "1|1|2"},
		"shared": {log: stamped("0", "0", "0.4", "2"), ticks: "1|3|4", lines: []int64{2, 4, 5},
			warning: "2 rows shared a tick with an earlier row, first at line 3"},
		"longest hold": {log: stamped("0", "5"), ticks: "1|1|1|1|1|2"},
		"gap": {log: stamped("0", "5.1", "7"), ticks: "1|NaN|NaN|NaN|NaN|2|2|3",
			warning: "1 row came after a gap of more than 5s, at line 3"},
		"shorter max gap": {log: stamped("0", "1", "3"), opts: every(time.Second, WithMaxGap(1)),
			ticks: "1|2|NaN|3", warning: "gap"},
		"longer max gap": {log: stamped("0", "6"), opts: every(time.Second, WithMaxGap(time.Minute)),
			ticks: "1|1|1|1|1|1|2"},
		"backwards": {log: stamped("0", "1.2", "1.1"), ticks: "1|2",
			err: `line 4, column 1 ("t"): time runs backwards: "1.1" is before the timestamp of line 3`},
		"newest first": {log: stamped("2", "1"), ticks: "1", err: "needs reversing"},
		"none at all":  {log: stamped("", ""), err: "if no row has one"},
		"wild":         {log: stamped("0", "1", "1700000000"), ticks: "1|2", err: "limit of ten million ticks"},
		"wild, to be held": {log: stamped("0", "1700000000"),
			opts: every(time.Second, WithMaxGap(math.MaxInt64)), ticks: "1", err: "limit of ten million ticks"},
		"wild year": {log: stamped("2024-01-01", "9024-01-01"), ticks: "1", err: "centuries"},
		"too large": {log: stamped("1700000000000"),
			err: "too large for a timestamp in units of 1s: check it and the unit (WithTimeUnit), which looks like ms"},
		"huge exponent": {log: stamped("1e99999999999999999999"), err: "too large"},
		"no unit": {log: stamped("0", "1"), opts: []Option{WithTime("t", time.Second)}, ticks: "1|2",
			warning: "read as seconds"},
		"decimal commas":   {log: stamped("0,5", "2,5"), ticks: "1|1|2"},
		"time as a signal": {log: stamped("0", "1", "3"), signals: "t x", ticks: "0 1|1 2|1 2|3 3"},
		"time alone":       {log: stamped("0", "2"), signals: " ", ticks: "||"},
		"no timestamp": {log: stamped("0", ""), ticks: "1",
			err: `line 3, column 1 ("t"): the row has samples but no timestamp`},
		"nothing at all": {log: "t,x,n\n0,1,\n,,\n,,hi\n1,2,\n", ticks: "1|2",
			warning: "1 row had no timestamp and no sample"},
		"unknown column": {log: "time,x\n0,1\n", err: `no column "t"`},
		"unknown key":    {log: `{"time":0,"x":1}`, err: `line 1: no key "t"; the keys are "time", "x"`},
		"absent key": {log: lined(`{"t":0,"x":1}`, `{"x":1}`), ticks: "1",
			err: `line 2, key "t": the row has samples but no timestamp`},
		"dates in JSON": {log: lined(`{"t":"2024\/03\/05 10:00:00","x":1}`, `{"t":"2024/03/05 10:00:02","x":2}`),
			ticks: "1|1|2"},
		"epoch to the ns": {log: stamped("1700000000.000000001", "1.700000000000000003e9"), opts: every(1),
			ticks: "1|1|2"},
		"epoch in ns": {log: stamped("1700000000000000001", "1700000000000000003"),
			opts: every(1, WithTimeUnit(1)), ticks: "1|1|2"},
	})
}

func TestManyLongGapsAreWildToo(t *testing.T) {
	read := func(stamps ...string) string {
		return readAll(strings.NewReader(stamped(stamps...)), "x", every(time.Second)...).err
	}
	require.Empty(t, read("999", "1000", "10001000"))
	require.Contains(t, read("0", "1000", "10001000"), "ten million")
}

func TestDates(t *testing.T) {
	examples := map[string]example{}
	for _, pair := range [][2]string{ // two seconds apart
		{"2024-02-29T23:59:59Z", "2024-03-01T05:30:01+05:30"},
		{"2024-03-31 01:59:59+0100", "2024-03-31 03:00:01 +02:00"},
		{"2024-03-05 10:00:00.25 +0100 CET", "2024-03-05 09:00:02.25 UTC"},
		{"2024-03-05 10:00:00+01", "2024-03-05t09:00:02z"},
		{"2024-03-05 10:00:00,900", "2024-03-05T10:00:02.900"},
		{"2024/3/5 23:59:58", "2024/3/6"},
		{"20240305T100000Z", "20240305T100002Z"},
		{"01.02.2024 23:59:59", "02.02.2024 00:00:01"},
		{"01/02/2024 10:00", "01/02/2024 10:00:02"},
		{"31/01/2024 23:59:59", "01/02/2024 00:00:01"},
		{"1/12/2024 11:59:59 PM", "1/13/2024 12:00:01\u202fam"},
		{"05-Mar-2024 10:00:00", "Mar  5, 2024 10:00:02"},
		{"Tue, 05 Mar 2024 10:00:00 GMT", "5 March 2024 10:00:02 GMT"},
		{"Tue Mar  5 10:00:00 2024", "Tue Mar 05 10:00:02.1 2024"},
		{"Tue Mar  5 10:00:00 UTC 2024", "2024-03-05T10:00:02Z"},
		{"9:59:59.5", "10:00:01.5"},
		{"11:59:59 AM", "12:00:01"},
		{"2024-03-05 10:00:00.1 +0000 UTC m=+0.000012345", "2024-03-05 07:00:02.1 -0300 -03 m=+2.000012345"},
		{"2024-03-05 15:45:00 +0545 +0545", "2024-03-05 11:00:02 +0100 CET m=-1.5"},
		{"2020/01/01/02:03:26.5", "2020-01-01_02-03-28.5"},
		{"10/Oct/2000:13:55:36 -0700", "20001010_205538Z"},
		{"0 days 23:59:59", "1 days 00:00:01.000000"},
		{"-1 days +23:59:59", "0:00:01"},
		{"1 day, 23:59:58", "2 days"},
		{"1.23:59:59.5", "48:00:01,5"},
		{"23:59:59", "24:00:01"},
		{"-00:00:01", "00:00:01"},
		{"59 sec", "1m1s"},
	} {
		examples[pair[0]] = example{log: stamped(pair[0], pair[1]), ticks: "1|1|2"}
	}
	for first, c := range map[string]struct{ second, err string }{
		"01/02/2024 23:59:59":  {"02/02/2024 00:00:01", "could have the day or the month first"},
		"13/01/2024":           {"01/14/2024", "in the order of earlier rows"},
		"2024-03-05T10:00:00Z": {"2024-03-05T10:00:01", "is a date without a time zone, but the first timestamp is a date with"},
		"1709632800":           {"2024-03-05T10:00:01Z", "the first timestamp is a number"},
		"23:59:59":             {"00:00:00", "midnight"},
		"2024-10-27 02:59:59":  {"2024-10-27 02:00:00", "summer time"},
		"2024-02-28":           {"2024-02-30", "is not a timestamp"},
		"2024-03-05 10:00:00Z": {"2024-03-05 10:00:01 IST", "is not a timestamp"},
		"1:00:00":              {"1:60:00", "is not a timestamp"},
		"2:00:00":              {"0 days 25:00:00", "is not a timestamp"},
		"2016-12-31T10:00:59Z": {"2016-12-31T10:00:60Z", "is not a timestamp"},
		"12:29:59":             {"12:30", "is not a timestamp"},
	} {
		examples["bad "+first] = example{log: stamped(first, c.second), ticks: "1", err: c.err}
	}
	for _, leap := range [][]string{
		{"2016-12-31T23:59:59Z", "2016-12-31T23:59:60Z", "2017-01-01T00:00:01Z"},
		{"2017-01-01 05:29:59+05:30", "2017-01-01 05:29:60.5+05:30", "2017-01-01 05:30:01+05:30"},
		{"23:59:59", "23:59:60", "24:00:01"},
	} {
		examples[leap[1]] = example{log: stamped(leap...), ticks: "1|2|3",
			warning: "1 timestamp fell in a leap second, at line 3"}
	}
	runTimed(t, examples)
}

func TestJitterMovesNoRow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		period := rapid.Int64Range(1, 1e10).Draw(t, "period")
		start := rapid.Int64Range(0, 2e18).Draw(t, "start")
		most := (period - 1) / 2
		jitters := append([]int64{0}, rapid.SliceOf(rapid.Int64Range(-most, most)).Draw(t, "jitters")...)
		var stamps, want []string
		for i, jitter := range jitters {
			at := start + int64(i)*period + jitter
			stamps = append(stamps, fmt.Sprintf("%d.%09d", at/1e9, at%1e9))
			want = append(want, fmt.Sprint(i+1))
		}
		got := readAll(strings.NewReader(stamped(stamps...)), "x", every(time.Duration(period))...)
		require.Equal(t, outcome{ticks: strings.Join(want, "|"), lines: got.lines}, got)
	})
}
