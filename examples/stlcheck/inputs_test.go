package main

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
)

// timed adds the flags for timestamps in seconds, in the column t.
func timed(flags ...string) []string { return append(flags, "-time", "t", "-time-unit", "s") }

func inUTF16(order binary.AppendByteOrder, text string) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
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

func TestEveryFormOfASpecGivesTheSameResult(t *testing.T) {
	spec := strings.ReplaceAll(readFile(t, "lift.stl"), "\r", "")
	want := stlcheck("", "lift.stl", "lift.csv")
	for _, form := range []string{"\ufeff" + spec, strings.ReplaceAll(spec, "\n", "\r\n"), inUTF16(binary.LittleEndian, spec)} {
		assert.Equal(t, want, stlcheck("", tempFile(t, "spec.stl", form), "lift.csv"))
	}
}

func TestAFaultyLogKeepsWhatWasFound(t *testing.T) {
	for _, c := range []struct {
		log   string
		ticks int64
		says  []string
	}{
		{"t,x\n0,5\n1,oops\n", 1, []string{"line 3", "column", "oops"}},
		{"t,x\n0,5\n1\n2,1\n", 1, []string{"line 3"}},
		{`{"x":5}` + "\n" + `{"x":` + "\n", 1, []string{"line 2"}},
		{"x,x\n5,5\n", 0, []string{"line 1", "column"}},
		{"t,x\n", 0, []string{"no rows"}},
		{"", 0, []string{"empty"}},
	} {
		path := tempFile(t, "log", c.log)
		text, data := stlcheck("", "-e", "always x < 2", path), stlcheck("", "-json", "-e", "always x < 2", path)
		assert.Equal(t, [2]int{exitBadInput, exitBadInput}, [2]int{text.code, data.code}, c.log)
		assert.Equal(t, c.ticks > 0, strings.Contains(text.out, "1 violation"), c.log)

		r := data.json(t)
		assert.Equal(t, [2]int64{c.ticks, c.ticks}, [2]int64{r.Ticks, r.Requirements[0].Violations}, c.log)
		assert.NotEqual(t, "held", r.Requirements[0].Outcome, c.log)
		for _, words := range c.says {
			assert.Contains(t, text.err, words)
			assert.Contains(t, r.Error, words)
		}
	}
}

func TestAdviceNamesFlags(t *testing.T) {
	const spec = "period 1s\nrequire r: always x < 5"
	for _, c := range []struct {
		says, log string
		flags     []string
	}{
		{says: "or give -hold 2s", log: "t,x\n0,1\n1,\n2,1\n", flags: timed()},
		{says: "give the unit (-time-unit)", log: "t,x\n0,1\n", flags: []string{"-time", "t"}},
		{says: "its unit (-time-unit)", log: "t,x\n0,1\n1700000000,1\n", flags: timed()},
		{says: "give their columns to -long", log: "t,name,value\n0,x,1\n", flags: timed()},
		{says: "under -long, letter case", log: "t,n,v\n0,x,1\n0,X,1\n", flags: timed("-long", "n,v")},
		{says: "(-names)", log: "1,2\n3,4\n"},
		{says: "(-missing)", log: "x\n1\nhigh\n"},
		{says: "-by id is the right column, or raise -memory", log: manyKeys(), flags: []string{"-by", "id", "-memory", "1MiB"}},
	} {
		got := checkFiles(t, spec, files{"log": c.log}, c.flags...)
		assert.Contains(t, got.out+got.err, c.says)
		assert.NotRegexp(t, "With[A-Z]|WriteJSON", got.out+got.err)
	}
}

func manyKeys() string {
	return "id,x\n" + rows(1000, func(i int) string { return fmt.Sprintf("%d,9", i) })
}

// rows returns n lines of a log.
func rows(n int, row func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(row(i) + "\n")
	}
	return b.String()
}
