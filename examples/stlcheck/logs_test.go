package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var inSeconds = []string{"-time", "t", "-time-unit", "s"}

func timed(flags ...string) []string { return append(flags, inSeconds...) }

// rows returns n lines of a log.
func rows(n int, row func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(row(i) + "\n")
	}
	return b.String()
}

func TestBadLogsAreNamedAndWhatWasFoundIsKept(t *testing.T) {
	const spec = "period 1s\nrequire low: always x < 5\nrequire fine: always x > 0"
	long, keyed := timed("-long", "n,v"), timed("-by", "id")
	for _, c := range []struct {
		says  string
		logs  files
		flags []string
		found bool
	}{
		{`a.csv: line 3: the timestamp is wild`, files{"a.csv": "t,x\n0,9\n1700000000,1\n"}, timed(), true},
		{`b.csv: line 2: the timestamp is wild`, files{"a.csv": "t,x\n0,9\n", "b.csv": "t,y\n1700000000,1\n"}, timed(), true},
		{`line 4.*time runs backwards`, files{"a.csv": "t,x\n0,9\n2,1\n1,1\n"}, timed(), true},
		{`line 4: time runs backwards.*line 2, which has the same key`, files{"a.csv": "t,id,x\n2,a,9\n0,b,1\n1,a,1\n"}, keyed, true},
		{`line 3: the row has samples but no key in "id"`, files{"a.csv": "t,id,x\n0,a,9\n1,,1\n"}, keyed, true},
		{`line 3: the row has a value but no name`, files{"a.csv": "t,n,v\n0,x,9\n1,,1\n"}, long, true},
		{`line 4, column 3.*"oops"`, files{"a.csv": "t,n,v\n0,x,9\n1,note,fine\n2,x,oops\n"}, long, true},
		{`no signal is called "x"; there are "X1", "a"`, files{"a.csv": "t,n,v\n0,a,9\n1,X1,1\n"}, long, false},
		{`no signal is called "x"`, files{"a.csv": "t,y\n0,9\n1,oops,oops\n", "b.csv": "t,z\n0,1\n"}, timed(), false},
		{`no signal is called "x"`, files{"a.csv": "t,y\n0,9\n", "b.jsonl": `{"t":0}`}, timed(), false},
		{`b.jsonl: line 2: "x" is in both .*write a.x or b.x`, files{"a.csv": "t,x\n0,9\n5,1\n", "b.jsonl": "{\"t\":0}\n{\"t\":1,\"x\":1}\n"}, timed(), true},
		{"write `a-1.x` or `a-2.x`", files{"a-1.csv": "t,x\n0,9\n", "a-2.csv": "t,x\n0,9\n"}, timed(), false},
		{`rename one file`, files{"a.csv": "t,x\n0,9\n", "a.tsv": "t\tx\n0\t9\n"}, timed(), false},
		{`a.csv and .*b.csv: .*a number.*a date`, files{"a.csv": "t,x\n0,9\n", "b.csv": "t,y\n2024-03-05T10:00:00Z,9\n"}, timed(), false},
		{
			`too many keys: .*-by id.*-memory`,
			files{"a.csv": "t,id,x\n" + rows(5000, func(i int) string { return fmt.Sprintf("0,%d,9", i) })},
			append(keyed, "-memory", "2MiB"), true,
		},
		{
			`line \d+: .*sorting them would pass the memory limit`,
			files{"a.csv": "t,n,v\n" + rows(60_000, func(i int) string { return fmt.Sprintf("%d,x,9", i%100) })},
			append(long, "-memory", "2MiB"), true,
		},
	} {
		got := checkFiles(t, spec, c.logs, append(c.flags, "-json")...)
		require.Equal(t, exitBadInput, got.code, c.says)
		r := got.json(t)
		assert.Regexp(t, c.says, got.err)
		assert.Regexp(t, c.says, r.Error)
		assert.Equal(t, c.found, r.Requirements[0].Outcome == "violated", c.says)
		assert.Equal(t, "undecided", r.Requirements[1].Outcome, c.says)
	}
}

func TestAPipeIsNotSorted(t *testing.T) {
	got := stlcheck("t,n,v\n0,x,1\n1,x,1\n0,y,1\n", timed("-period", "1s", "-long", "n,v", "-e", "always x == y", "-")...)
	assert.Equal(t, exitBadInput, got.code)
	assert.Regexp(t, "line 4: time runs backwards.*save the log", got.err)
}

