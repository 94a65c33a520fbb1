package stl_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

// plant uses every addition of version 2. It must read the same in every release.
const plant = `period 100ms
unit s
const end = 4
const tau = 500ms
const stale = 2s
signal temp: hold 5s
signal ` + "`door open`" + `: hold
signal beat: event
signal q[0]: hold stale
let run = "RUN"
require a: always[0, end - 2*tau] (mode == run and not missing(temp) -> temp - ago[1](temp) < 3)
require b: always (rise(beat) -> q[0] > 0 unless[0.2, 20 ticks] fall(` + "`door open`" + `))
`

func TestVersion2(t *testing.T) {
	assert.Equal(t, "100ms [beat door open mode q[0] temp]\n"+
		`a, line 11: always[0,30] (mode == "RUN" and not missing(temp) -> temp - ago[10](temp) < 3)`+"\n"+
		"b, line 12: always (rise(beat) -> q[0] > 0 unless[2,20] fall(`door open`))", summary(t, plant))
	spec, err := stl.ParseSpec(plant)
	require.NoError(t, err)
	assert.Equal(t, map[string]stl.Declaration{
		"temp": {Hold: 5 * time.Second}, "door open": {Forever: true}, "beat": {Event: true}, "q[0]": {Hold: 2 * time.Second},
	}, spec.Declarations)
	assert.Equal(t, []string{"mode"}, spec.TextSignals())
	assert.Empty(t, spec.Warnings)
}

func TestAdditionsMeanWhatTheConstructorsBuild(t *testing.T) {
	p, x, y, run := stl.Flag("p"), stl.Signal("x"), stl.Signal("y"), stl.Text("a \"b\"\n# é")
	for text, want := range map[string]stl.Formula{
		`x == "a \"b\"\n# é" or missing(x)`: stl.Or(stl.Equal(x, run), stl.Missing("x")),
		`"007" != x`:                        stl.NotEqual(stl.Text("007"), x),
		"rise(p) unless[1,2] fall(x > y)":   stl.Unless(stl.Between(1, 2), stl.Rise(p), stl.Fall(stl.Greater(x, y))),
		"ago[3](x - y) < pow(x, y)":         stl.Less(stl.Ago(3, stl.Sub(x, y)), stl.Pow(x, y)),
		"exp(log(floor(x))) < sin(cos(y))":  stl.Less(stl.Exp(stl.Log(stl.Floor(x))), stl.Sin(stl.Cos(y))),
		"atan2(y, x) < mod(x, y)":           stl.Less(stl.Atan2(y, x), stl.Mod(x, y)),
		"esc[1].q[0][2]":                    stl.Flag("esc[1].q[0][2]"),
	} {
		assert.True(t, want.Equal(stl.MustParse(text)), text)
		assert.Equal(t, text, want.String())
	}
	assert.False(t, stl.MustParse(`x == "a"`).Equal(stl.MustParse(`x == "A"`)))
	assert.False(t, stl.MustParse("ago[1](x) > 0").Equal(stl.MustParse("ago[2](x) > 0")))
}

var newReadings = map[string]string{
	"not p unless q and r":     "((not p) unless[0,inf] q) and r",
	"unless unless unless":     "`unless` unless `unless`",
	"F unless[0,1] G":          "`F` unless[0,1] `G`",
	"F[0] > G[1] U[0,1] S[2]":  "(`F[0]` > `G[1]`) until[0,1] `S[2]`",
	"ago[2] > ago [2] (ago)":   "`ago[2]` > ago[2](`ago`)",
	"ago[2] # why\n (x) > 0":   "ago[2](x) > 0",
	"ago[1s](x) > ago[W](x)":   "ago[10](x) > ago[7](x)",
	"missing(missing) or rise": "missing(`missing`) or `rise`",
}

func TestNewSpellings(t *testing.T) { checkReadings(t, newReadings) }

var newMistakes = map[string]string{
	`p or gear < "Park"`:            `column 16, at "gear < \"Park\"": the text "Park" has no order`,
	`1 + "a" > 0`:                   `column 11, at "1 + \"a\"": the text "a" is no number`,
	`"sink rate" == 3`:              "a name goes between backquotes",
	`"a" == "a"`:                    "can only be compared with a signal",
	`x + 1 == "a"`:                  "can only be compared with a signal",
	`always "a"`:                    `column 18, at "\"a\"": expected a formula, but this is a text`,
	`abs(m == "a") > 0`:             "expected a number for abs",
	`m == ""`:                       "write missing(x)",
	"m == \"a\nb\"":                 "closing double quote",
	`m == "C:\dir"`:                 `write \\ for a backslash`,
	"m == \"caf\xe9\"":              "UTF-8",
	`m == 'a'`:                      "straight double quotes",
	`m == “a”`:                      "straight double quotes",
	`m == "a" or m`:                 `column 23, at "m": the signal m is a number in m on line 1, but text in m == "a" on line 1`,
	"-m > 0\nrequire b: m == \"a\"": `line 2, column 12, at "m == \"a\"": the signal m is text`,
	"missing(x + 1)":                `at "x + 1": expected the name of a signal`,
	"rise(x + 1)":                   "expected a formula",
	"rise(p) > 0":                   "expected a number",
	"ago(x) > 0":                    "as in ago[2](x)",
	"ago[2] x > 0":                  "as in ago[2](x)",
	"ago[-1](x) > 0":                "negative bound",
	"ago[1,2](x) > 0":               `expected "]"`,
	"pow(x) > 0":                    `expected ","`,
	"x – 2 > 0":                     "this dash is no minus",
	"x % 2 > 0":                     "mod(x, y)",
	"q[i] > 0":                      "as in q[0]",
	"p unless q until r":            "needs parentheses",
	"p until q unless r":            "needs parentheses",

	"p signal p: often":                `at "often": expected hold`,
	"p signal p: hold 5":               `at "5": expected a duration`,
	"p signal p: hold forever":         `at "forever": expected a duration`,
	"p signal p: hold signal p: event": "the signal p is defined twice",
	"p let a = p signal a: hold":       "only a signal can be declared",
	"p signal a: hold const a = 1":     "a is used before its definition",
	"p unit seconds":                   `at "seconds": expected a unit`,
	"p unit s unit ms":                 "unit is defined twice",
	"F[0,5] p\nunit s":                 `column 15, at "5": this bound comes before the unit statement on line 2`,
}

