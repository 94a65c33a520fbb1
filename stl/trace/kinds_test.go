package trace

import (
	"bytes"
	"fmt"
	"io"
	"math/rand"
	"regexp"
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

func TestFooters(t *testing.T) {
	const footer = "of text came after the last row"
	run(t, map[string]example{
		"sentence":   {log: "x,y\n1,2\nClosed at 2026-03-02 10:00:00\n", ticks: "1 2", warning: "1 line " + footer},
		"commas":     {log: "x,y\n1,2\n\nIt ran, and ran, and stopped.\n\n-----\n", ticks: "1 2", warning: "2 lines " + footer},
		"padded":     {log: "x,y\n1,2\nEnd of log,\n", ticks: "1 2", warning: footer},
		"spaces":     {log: " x  y\n 1  2\n\nThe run was closed at 12:00 by us.\n", ticks: "1 2", warning: footer},
		"psql":       {log: " x | y\n 1 | 2\n(1 row)\n", ticks: "1 2", warning: footer},
		"a count":    {log: "x,y\n1,2\n\n1 row selected.\n", ticks: "1 2", warning: footer},
		"one column": {log: "x\n1\n\nThe end.\n", signals: "x", ticks: "1", warning: footer},

		"rows follow": {log: "x,y\n1,2\nRestarted.\n\n3,4\n", ticks: "1 2",
			err: `line 3: "Restarted." is not a row, and the table goes on at line 5`},
		"text follows":      {log: "x,y\na,b\n\nRestarted.\nc,d\n", columns: "x' y'", ticks: "<a> <b>", err: "goes on at line 5"},
		"cut row":           {log: "x,y\n1,2\n3\n", ticks: "1 2", err: "too short"},
		"cut row of text":   {log: "room,x,y\nhall,1,2\nliving room\n", ticks: "1 2", err: "too short"},
		"other separator":   {log: "x,y\n1,2\n3;fault\n", ticks: "1 2", err: "too short"},
		"faults":            {log: "x,y\n1,2\nover range,over range\n", ticks: "1 2", err: "not a number"},
		"faults and spaces": {log: "x y\n1 2\nERR ERR\n", ticks: "1 2", err: "not a number"},
		"fault, one column": {log: "x\n1\nover range\n", signals: "x", ticks: "1", err: "not a number"},
		"summary":           {log: "x,y\n1,2\n\nMax,9\n", ticks: "1 2", err: "not a number"},
	})
}

func TestHeaderAgainWithOtherSeparatorsAtItsEnd(t *testing.T) {
	run(t, map[string]example{
		"more":  {log: "x\ty\n1\t2\nx\ty\t\n3\t4\n", ticks: "1 2|3 4", warning: "repeated the header"},
		"fewer": {log: "x,y,\n1,2,\nx,y\n3,4,\n", ticks: "1 2|3 4", warning: "repeated the header"},
		"wider": {log: "x,y\n1,2\nx,y,z\n3,4,5\n", ticks: "1 2", err: "line 3"},
	})
}

func TestFirstRowOfDashes(t *testing.T) {
	const log = "x,y\n-,-\n1,2\n-,-\n"
	assert.Equal(t, "NaN NaN|1 2|NaN NaN", readAll(strings.NewReader(log), "x y").ticks)

	source := NewTextLog(strings.NewReader(log))
	_, err := source.Start(Query{Signals: []Signal{{Name: "x"}}})
	require.NoError(t, err)
	for _, line := range []int64{3, 4} {
		record, err := source.Next()
		require.NoError(t, err)
		assert.Equal(t, line, record.Position.Line)
	}
	assert.Contains(t, source.Warnings()[0], "looked like a rule")
}

func TestHexAndThousands(t *testing.T) {
	run(t, map[string]example{
		"hex":            {log: "x,y\n0x0A,0XfF\n-0x10,0x1e5\n", ticks: "10 255|-16 485"},
		"hex in spaces":  {log: "x y\n0x0A 0x01\n", ticks: "10 1"},
		"hex, not units": {log: "x,unit\n0x0A,m\n", signals: "x", ticks: "10"},
		"hex rounded":    {log: "x,y\n0x20000000000001,0x8000000000000000\n", ticks: "9.007199254740992e+15 9.223372036854776e+18", warning: "1 integer"},
		"hex missing":    {log: "x,y\n0xffff,0x1\n", opts: []Option{WithMissing("0xFFFF")}, ticks: "NaN 1"},

		"commas":       {log: "x;y\n1,234.5;-1,234,567\n2,000;0.125\n", ticks: "1234.5 -1.234567e+06|2000 0.125"},
		"points":       {log: "x;y\n1.234,5;2.000\n1,500;1\n", ticks: "1234.5 2000|1.5 1"},
		"others":       {log: "x;y\n1'234.5;12\u202f345\n", ticks: "1234.5 12345"},
		"mistakable":   {log: "x\ty\n1,234\t1\n", err: "could be 1.234 or 1234"},
		"both marks":   {log: "x;y\n0,5;1\n1,234.5;1\n", ticks: "0.5 1", err: "does not have the decimal mark"},
		"then a comma": {log: "x;y\n1,234,567;1\n0,500;1\n", ticks: "1.234567e+06 1", err: "does not have the decimal mark"},
		"an address":   {log: "x,y\n192.168.100.200,1\n", err: "192.168.100.200"},
		"bad groups":   {log: "x;y\n1,23.5;1\n", err: "not a number"},
	})
}

func TestJSONArray(t *testing.T) {
	const row = `{"x":1,"y":2}`
	run(t, map[string]example{
		"one line": {log: "[" + row + "," + row + "]", ticks: "1 2|1 2", lines: []int64{1, 1}},
		"indented": {log: "\ufeff[\r\n {\r\n  \"x\": 1,\r\n  \"y\": 2, \"s\": \"}\\\"\\\\\"\r\n },\r\n " + row + "\r\n]\r\n",
			ticks: "1 2|1 2", lines: []int64{2, 6}},
		"joined":        {log: "```json\n[" + row + "]\n[]\n[" + row + "]\n```\n", ticks: "1 2|1 2"},
		"empty":         {log: "[]\n", err: "no rows"},
		"cut":           {log: "[" + row + ",\n" + `{"x":1,"y":2`, ticks: "1 2", warning: "no closing ], at line 2"},
		"cut at once":   {log: `[{"x":1`, err: "cut short before its first row"},
		"no brace":      {log: "[" + row + ",\n" + `{"x":1,` + "\n" + row + "]", ticks: "1 2", err: "line 3: expected a key"},
		"no quote":      {log: "[" + row + `,{"x":"1}]`, ticks: "1 2", err: "never closed"},
		"no comma":      {log: "[" + row + row + "]", ticks: "1 2", err: "expected a comma"},
		"not an object": {log: "[\n1]", err: "line 2: expected {"},
		"more rows":     {log: "[" + row + "]\n" + row, ticks: "1 2", err: "line 2: more text follows"},
		"unknown key":   {log: `[{"x":1}]`, ticks: "1 NaN", err: `has the key "y"`, warning: "had no key"},
	})

	const rows = 100_000 // They make a line of more than 1 MiB.
	long := "[" + strings.Repeat(row+",", rows-1) + row + "]"
	reader, err := NewReader(strings.NewReader(long), []string{"x"})
	require.NoError(t, err)
	read := 0
	for _, err = reader.Read(); err == nil; _, err = reader.Read() {
		read++
	}
	assert.Equal(t, io.EOF, err)
	assert.Equal(t, rows, read)
	assert.Contains(t, readAll(io.MultiReader(strings.NewReader(`[{"x":"`), endless('a')), "x").err, "limit of 1 MiB")
}

func TestLongPreambleOfComments(t *testing.T) {
	examples := map[string]example{}
	for _, comment := range []string{"# gain = 5\n", "// x is in m\n", "% note\n\n"} {
		preamble := strings.Repeat(comment, 1100)
		examples[comment] = example{log: preamble + "x,y\n1,2\n", ticks: "1 2"}
	}
	preamble := strings.Repeat("# "+strings.Repeat("a", 1000)+"\n", 1100)
	examples["JSON"] = example{log: preamble + `{"x":1,"y":2}`, ticks: "1 2"}
	examples["no header"] = example{log: preamble + "1;2\n", opts: []Option{WithNames("x", "y")}, ticks: "1 2"}
	for name, e := range examples {
		got := readAll(strings.NewReader(e.log), "x y", e.opts...)
		assert.Equal(t, e.ticks, got.ticks, "%s: %s", name, got.err)
	}
}

func TestColumnsThatShareAName(t *testing.T) {
	const log = "x,y,x\n1,2,3\n"
	run(t, map[string]example{
		"both":          {log: log, signals: "x#2 X#1", ticks: "3 1"},
		"advice":        {log: log, err: `ask for "x#1" or "x#2"`},
		"no third":      {log: log, signals: "x#3", err: `no column "x#3"`},
		"really called": {log: "x,x,x#2\n1,2,3\n", signals: "x#2", ticks: "3"},
	})
	source := NewTextLog(strings.NewReader("t,x,t,x\n0,1,0,2\n"))
	_, err := source.Start(Query{Time: "t"})
	require.NoError(t, err)
	assert.Equal(t, []string{"t", "x#1", "x#2"}, source.Names())
	assert.True(t, source.Has("x#2"))
}

func TestPatterns(t *testing.T) {
	by := func(pattern string) []Option { return []Option{WithPattern(regexp.MustCompile(pattern))} }
	const candump = "(1.5) can0 1A0#1F40000A\n(1.6) can0 2B0#00\n(2.5) can0 1A0#1E05000A\n"
	run(t, map[string]example{
		"tegrastats": {
			log:  "RAM 912/3964MB (lfb 5x4MB) CPU [3%@102,off] PLL@38C CPU@41.5C GPU@40C\n\nRAM 915/3964MB CPU@-1C\n",
			opts: by(`RAM (?P<ram>\d+)/.* CPU@(?P<cpu>[-\d.]+)C`), signals: "ram CPU", ticks: "912 41.5|915 -1",
			lines: []int64{1, 3},
		},
		"candump": {
			log: candump, opts: by(`^\((?P<t>[\d.]+)\) \w+ 1A0#(?P<rpm_hex>\w{4})`), time: "t", columns: "rpm_hex",
			ticks: "1.5s 8000|2.5s 7685", warning: "1 line did not match the pattern, at line 2",
		},
		"bytes apart": {log: "  can0  1A0   [2]  1F 40\n", opts: by(`\]  (?P<x_hex>.*)`), signals: "x_hex", ticks: "8000"},
		"hex unsaid":  {log: "#10\n", opts: by(`#(?P<x>[0-9A-F]{2})`), signals: "x", ticks: "10", warning: "call the group x_hex"},
		"service": {
			log:  "1970-01-01 00:00:01,250 INFO GET / took 12ms\n1970-01-01 00:00:02,000 ERROR lost\n",
			opts: by(`^(?P<t>\S+ \S+) (?P<level>[A-Z]+) (.*took (?P<ms>\d+)ms)?`), time: "t", columns: "level' ms",
			ticks: "1.25s <INFO> 12|2s <ERROR> _",
		},
		"branches":      {log: "a=1\nb=2\n", opts: by(`a=(?P<x>\d)|b=(?P<x>\d)`), signals: "x", ticks: "1|2"},
		"both branches": {log: "12\n", opts: by(`(?P<x>\d)(?P<x>\d)`), signals: "x", err: "two groups"},
		"cut short":     {log: "x=1", opts: by(`x=(?P<x>\d+)`), signals: "x", ticks: "1", warning: "no line end"},
		"not a number":  {log: "x=a\n", opts: by(`x=(?P<x>\w+)`), signals: "x", err: `line 1, column 1 ("x"): "a" is not`},
		"no match":      {log: "a\nb\n", opts: by(`(?P<x>\d*)`), signals: "x", err: "matches no line", warning: "2 lines"},
		"no such group": {log: "1\n", opts: by(`(?P<x>\d)`), err: `has no group "y"`},
		"no group":      {opts: by(`(\d)`), err: "needs a named group"},
		"names too":     {opts: append(by(`(?P<x>\d)`), WithNames("x")), err: "give no others"},
	})
}

func TestBinaryFilesAreNamed(t *testing.T) {
	for start, name := range map[string]string{
		"#ROSBAG V2.0\n":                           "ROS 1 bag",
		"SQLite format 3\x00":                      "ros2 bag convert",
		"\x00\x05\xe1\x02\x03\x04\x05\x06\xfd":     "MAVLink",
		"\x89HDF\r\n\x1a\n":                        "HDF5",
		"MDF     4.11    ":                         "asammdf",
		"LOGG\x90\x00\x00\x00":                     "BLF",
		"TDSm\x0e\x00\x00\x00":                     "TDMS",
		"\n\r\r\n\x1c\x00\x00\x00\x4d\x3c\x2b\x1a": "pcap",
		"ARROW1\x00\x00":                           "Arrow",
		"\x93NUMPY\x01\x00":                        "NumPy",
		"MATLAB 7.3 MAT-file":                      "MATLAB",
		"BZh51AY&SY":                               "bzip2",
		gzipped("ULog\x01\x12\x35\x01"):            "ULog",
	} {
		assert.Regexp(t, "^the log is binary.*"+name, readAll(strings.NewReader(start), "x").err)
	}

	random := rand.New(rand.NewSource(1))
	for i := range 20 {
		noise := make([]byte, 5000)
		random.Read(noise)
		for _, columns := range []string{"speed", "speed?"} {
			assert.Contains(t, readRows(bytes.NewReader(noise), "", columns).err, "is binary", fmt.Sprint(i, columns))
		}
	}
	assert.Contains(t, readAll(endless(0), "x").err, "is binary")
	run(t, map[string]example{
		"noise before a header": {log: "\x01\x02\x00\x03\nx,y\n1,2\n", ticks: "1 2"},
		"like a magic":          {log: "LOGGER,x,y\n0,1,2\n", ticks: "1 2"},
	})
}