func TestLogsSortedByKeyAreMerged(t *testing.T) {
	got := checkFiles(t, "period 1s\nrequire r: always x < y", files{
		"a.csv": "t,id,x\n0,a,1\n1,a,1\n0,b,1\n1,b,7\n", "b.csv": "t,id,y\n0,b,5\n1,b,5\n0,a,9\n1,a,9\n",
	}, timed("-by", "id", "-json")...).json(t)
	require.Len(t, got.Keys, 2)
	assert.Equal(t, []string{"TT", "TF"}, []string{got.Keys[0].Requirements[0].Ribbon, got.Keys[1].Requirements[0].Ribbon})
}

// following returns the declarations that some advice proposes with no condition.
func following(advice string) (declarations string) {
	for _, match := range regexp.MustCompile(`: declare “(signal [^”]*)”`).FindAllStringSubmatch(advice, -1) {
		declarations += match[1] + "\n"
	}
	return declarations
}

func TestAdviceSettlesASparseLogButNotAnOutage(t *testing.T) {
	const spec = "period 1s\nrequire r: always x < 50 + y\n"
	every := func(step, outage int) string {
		return "t,x,y\n" + rows(10*step+1, func(i int) string {
			x := ""
			if i%step == 0 {
				x = fmt.Sprint(i / step)
			}
			return fmt.Sprintf("%d,%s,%d", i+outage*min(i/(5*step+1), 1), x, i)
		})
	}
	for _, c := range []struct {
		log, says string
		settled   int
	}{
		{every(2, 0), "signal x: hold 2s", exitPassed},
		{every(60, 0), "signal x: hold 1min", exitPassed},
		{every(2, 199), "x has no sample for 3m20s after line 12", exitUndecided},
		{every(1, 199), "x has no sample for 3m19s after line 7", exitUndecided},
		{every(1, 6), "x has no sample for 6s", exitUndecided},
		{"t,x,y\n0,1,1\n1,1,1\n200,1,1\n", "always not missing(x)", exitUndecided},
		{"t,x,y\n0,1,1\n1,,1\n", "signal x: hold 2s", exitPassed},
	} {
		got := checkFiles(t, spec, files{"log.csv": c.log}, inSeconds...)
		require.Equal(t, exitUndecided, got.code, got)
		assert.Contains(t, got.out, c.says)
		if c.settled == exitUndecided {
			assert.NotContains(t, got.out, "event", "which would read the outage as 0, and pass it")
		}
		assert.NotContains(t, got.out, "hold”", "nothing here looks as if it were logged on change")
		assert.Equal(t, c.settled, checkFiles(t, spec+following(got.out), files{"log.csv": c.log}, inSeconds...).code, got.out)
	}
	got := checkFiles(t, spec, files{"log.csv": "t,x,y\n0,1,1\n10,6,2\n300,1,1\n"}, inSeconds...)
	assert.Contains(t, got.out, "only if it is logged on change, declare “signal x: hold”")
	assert.Empty(t, following(got.out))

	got = checkFiles(t, "period 1s\nrequire r: always eventually[0,60s] alive", files{"log.csv": "t,alive\n0,1\n1,1\n200,1\n"}, inSeconds...)
	assert.Contains(t, got.out, "declare “signal alive: event”")

	got = checkFiles(t, spec+"signal x: hold", files{"log.csv": "t,x,y\n0,1,1\n1,NaN,1\n2,,1\n"}, inSeconds...)
	assert.Equal(t, exitUndecided, got.code)
	assert.NotContains(t, got.out, "declare", "no declaration brings back a sample that says it is missing")
}

func TestDeclarationsWithoutTime(t *testing.T) {
	for spec, ribbon := range map[string]string{
		"":                                 "TUUF",
		"signal x: hold":                   "TTTF",
		"signal x: event":                  "TFFF",
		"period 1s\nsignal x: hold 1500ms": "TTUF",
	} {
		for _, log := range []string{"k,x\n0,1\n1,\n2,\n3,0\n", "{\"x\":1}\n{}\n{\"k\":2}\n{\"x\":0}\n"} {
			r := checkFiles(t, spec+"\nrequire r: always x", files{"log": log}, "-json").json(t)
			assert.Equal(t, ribbon, r.Requirements[0].Ribbon, spec)
		}
	}
	full := strings.Repeat("0,1\n", 50)
	got := stlcheck("k,x\n"+full+strings.Repeat("0,\n", 20)+full, "-e", "always x", "-")
	assert.Contains(t, got.out, "warning: x has no sample for 20 rows after line 51")
	assert.Contains(t, stlcheck("x\n1\n", "-hold", "1s", "-e", "always x", "-").err, "needs the time between rows")
}

