package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func gzipped(t *testing.T, text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err := w.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return b.String()
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func TestEveryFormOfALogGivesTheSameResult(t *testing.T) {
	const (
		log   = "on,oven.°C\n1,1.5\n0,9.25\n1,3.5\n1,\n"
		lines = `{"on":true,"oven":{"°C":1.5}}
{"on":false,"oven":{"°C":9.25},"note":"hot"}
{"oven":{"°C":3.5},"on":true}
{"on":true,"oven":{"°C":null}}
`
	)
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(log) }
	for name, form := range map[string]string{
		"CSV":                log,
		"TSV":                replace(",", "\t"),
		"JSON Lines":         lines,
		"gzipped CSV":        gzipped(t, log),
		"gzipped JSON Lines": gzipped(t, lines),
		"BOM":                "\ufeff" + log,
		"UTF-16LE":           inUTF16(binary.LittleEndian, log),
		"UTF-16BE":           inUTF16(binary.BigEndian, log),
		"Windows-1252":       replace("°", "\xb0"),
		"CRLF":               replace("\n", "\r\n"),
		"no last newline":    strings.TrimSuffix(log, "\n"),
		"decimal commas":     replace("oven.", "oven.", ",", ";", ".", ","),
		"quotes":             `"` + strings.TrimSuffix(replace(",", `","`, "\n", "\"\n\""), `"`),
		"spaces":             replace(",", " , "),
		"# before header":    "# " + log,
		"title lines":        "Oven test\nRun 4, by night\n\n" + log,
		"empty rows":         replace("\n", "\n\n"),
		"true and false":     replace("\n1,", "\nTRUE,", "\n0,", "\nfalse,"),
		"on and off":         replace("\n1,", "\non,", "\n0,", "\nOff,"),
		"letter case":        replace("on,oven", "ON,Oven"),
		"NaN":                replace(",\n", ",NaN\n"),
		"NA":                 replace(",\n", ",NA\n"),
		"null":               replace(",\n", ",null\n"),
		"unused text":        replace("\n", ",remark\n"),
	} {
		t.Run(name, func(t *testing.T) {
			for _, path := range []string{"-", tempFile(t, "log", form)} {
				got := stlcheck(form, "-json", "-e", "always (on -> `oven.°C` < 3)", path)
				require.Equal(t, exitViolated, got.code, got)
				r := got.json(t).Requirements[0]
				assert.Equal(t, "TTFU", r.Ribbon)
				assert.Equal(t, -0.5, r.Margin["hi"])
			}
		})
	}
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

func TestTime(t *testing.T) {
	ms := []string{"-time-unit", "ms"}
	for _, c := range []struct {
		name, log    string
		flags        []string
		code         int
		ribbon, says string
	}{
		{"jitter", "0,1\n140,1\n160,0\n340,1\n", ms, 1, "TTFT", ""},
		{"hold", "10,1\n10.2,0\n10.5,1\n", []string{"-time-unit", "s"}, 1, "TTFFFT", ""},
		{"dates", "2024-03-01T10:00:00Z,1\n2024-03-01T10:00:00.2Z,0\n", nil, 1, "TTF", ""},
		{"gap", "0,1\n800,1\n", ms, 3, "TUUUUUUUT", "-max-gap"},
		{"-max-gap", "0,1\n800,1\n", append([]string{"-max-gap", "1s"}, ms...), 0, "TTTTTTTTT", ""},
		{"shared tick", "0,1\n10,1\n100,1\n", ms, 0, "TT", ""},
		{"shared and broken", "0,1\n10,0\n100,1\n", ms, 1, "FT", "period"},
		{"shared and empty", "0,\n10,1\n20,\n200,1\n", ms, 3, "TUT", "hold"},
		{"no unit", "0,1\n0.1,1\n", nil, 0, "TT", "-time-unit"},
		{"backwards", "0,1\n200,1\n100,1\n", ms, 2, "", "line 4"},
		{"wild", "0,1\n1700000000000000,1\n", ms, 2, "", "line 3"},
	} {
		got := stlcheck("t,p\n"+c.log, append([]string{"-json", "-time", "t", "-period", "100ms", "-e", "always p", "-"}, c.flags...)...)
		require.Equal(t, c.code, got.code, "%s: %v", c.name, got)
		r := got.json(t)
		said := r.Error + strings.Join(r.Warnings, "")
		assert.Contains(t, said, c.says, c.name)
		assert.NotRegexp(t, "With[A-Z]", said, "advice names flags, not the library's options")
		if c.code != exitBadInput {
			assert.Equal(t, c.ribbon, r.Requirements[0].Ribbon, c.name)
		}
	}
}
