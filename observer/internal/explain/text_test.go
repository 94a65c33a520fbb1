package explain_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/stl"
)

func TestTextIsOneLineWithoutComments(t *testing.T) {
	f := stl.MustParse("`a  #b` > 1 # why\n  and mode == \"x  #y\"")
	assert.Equal(t, "`a  #b` > 1 and mode == \"x  #y\"", explain.Text(f))
}

func TestTextOfAnExpansionKeepsWhatTheUserWrote(t *testing.T) {
	assert.Equal(t, "prev not x>1", explain.Text(stl.Prev(stl.Not(stl.MustParse("x>1")))))
}

func TestShorten(t *testing.T) {
	fits := strings.Repeat("é", 101)
	assert.Equal(t, fits, explain.Shorten(fits))
	assert.Equal(t, strings.Repeat("é", 50)+"…"+strings.Repeat("é", 49)+"z", explain.Shorten(fits+"z"))
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		x              float64
		exact, rounded string
	}{
		{math.Copysign(0, -1), "0", "0"},
		{math.Inf(1), "+∞", "+∞"},
		{math.Inf(-1), "-∞", "-∞"},
		{math.NaN(), "NaN", "NaN"},
		{0.30000000000000004, "0.30000000000000004", "0.3"},
		{123456789012, "123456789012", "123456789012"},
		{-1e-5, "-1e-05", "-1e-05"},
		{1e15, "1e+15", "1e+15"},
	} {
		assert.Equal(t, c.exact, explain.Exact(c.x))
		assert.Equal(t, c.rounded, explain.Rounded(c.x))
	}
}

func TestTextFromALogCannotControlATerminal(t *testing.T) {
	assert.Equal(t, "a\uFFFD[2J\uFFFDb", explain.Sanitize("a\x1b[2J\u202eb"))
	assert.Equal(t, `"a\x1b", "b\""`, explain.QuoteTexts([]string{"a\x1b", `b"`}))
}
