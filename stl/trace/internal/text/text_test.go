package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// allLines returns the lines that are left, and the error after them.
func allLines(lines *Lines) ([]string, error) {
	var all []string
	for {
		line, err := lines.Next()
		if err != nil {
			return all, err
		}
		all = append(all, string(line))
	}
}

func TestLinesEndInAnyWay(t *testing.T) {
	const input = "a\nb\r\nc\r\r\n\nd"
	for _, r := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
		lines := NewLines(r)
		got, err := allLines(lines)
		assert.Equal(t, io.EOF, err)
		assert.Equal(t, []string{"a", "b", "c", "", "", "d"}, got)
		assert.EqualValues(t, 6, lines.Number())
	}
}

func TestLinesGiveNoPartOfALineAfterAFailedRead(t *testing.T) {
	got, err := allLines(NewLines(io.MultiReader(strings.NewReader("1\n23"), iotest.ErrReader(errors.New("unplugged")))))
	assert.Equal(t, []string{"1"}, got)
	assert.EqualError(t, err, "line 2: unplugged")
}

func TestLinesUpToTheLimit(t *testing.T) {
	longest := strings.Repeat("a", MaxRow)
	got, err := allLines(NewLines(strings.NewReader(longest + "\n" + longest + "a\n")))
	assert.Len(t, got, 1)
	assert.ErrorContains(t, err, "line 2: the row is longer")
}

func TestUnreadLinesComeAgainWithTheirNumbers(t *testing.T) {
	lines := NewLines(strings.NewReader("a\nb\nc"))
	expect := func(want string, number int64, unended bool) {
		t.Helper()
		line, err := lines.Next()
		require.NoError(t, err)
		assert.Equal(t, want, string(line))
		assert.Equal(t, number, lines.Number())
		assert.Equal(t, unended, lines.Unended())
	}
	expect("a", 1, false)
	lines.UnreadLast()
	expect("a", 1, false)
	expect("b", 2, false)
	expect("c", 3, true)
	lines.Unread([]byte("b\nc\n"))
	expect("b", 2, false)
	expect("c", 3, true)
}

func TestDecode(t *testing.T) {
	gzipped := func(text string) string {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := io.WriteString(w, text)
		require.NoError(t, errors.Join(err, w.Close()))
		return packed.String()
	}
	decode := func(saved string) (string, error) {
		r, err := Decode(strings.NewReader(saved))
		if err != nil {
			return "", err
		}
		decoded, err := io.ReadAll(r)
		return string(decoded), err
	}
	for name, saved := range map[string]string{
		"plain":                 "xy",
		"UTF-16LE with a mark":  "\xff\xfex\x00y\x00",
		"UTF-16BE with no mark": "\x00x\x00y",
		"padded gzip members":   gzipped("x") + "\x00\x00" + gzipped("y") + "\x00",
	} {
		got, err := decode(saved)
		assert.NoError(t, err, name)
		assert.Equal(t, "xy", got, name)
	}
	for want, saved := range map[string]string{
		"gzipped twice": gzipped(gzipped("xy")),
		"cut short":     gzipped("xy")[:15],
		"zstd":          "\x28\xb5\x2f\xfd",
	} {
		_, err := decode(saved)
		assert.ErrorContains(t, err, want)
	}
}

func TestTrim(t *testing.T) {
	for written, want := range map[string]string{
		"":                 "",
		"a b":              "a b",
		" \ta\u00a0":       "a",
		"\ufeffa":          "a",
		"\xa0h\xf6h\xa0\t": "höh",
	} {
		assert.Equal(t, want, string(Trim([]byte(written))), "%q", written)
	}
}