func TestErrorsOfTheAdditions(t *testing.T) {
	for text, want := range newMistakes {
		_, err := stl.ParseSpec("require a:" + text)
		assert.ErrorContains(t, err, want, text)
		var placed *stl.Error
		if assert.ErrorAs(t, err, &placed, text) {
			assert.Positive(t, placed.Origin.Line, text)
		}
	}
}

func TestFaultsOfTheAdditionsInGo(t *testing.T) {
	m, run := stl.Signal("m"), stl.Text("RUN")
	asText, asNumber := stl.Equal(m, run), stl.Less(m, stl.Number(1))
	for want, f := range map[string]stl.Formula{
		`"RUN" has no order, which < needs`:                         stl.Less(m, run),
		`"RUN" is no number, which ago needs`:                       stl.Equal(m, stl.Ago(1, run)),
		"ago[-1]: negative bound":                                   stl.Less(stl.Ago(-1, m), m),
		`the signal m is a number in m < 1, but text in m == "RUN"`: stl.And(asText, asNumber),
		`the signal m is a number in m on line 1`:                   stl.And(stl.MustParse(`m == "RUN"`), stl.MustParse("m")),
	} {
		assert.ErrorContains(t, stl.Not(f).Err(), want)
	}
	spec := stl.Spec{Requirements: []stl.Requirement{{Name: "a", Formula: asText}, {Name: "b", Formula: stl.Missing("m")}}}
	require.NoError(t, spec.Err())
	spec.Requirements[1].Formula = asNumber
	assert.ErrorContains(t, spec.Err(), "requirement b: the signal m is a number")
	spec.Requirements[1].Formula = stl.Formula{}
	assert.ErrorContains(t, spec.Err(), "requirement b: empty formula")
}

// Each place for a name in version 1 takes each word of version 2, whatever statement follows.
func TestTheNewWordsAreStillNames(t *testing.T) {
	words := strings.Fields("signal unit hold event ticks unless missing rise fall ago pow exp log floor sin cos atan2 mod s min")
	for _, text := range []string{
		"require @: @ require a: not @ const c = 1 require b: G[0,1] @ let d = @ period 1s require e: x < @",
		"require a: @ until[0,1] @ and abs(@) - @ > max(@, 1) or F(@) U (@)",
		"const @ = 2 const c = @ require a: F[@,@] x > @ require b: F[0:@] p",
		"let @ = x > 0 let d = @ require a: @ require b: d since @",
	} {
		for _, word := range words {
			quoted := summary(t, strings.ReplaceAll(text, "@", "`"+word+"`"))
			assert.Equal(t, quoted, summary(t, strings.ReplaceAll(text, "@", word)))
		}
	}
	assert.Contains(t, summary(t, "require a: x < unit unit s require b: signal signal signal: hold require c: unit"),
		"a, line 1: x < unit\nb, line 1: signal\nc, line 1: unit")
}

func TestReleasedOpsKeepTheirValues(t *testing.T) {
	released := map[stl.Op]string{
		1: "true false flag < <= > >= == != not and or -> <-> next eventually always until until_excl " +
			"prev once historically since since_excl missing rise fall unless",
		128: "number signal - + - * / abs sqrt min max delta text ago pow exp log floor sin cos atan2 mod",
	}
	for first, texts := range released {
		for i, text := range strings.Fields(texts) {
			assert.Equal(t, text, (first + stl.Op(i)).String())
		}
	}
	assert.EqualValues(t, 130, stl.OpNeg, "it has the same text as OpSub")
}

func TestTickAt(t *testing.T) {
	for elapsed, want := range map[time.Duration]int64{
		0: 0, 4: 0, 5: 1, 14: 1, 15: 2, -5: 0, -6: -1, -15: -1, -16: -2,
		math.MaxInt64: 922337203685477581, math.MinInt64: -922337203685477581,
	} {
		assert.Equal(t, want, stl.TickAt(elapsed, 10), "%d", elapsed)
	}
	assert.Equal(t, []int64{0, 1, 1, 0}, []int64{stl.TickAt(1, 3), stl.TickAt(2, 3), stl.TickAt(math.MaxInt64-1, math.MaxInt64), stl.TickAt(5, 0)})
}
