package cell

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

func TestScan(t *testing.T) {
	// Each cell is scanned from its second byte. What is wanted is the value and what follows it.
	for written, want := range map[string]string{
		"|-12.5|7":             "-12.5 |7",
		"|1.5e-7|":             "1.5e-07 |",
		"|1e5":                 "1 e5",
		"|1,5":                 "1 ,5",
		"|0.12345678901234567": "0.12345678901234566 ",
		"|12345678901234567":   "refused",
		"|1e+999":              "refused",
		"|-.":                  "refused",
		"|":                    "refused",
	} {
		got := "refused"
		if value, end, ok := Scan([]byte(written), 1, '.'); ok {
			got = fmt.Sprint(value, " ", written[end:])
		}
		assert.Equal(t, want, got, written)
	}
}

// readRow reads cells that are separated by spaces. It returns their values, or the error, and any warnings.
func readRow(semicolons bool, row string) string {
	var warnings message.Warnings
	numbers := NewNumbers([]string{"9999", "?"}, &warnings)
	numbers.Semicolons = semicolons
	var values []float64
	for _, written := range strings.Fields(row) {
		value, err := numbers.Read([]byte(written), message.Line(1))
		if err != nil {
			return err.Error()
		}
		values = append(values, value)
	}
	if err := numbers.CheckMark(); err != nil {
		return err.Error()
	}
	return fmt.Sprint(values, append(warnings.Sentences(), numbers.MarkWarnings()...))
}

func TestRead(t *testing.T) {
	for row, want := range map[string]string{
		"+1 \u22122 .5E1":             "[1 -2 5] []",
		"On NO -Inf 1.#INF00":         "[1 0 -Inf +Inf] []",
		"n/a -nan(ind) ? 9999 9999.0": "[NaN NaN NaN NaN NaN] []",
		"9007199254740992":            "[9.007199254740992e+15] []",
		"9007199254740993":            "had more digits than a float64 holds",
		"1.234":                       "[1.234] []",
		"1,234":                       "could be 1.234 or 1234",
		"1,234 0,5":                   "[1.234 0.5] []",
		"0,5 0.5":                     "does not have the decimal mark",
		"1.234.567.890":               "has thousands separators",
		"1e999":                       "too large",
		"0x1G":                        "is not a number",
	} {
		assert.Contains(t, readRow(false, row), want, row)
	}
	assert.Contains(t, readRow(true, "1.234"), "was read as the decimal 1.234")
	assert.Equal(t, "[1.234 0.5] []", readRow(true, "1,234 0,5"))
}

func TestWhatACellLooksLike(t *testing.T) {
	type looks struct{ missing, sample, value, label bool }
	for written, want := range map[string]looks{
		"":         {missing: true, sample: true},
		"NA":       {missing: true, sample: true},
		"1,5":      {sample: true, value: true},
		"off":      {sample: true, value: true},
		"10:00:00": {value: true},
		"5 m":      {label: true},
		"1e":       {label: true},
	} {
		c := []byte(written)
		got := looks{missing: IsMissing(c), sample: IsSample(c), value: IsValue(c), label: IsLabel(c)}
		assert.Equal(t, want, got, written)
	}
}

func TestDurationIsExact(t *testing.T) {
	for written, want := range map[string]time.Duration{
		"1700000000.000000001": 1700000000*time.Second + 1,
		"1.7e9":                1700000000 * time.Second,
		"0.0000000014":         1,
		"-0.0000000015":        -2,
		"1e-99999999999":       0,
	} {
		numeral, ok := ParseNumeral([]byte(written))
		require.True(t, ok, written)
		got, fits := numeral.Duration(time.Second)
		assert.True(t, fits, written)
		assert.Equal(t, want, got, written)
	}
	numeral, _ := ParseNumeral([]byte("1e10"))
	_, fits := numeral.Duration(time.Second)
	assert.False(t, fits)
}
