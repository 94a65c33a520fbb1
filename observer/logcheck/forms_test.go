package logcheck

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"strings"
	"testing"
	"time"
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
	t.Parallel()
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
			const spec = "require r: always (on -> `oven.°C` < 3)"
			for _, got := range []outcome{checkPipe(spec, form), checkFiles(spec, files{"log": form})} {
				require.Equal(t, violated, got.ending, got)
				r := got.json(t).Requirements[0]
				assert.Equal(t, "TTFU", r.Ribbon)
				assert.Equal(t, -0.5, r.Margin["hi"])
			}
		})
	}
}

func TestTime(t *testing.T) {
	t.Parallel()
	ms := []Option{inMilliseconds}
	for _, c := range []struct {
		name, log    string
		options      []Option
		ending       ending
		ribbon, says string
	}{
		{"jitter", "0,1\n140,1\n160,0\n340,1\n", ms, violated, "TTFT", ""},
		{"hold", "10,1\n10.2,0\n10.5,1\n", []Option{inSeconds}, violated, "TTFFFT", ""},
		{"dates", "2024-03-01T10:00:00Z,1\n2024-03-01T10:00:00.2Z,0\n", []Option{inNoUnit}, violated, "TTF", ""},
		{"gap", "0,1\n800,1\n", ms, undecided, "TUUUUUUUT", "WithMaxGap"},
		{"longer max gap", "0,1\n800,1\n", append(ms, WithMaxGap(time.Second)), passed, "TTTTTTTTT", ""},
		{"shared tick", "0,1\n10,1\n100,1\n", ms, passed, "TT", ""},
		{"shared and broken", "0,1\n10,0\n100,1\n", ms, violated, "FT", "period"},
		{"shared and empty", "0,\n10,1\n20,\n200,1\n", ms, undecided, "TUT", "hold"},
		{"no unit", "0,1\n0.1,1\n", []Option{inNoUnit}, passed, "TT", "(WithTime)"},
		{"backwards", "0,1\n200,1\n100,1\n", ms, badInput, "", "line 4"},
		{"wild", "0,1\n1700000000000000,1\n", ms, badInput, "", "line 3"},
	} {
		got := checkPipe("period 100ms\nrequire r: always p", "t,p\n"+c.log, c.options...)
		require.Equal(t, c.ending, got.ending, "%s: %v", c.name, got)
		r := got.json(t)
		said := r.Error + strings.Join(r.Warnings, "")
		assert.Contains(t, said, c.says, c.name)
		assert.NotRegexp(t, `[ (]-[a-z]`, said, "advice to a Go caller names no flag")
		if c.ending != badInput {
			assert.Equal(t, c.ribbon, r.Requirements[0].Ribbon, c.name)
		}
	}
}
