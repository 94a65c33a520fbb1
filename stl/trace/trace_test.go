package trace

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// An outcome is all that a Reader says about a log. Ticks are written as "1 2|3 NaN".
type outcome struct {
	ticks, err string
	lines      []int64
	warnings   []string
}

// readAll reads a log with a Reader. The signals are separated by spaces.
func readAll(r io.Reader, signals string, opts ...Option) outcome {
	reader, err := NewReader(r, strings.Fields(signals), opts...)
	if err != nil {
		return outcome{err: err.Error()}
	}
	return drain(reader)
}

const mostTicks = 2000

// A tickReader is a Reader of this or an earlier release.
type tickReader interface {
	Read() ([]float64, error)
	Line() int64
	Warnings() []string
}

// drain reads to the end of a log, or up to mostTicks.
func drain(reader tickReader) (o outcome) {
	var ticks []string
	for len(ticks) < mostTicks {
		tick, err := reader.Read()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				o.err = err.Error()
			}
			break
		}
		ticks = append(ticks, strings.Trim(fmt.Sprint(tick), "[]"))
		o.lines = append(o.lines, reader.Line())
		clear(tick) // The caller may write to it.
	}
	o.ticks = strings.Join(ticks, "|")
	o.warnings = reader.Warnings()
	return o
}

// An example is a log and what must come of it. The error and the one warning are given in part.
type example struct {
	log, signals        string // the signals are "x y" unless given
	time, columns       string // for readRows, if given
	opts                []Option
	ticks, err, warning string
	lines               []int64
}

