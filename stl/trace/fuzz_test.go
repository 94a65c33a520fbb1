package trace

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

const separators = ",;\t|"

// FuzzReader checks that no log causes a panic or an unprintable message, that the outcome does not
// depend on how the bytes arrive, and that Reader and Rows agree.
func FuzzReader(f *testing.F) {
	for _, log := range []string{
		"t,x,y\n0,1.5,on\n1,-2,3\n,,\n# note\n9,,NaN\n",
		"n,x,y\na,1,2\nb,1.5,2\n # c,3,4\n\ufeffsum,5,6\n",
		"sep=;\r\ntitle\r\n# T;X;y;n\r\ns;m;;\r\n0,5;1,234;2;\"a\nb\"\r\n1,5;3,5;4;\r\n",
		"x\ty\tt\n1\t2\t01/02/2024 10:00:00\n3\t4\t01/02/2024 10:00:02\n",
		`{"t":"2024-03-05T10:00:00Z","x":1e3,"Y":null,"a":[{"b":"\u00e9"}]}` + "\n",
		gzipped("x,y\n1,2\n") + "\x00\x00",
		"# t x y\n 0  1  -\n 1  2  -nan(ind)\n",
		"\"x\",\"y\",\"t\"\n\"1\",9,\"a\",0 days 00:00:01\n",
		"X_Value\tt\tx\ty\tComment\n\t0\t1\t2\nChannels\t2\nX_Value\ty\tx\tt\n\t1\t2\t23:59:60\n",
		"#group,a\n,t,x,y\n,0,1,2\n\n#default,b\n,y,x,t\n,1,2,3\n",
		"[\n {\"t\":0, \"x\":1,\n  \"y\":\"}\\\"\"},{\"t\":1,\"x\":0x1F,\"y\":\"1,234.5\"}\n]\n[{\"x\":",
		"t,x,y\n-,-,-\n0,0x0A,1'234\nt,x,y,\n1,\"1,234,567\",2\n\nClosed at 12:00.\n(2 rows)\n",
		"t,x,y\n01-09-2025 23:00,1,2\n02-09-2025 00:00,1,2\n13-09-2025 00:00,1,2\n",
		"Date,t,x,y\n2026-03-02,10:00:00,1,2\n2026-03-03,10:00:02,3,4\n",
		"\x00\x05\x01\x02\x03\x04\x05\x06\xfe\x09",
		"0,1,2,\u202e\n1,9999,3,\x1b\n",
		"\xff\xfex\x00,\x00y\x00\n\x001\x00,\x002\x00",
	} {
		f.Add([]byte(log), false)
		f.Add([]byte(log), true)
	}
	f.Fuzz(func(t *testing.T, log []byte, timed bool) { checkConsistent(t, log, timed) })
}

// TestOddRows does the same on rows of awkward cells, which random bytes seldom make.
func TestOddRows(t *testing.T) {
	cell := rapid.SampledFrom([]string{
		"", "0", "1", "2", "3", "-4", "0.5", "0,5", "1.234", "1,234", "12345678901234567.5", "12345678901234567,5",
		" 1", `"1"`, `"`, "\"a\nb\"", "#", "# 1", "#N/A", "x", "y", "t", "n", "sum", "m", "on", "\ufeff",
		"```", "-", "\u202e",
	})
	rapid.Check(t, func(t *rapid.T) {
		separator := string(rapid.SampledFrom([]rune(separators+" ")).Draw(t, "separator"))
		start := strings.Join(rapid.Permutation([]string{"t", "x", "y", "n"}).Draw(t, "header"), separator) +
			strings.ReplaceAll("\n0,0,0,0\n", ",", separator)
		for range 10 {
			log := start
			for range 2 {
				row := []string{"1", "1", "1", "1"}
				for range rapid.IntRange(1, 3).Draw(t, "odd cells") {
					row[rapid.IntRange(0, 3).Draw(t, "column")] = cell.Draw(t, "cell")
				}
				log += strings.Join(row, separator) + "\n"
			}
			checkConsistent(t, []byte(log), rapid.Bool().Draw(t, "timed"))
		}
	})
}

var fuzzPattern = regexp.MustCompile(`(?P<t>[^,]*),(?P<x>[^,]*)(,(?P<y>[^,]*))?`)

func checkConsistent(t require.TestingT, log []byte, timed bool) {
	var opts []Option
	if timed {
		opts = append(opts, WithTime("t", time.Second))
	}
	// In a log that can seek, a later date may settle an earlier one. So that result may differ.
	checkPrintable(t, readAll(bytes.NewReader(log), "x y", opts...))
	got := readAll(bytes.NewBuffer(log), "x y", opts...)
	require.True(t, got.ticks != "" || got.err != "", "neither a tick nor an error")
	require.IsNonDecreasing(t, got.lines)
	require.Equal(t, got, readAll(iotest.OneByteReader(bytes.NewReader(log)), "x y", opts...))
	checkPrintable(t, got)

	timeColumn := ""
	if timed {
		timeColumn = "t"
	} else if numbers := readRows(bytes.NewReader(log), "", "x y"); len(got.lines) < mostTicks {
		numbers.ticks = strings.ReplaceAll(numbers.ticks, "_", "NaN")
		require.Equal(t, got, numbers)
	}
	for _, opts := range [][]Option{
		{WithAnyOrder()},
		{WithNames("t", "x", "y", "n"), WithMissing("9999", "#")},
		{WithPattern(fuzzPattern), WithDates("mdy")},
	} {
		got := readRows(bytes.NewBuffer(log), timeColumn, "x? y' y# n'?", opts...)
		require.Equal(t, got, readRows(iotest.OneByteReader(bytes.NewReader(log)), timeColumn, "x? y' y# n'?", opts...))
		require.IsNonDecreasing(t, got.lines) // The rows of a JSON array may share a line.
		checkPrintable(t, got)
	}
}

func checkPrintable(t require.TestingT, o outcome) {
	said := o.err + strings.Join(o.warnings, " ")
	unprintable := func(r rune) bool { return !strconv.IsPrint(r) }
	require.True(t, utf8.ValidString(said) && !strings.ContainsFunc(said, unprintable), "%q", said)
}

func TestReadsWhatTheStandardLibraryWrites(t *testing.T) {
	note := rapid.OneOf(rapid.String(), rapid.StringOf(rapid.RuneFrom([]rune("\",;\t\r\n #1x\\{"))))
	rapid.Check(t, func(t *rapid.T) {
		var table, objects bytes.Buffer
		w := csv.NewWriter(&table)
		w.Comma = rapid.SampledFrom([]rune(separators)).Draw(t, "separator")
		w.UseCRLF = rapid.Bool().Draw(t, "CRLF")
		records := [][]string{{"x", "note", "y"}}
		var want []string
		for range rapid.IntRange(1, 10).Draw(t, "rows") {
			x := rapid.Float64().Draw(t, "x")
			y := rapid.IntRange(-9, 9).Draw(t, "y")
			text := note.Draw(t, "note")
			records = append(records, []string{fmt.Sprint(x), text, fmt.Sprint(y)})
			object := map[string]any{"x": x, "y": y, "note": map[string]any{text: []string{text}}}
			require.NoError(t, json.NewEncoder(&objects).Encode(object))
			want = append(want, fmt.Sprint(x, y))
		}
		require.NoError(t, w.WriteAll(records))
		for _, log := range []*bytes.Buffer{&table, &objects} {
			got := readAll(log, "x y")
			require.Empty(t, got.err)
			require.Equal(t, strings.Join(want, "|"), got.ticks)
		}
	})
}
