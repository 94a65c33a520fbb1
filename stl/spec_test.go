package stl_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

// landing uses every statement of the format. It must read the same in every release.
const landing = `# Höhe in metres.
period 20ms
const max_sink = 3
const floor = -0.5
const grace = 100ms
let height = alt - floor
let landed = height < 0.1
let armed = switch

require soft_landing:
    always (landed  # on the ground
        -> sink_rate < max_sink)
require landed: eventually[grace,90s] landed and armed require p: period > armed
`

func summary(t *testing.T, text string, opts ...stl.Option) string {
	spec, err := stl.ParseSpec(text, opts...)
	require.NoError(t, err)
	lines := []string{fmt.Sprint(spec.Period, spec.Signals())}
	for _, r := range spec.Requirements {
		lines = append(lines, fmt.Sprintf("%s, line %d: %v", r.Name, r.Formula.Origin().Line, r.Formula))
	}
	return strings.Join(lines, "\n")
}

func TestSpec(t *testing.T) {
	assert.Equal(t, `20ms [alt period sink_rate switch]
soft_landing, line 11: always (alt - -0.5 < 0.1 -> sink_rate < 3)
landed, line 13: eventually[5,4500] alt - -0.5 < 0.1 and switch
p, line 13: period > switch`, summary(t, landing))
}

func TestOptionsOverrideTheSpec(t *testing.T) {
	got := summary(t, landing, stl.WithPeriod(100*time.Millisecond), stl.WithConst("max_sink", 2))
	assert.Contains(t, got, "100ms [")
	assert.Contains(t, got, "sink_rate < 2)")
	assert.Contains(t, got, "eventually[1,900]")

	_, err := stl.ParseSpec(landing, stl.WithConst("grace", 2))
	assert.ErrorContains(t, err, "grace is a duration")
	_, err = stl.ParseSpec(landing, stl.WithConst("height", 2))
	assert.ErrorContains(t, err, "height is defined twice")
}

func TestSpecReadsTheSameHoweverItIsSaved(t *testing.T) {
	inUTF16 := func(order binary.ByteOrder) string {
		text, err := binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+landing)))
		require.NoError(t, err)
		return string(text)
	}
	for _, saved := range []string{
		"\ufeff" + landing,
		strings.ReplaceAll(landing, "\n", "\r\n"),
		strings.ReplaceAll(landing, "\n", "\r"),
		strings.ReplaceAll(landing, " ", "\u00a0"),
		strings.ReplaceAll(landing, "ö", "\xf6"),
		inUTF16(binary.LittleEndian),
		inUTF16(binary.BigEndian),
	} {
		assert.Equal(t, summary(t, landing), summary(t, saved))
	}
	_, err := stl.ParseSpec(inUTF16(binary.BigEndian) + "x")
	assert.ErrorContains(t, err, "middle of a character")
}

func TestOriginKeepsTheSpecsOwnNames(t *testing.T) {
	spec, err := stl.ParseSpec(landing)
	require.NoError(t, err)
	sides := spec.Requirements[0].Formula.Operands()[0].Operands()
	assert.Equal(t, stl.Origin{Line: 7, Column: 14, Text: "height < 0.1", Name: "landed"}, sides[0].Origin())
	assert.Equal(t, "height", sides[0].Terms()[0].Origin().Name)
	assert.Equal(t, "max_sink", sides[1].Terms()[1].Origin().Name)
}

var specMistakes = map[string]string{
	"# nothing":                               "expected a requirement",
	"always p":                                "expected a statement",
	"require a: p\nreqiure b: q":              `line 2, column 1, at "reqiure": expected an operator, or the next statement`,
	"require a: p and\nrequire b: q":          `line 2, column 1, at "require": expected a signal`,
	"require a p":                             `expected ":"`,
	"require always: p":                       "expected a name",
	"require a: p\nrequire a: q":              `line 2, column 9, at "a": the requirement a is defined twice, first on line 1`,
	"const a = 1\nlet a = p":                  `line 2, column 5, at "a": the name a is defined twice, first on line 1`,
	"period 1s period 2s":                     "period is defined twice",
	"period 0ms":                              "period must be above 0",
	"period 20":                               "expected a duration",
	"require a: x < c\nconst c = 1":           `line 1, column 16, at "c": c is used before its definition on line 2`,
	"let a = a + 1":                           "a is used before its definition",
	"const c = 1 + 2":                         "use let to name arithmetic",
	"const c = -1 require a: F[c,1] p":        "negative bound",
	"let d = x - y\n\nrequire a: p and d":     `line 3, column 18, at "d": expected a formula`,
	"let f = x > y\n\nrequire a: 1 + f > 0":   `line 3, column 16, at "f": expected a number`,
	"let d = x - y let e = d\nrequire a: e":   `line 2, column 12, at "e": expected a formula`,
	"require a: F[0,1s] p\nperiod 1ms":        "a duration needs a period",
	"period 7ms require a: eventually[0,1s]p": "not a whole number of periods",
}

func TestSpecErrors(t *testing.T) {
	for text, want := range specMistakes {
		_, err := stl.ParseSpec(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestAKeywordOfTheSpecCanNameASignal(t *testing.T) {
	for _, name := range []string{"period", "const", "let", "require"} {
		text := strings.ReplaceAll("require a: x < @ period 1s let b = @ const c = 1 let d = @ let e = @ require f: @", "@", name)
		assert.Contains(t, summary(t, text), "a, line 1: x < "+name)
	}
}

func TestASecondNameForALetIsTheSameNode(t *testing.T) {
	spec, err := stl.ParseSpec("let a = p and q let b = a let c = (b) require r: a or c")
	require.NoError(t, err)
	sides := spec.Requirements[0].Formula.Operands()
	assert.True(t, sides[0] == sides[1])
}

func TestSharedLetsAreWalkedOnce(t *testing.T) {
	text := "let f0 = next p\n"
	for i := range 40 {
		text += fmt.Sprintf("let f%d = f%d and f%[2]d\n", i+1, i)
	}
	parse := func() stl.Formula {
		spec, err := stl.ParseSpec(text + "require r: f40")
		require.NoError(t, err)
		return spec.Requirements[0].Formula
	}
	f := parse()
	assert.True(t, f.Operands()[0] == f.Operands()[1])
	assert.Equal(t, []string{"p"}, f.Signals())
	assert.True(t, f.Equal(parse()))
	assert.Len(t, f.String(), 1<<20+len("…"))
}