// run checks each example, and that it reads the same when its bytes come one at a time.
func run(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, e := range examples {
		t.Run(name, func(t *testing.T) {
			if e.signals == "" {
				e.signals = "x y"
			}
			read := func(r io.Reader) outcome {
				if e.columns != "" {
					return readRows(r, e.time, e.columns, e.opts...)
				}
				return readAll(r, e.signals, e.opts...)
			}
			got := read(strings.NewReader(e.log))
			assert.Equal(t, e.ticks, got.ticks)
			if assert.Equal(t, e.err != "", got.err != "", got.err) {
				assert.Contains(t, got.err, e.err)
			}
			if e.warning == "" {
				assert.Empty(t, got.warnings)
			} else if assert.Len(t, got.warnings, 1) {
				assert.Contains(t, got.warnings[0], e.warning)
			}
			if e.lines != nil {
				assert.Equal(t, e.lines, got.lines)
			}
			assert.Equal(t, got, read(iotest.OneByteReader(strings.NewReader(e.log))), "a byte at a time")
		})
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	if err := errors.Join(err, w.Close()); err != nil {
		panic(err)
	}
	return packed.String()
}

func utf16(text string, order unicode.Endianness, bom unicode.BOMPolicy) string {
	encoded, err := unicode.UTF16(order, bom).NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return encoded
}

func TestEncodings(t *testing.T) {
	for format, log := range map[string]string{
		"csv":  "höhe€,y\n1.5,2\n3,4\n",
		"json": "\n" + `{"höhe€":1.5,"y":2}` + "\n" + `{"höhe€":3,"y":4}` + "\n",
	} {
		examples := map[string]example{}
		for name, saved := range map[string]string{
			"BOM":                  "\ufeff" + log,
			"CRLF":                 strings.ReplaceAll(log, "\n", "\r\n"),
			"CR":                   strings.ReplaceAll(log, "\n", "\r"),
			"Windows-1252":         strings.NewReplacer("ö", "\xf6", "€", "\x80").Replace(log),
			"decomposed accents":   strings.ReplaceAll(log, "ö", "o\u0308"),
			"UTF-16LE":             utf16(log, unicode.LittleEndian, unicode.UseBOM),
			"UTF-16BE":             utf16(log, unicode.BigEndian, unicode.UseBOM),
			"UTF-16LE without BOM": utf16(log, unicode.LittleEndian, unicode.IgnoreBOM),
			"UTF-16BE without BOM": utf16(log, unicode.BigEndian, unicode.IgnoreBOM),
			"gzip":                 gzipped(log),
			"gzip and zeros":       gzipped(log[:15]) + "\x00" + gzipped(log[15:]) + strings.Repeat("\x00", 10240),
			"gzip in members":      gzipped(log[:15]) + gzipped("") + gzipped(log[15:]),
			"gzipped UTF-16":       gzipped(utf16(log, unicode.LittleEndian, unicode.UseBOM)),
		} {
			examples[format+" "+name] = example{log: saved, signals: "höhe€ y", ticks: "1.5 2|3 4", lines: []int64{2, 3}}
		}
		run(t, examples)
	}
	run(t, map[string]example{
		"workbook": {log: "PK\x03\x04....", err: "save it as CSV"},
		"UTF-32":   {log: "\xff\xfe\x00\x00x\x00\x00\x00", err: "UTF-32"},
		"garbage after zeros": {log: gzipped("x,y\n1,2\n") + "\x00\x003,4\n", ticks: "1 2",
			err: "line 3: the gzip stream"},
		"garbage after gzip": {log: gzipped("x,y\n1,2\n") + "3,4\n5,6\n7,8\n", ticks: "1 2",
			err: "line 3: the gzip stream"},
	})
}

func TestAFailedReadIsNotBlamedOnGzip(t *testing.T) {
	log := io.MultiReader(strings.NewReader(gzipped("x\n1\n")), iotest.ErrReader(errors.New("unplugged")))
	assert.Equal(t, "line 3: unplugged", readAll(log, "x").err)
}

func TestCutGzipNeverEndsQuietlyOrGivesPartOfARow(t *testing.T) {
	packed := gzipped("x,y\n1,1234\n2,5678\n3,9012\n")
	for n := 2; n < len(packed); n++ {
		got := readAll(strings.NewReader(packed[:n]), "x y")
		assert.Contains(t, got.err, "cut short", n)
		assert.Contains(t, []string{"", "1 1234", "1 1234|2 5678", "1 1234|2 5678|3 9012"}, got.ticks)
	}
}

func TestErrorsAreWrappedAndStay(t *testing.T) {
	broken := errors.New("unplugged")
	reader, err := NewReader(io.MultiReader(strings.NewReader("x\n1\n23"), iotest.ErrReader(broken)), []string{"x"})
	require.NoError(t, err)
	assert.Equal(t, outcome{ticks: "1", lines: []int64{2}, err: "line 3: unplugged"}, drain(reader))
	_, err = reader.Read()
	require.ErrorIs(t, err, broken)

	reader, err = NewReader(strings.NewReader("x\n1\noops\n2\n"), []string{"x"})
	require.NoError(t, err)
	assert.Equal(t, drain(reader).err, drain(reader).err)

	// This reader fails once, while the encoding is being sniffed.
	assert.Contains(t, readAll(iotest.TimeoutReader(iotest.OneByteReader(strings.NewReader("x\n1\n"))), "x").err, "timeout")
}

// A pipe has nothing more for now: reading past its text would block.
type pipe struct {
	t *testing.T
	bytes.Buffer
}

func (p *pipe) Read(b []byte) (int, error) {
	require.NotZero(p.t, p.Len(), "the reader waits for input that it does not need")
	return p.Buffer.Read(b)
}

func TestLivePipe(t *testing.T) {
	encodings := map[string]func(string) string{
		"plain":  func(s string) string { return s },
		"CR":     func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"UTF-16": func(s string) string { return utf16(s, unicode.LittleEndian, unicode.IgnoreBOM) },
		"gzip":   gzipped,
	}
	logs := map[string][]string{ // what NewReader needs, and then what each Read does
		"one column": {"x\n", "0\n", "1\n"},
		"semicolons": {"title\nt;x\n", "0;0\n", "1,000;1,000\n"},
		"spaces":     {"t x\n0 0\n", "", "1 1\n"},
		"json":       {`{"t":0,"x":0}` + "\n", "", `{"t":1,"x":1}` + "\n"},
	}
	for encoding, encode := range encodings {
		for name, parts := range logs {
			t.Run(name+" "+encoding, func(t *testing.T) {
				var opts []Option
				if name != "one column" {
					opts = append(opts, WithTime("t", time.Second))
				}
				p := &pipe{t: t}
				p.WriteString(encode(parts[0]))
				reader, err := NewReader(p, []string{"x"}, opts...)
				require.NoError(t, err)
				for i, part := range parts[1:] {
					p.WriteString(encode(part))
					tick, err := reader.Read()
					require.NoError(t, err)
					assert.Equal(t, []float64{float64(i)}, tick)
				}
			})
		}
	}
	p := &pipe{t: t}
	p.WriteString("a,b\n1,2\n")
	assert.Contains(t, readAll(p, "x").err, `no column "x"`)
}

// An endless reader repeats its byte for ever.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestLimits(t *testing.T) {
	row := "1," + strings.Repeat("a", text.MaxRow-2)
	assert.Equal(t, "1|1", readAll(strings.NewReader("x,note\r\n"+row+"\r\n"+row), "x").ticks)
	assert.Equal(t, "line 2: the row is longer than the limit of 1 MiB", readAll(strings.NewReader("x,note\n"+row+"a\n"), "x").err)
	for _, c := range []struct {
		start string
		fill  endless
		err   string
	}{
		{"", 'a', "line 1: the row is longer than the limit of 1 MiB"},
		{"x,y\n1,\"", '\n', `line 2, column 2 ("y"): a quote opens, and the row grows past the limit of 1 MiB`},
		{"\"", '\n', "line 1: a quote opens and is not closed"},
		{"", '\n', "no header in the first 1000 lines"},
		{"title", '\n', `line 1: no column "x"; the columns are "title" (the search for a header gives up after 1000 lines)`},
	} {
		assert.Contains(t, readAll(io.MultiReader(strings.NewReader(c.start), c.fill), "x").err, c.err)
	}
	assert.Contains(t, readAll(strings.NewReader(`{"x":`+strings.Repeat("[", 5000)), "x").err, "limit of 1,000")
}

func TestOptions(t *testing.T) {
	run(t, map[string]example{
		"no period":      {opts: []Option{WithTime("t", 0)}, err: "period must be above 0"},
		"no column":      {opts: []Option{WithTime("", 1)}, err: "needs a name"},
		"bad unit":       {opts: []Option{WithTimeUnit(-1)}, err: "time unit must be above 0"},
		"bad gap":        {opts: []Option{WithMaxGap(0)}, err: "max gap must be above 0"},
		"any order":      {opts: []Option{WithAnyOrder()}, err: "is for NewRows"},
		"no names":       {opts: []Option{WithNames()}, err: "is empty"},
		"rows on a grid": {columns: "x", opts: []Option{WithTime("t", 1)}, err: "are for NewReader"},
		"rows, no time":  {columns: "x", opts: []Option{WithTimeUnit(1)}, err: "needs a time column"},
		"no time, gap":   {opts: []Option{WithMaxGap(1)}, err: "needs a time column"},
	})
}

func TestNilOptionIsAnError(t *testing.T) {
	_, err := NewReader(strings.NewReader("x\n1\n"), []string{"x"}, nil)
	require.EqualError(t, err, "an option is nil")
}