func TestAPeriodIsPickedUnlessTheSpecCountsTicks(t *testing.T) {
	const log = "t,x\n0,1\n0.1,1\n0.2,1\n0.3,1\n0.4,1\n"
	for formula, says := range map[string]string{
		"always x":                     "so 100ms is picked",
		"always eventually[0,250ms] x": "so 50ms is picked",
		"always eventually[0,3ms] x":   "so 1ms is picked for samples that come about 100ms apart, with a -max-gap of 500ms",
	} {
		got := stlcheck(log, timed("-e", formula, "-")...)
		assert.Equal(t, exitPassed, got.code, got)
		assert.Contains(t, got.out, says)
	}
	for _, formula := range []string{"always next x", "always (prev x or x)", "always delta(x) < 1", "always[0,3] x", "always[2,1s] x"} {
		got := stlcheck(log, timed("-e", formula, "-")...)
		assert.Equal(t, exitBadInput, got.code, formula)
		assert.Contains(t, got.err, "-period", formula)
	}
	assert.Equal(t, exitUndecided, stlcheck("t,x\n0,1\n1,1\n2,1\n3,1\n203,1\n", timed("-e", "always x", "-")...).code, "an outage stays one")
	for spec, log := range map[string]string{
		"signal x: hold 2s\nrequire r: always not missing(x)":                           "t,x\n0,1\n5,1\n10,1\n15,1\n",
		"signal p: event\nsignal q: event\nrequire r: always (p -> eventually[0,1s] q)": "t,p,q\n0,1,\n1.1,,1\n60,1,\n60.5,,1\n",
	} {
		assert.Equal(t, exitViolated, checkFiles(t, spec, files{"log": log}, inSeconds...).code, "the period must not hide it: %s", spec)
	}
}

func TestWarningsReachEveryOutput(t *testing.T) {
	const log = "time,x,limit,mode\n0,1,0,Run\n1,1,0,Stop\n"
	for spec, says := range map[string]string{
		"require r: x > 0": "or use -always",
		"period 1s\nrequire r: always eventually[0,1] x": "-bound-unit",
		"period 1s\nrequire r: always once[0,1s] x":      "give it to -time",
		"const limit = 3\nrequire r: always x < limit":   "line 1, column 7",
		"require r: always (mode != \"RUN\" or x > 0)":   "was never",
		"require r: always (x > 5 -> mode == \"Run\")":   "never held",
	} {
		page := tempFile(t, "page.html", "")
		text, data := checkFiles(t, spec, files{"log": log}, "-html", page), checkFiles(t, spec, files{"log": log}, "-json", "-strict")
		assert.Equal(t, [2]int{exitPassed, exitUndecided}, [2]int{text.code, data.code}, spec)
		for _, output := range []string{text.out, data.out, readFile(t, page)} {
			assert.Equal(t, 1, strings.Count(output, says), "%s in %.2000s", says, output)
		}
	}
	assert.Equal(t, exitPassed, checkFiles(t, "require r: always (missing(mode) or x > 0)", files{"log": log}, "-strict").code)
}

func TestHintsAtAnotherCommand(t *testing.T) {
	const spec = "period 1s\nrequire r: always gps.z < 5"
	for says, logs := range map[string]files{
		"give their columns to -long":    {"a.csv": "t,_field,_value\n0,gps.z,1\n"},
		`there are "my_gps.z", "baro.z"`: {"baro.csv": "t,z\n0,1\n", "my_gps.csv": "t,z\n0,1\n"},
		"no signal of the spec, but":     {"gps.csv": "t,z\n60,1\n", "early.csv": "t,y\n0,1\n"},
	} {
		got := checkFiles(t, spec, logs, inSeconds...)
		assert.Contains(t, got.out+got.err, says)
	}
	got := checkFiles(t, spec, files{"a.csv": "t,n,v\n0,gps.z,1\n1,GPS.Z,9\n"}, timed("-long", "n,v")...)
	assert.Contains(t, got.out, `the rows named "GPS.Z" are not read`)
}
