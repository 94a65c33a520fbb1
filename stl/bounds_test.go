package stl_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

const timed = "period 100ms const end = 4s const tau = 300ms const n = 7 const tenth = 0.1 const few = 3 ticks "

// withBound returns a spec with one upper bound. What is before a | are more statements.
func withBound(bound string) string {
	statements, bound, ok := strings.Cut(bound, "|")
	if !ok {
		statements, bound = "", statements
	}
	return timed + statements + "\nrequire r: F[0," + bound + "] p"
}

func upTo(bound string, opts ...stl.Option) (string, error) {
	spec, err := stl.ParseSpec(withBound(bound), opts...)
	if err != nil {
		return "", err
	}
	return strings.TrimPrefix(spec.Requirements[0].Formula.Interval().String(), "[0,"), nil
}

var bounds = map[string]string{
	"end - 2*tau": "34", "(end - tau) * 2": "74", "end - tau - tau": "34", "end / 4 / 2": "5", "-tau + end": "37", "--n": "7",
	"n + 1": "8", "n / 2 * 4": "14", "30 * tenth": "3", "(tenth + 0.2) * 10": "3", "end / 500ms": "8", "end - 1": "39",
	"20 ticks": "20", "20ticks": "20", "n ticks": "7", "8/2 ticks": "4", "2 ticks * n": "14", "end + few": "43",
	"9223372036854775807 + 1 - 1": "9223372036854775807",

	"unit s|2": "20", "unit s|2.5": "25", "unit s|n": "70", "unit s|2 * tau": "6", "unit s|end - 1": "30", "unit s|1/5": "2",
	"unit s|3 * tenth": "3", "unit s|20 ticks": "20", "unit s|1 + 1 ticks": "11", "unit s|few": "3", "unit s|500ms": "5",
	"unit ms|200": "2", "unit min|1": "600", "unit ticks|2": "2",
}

func TestBoundsAreExact(t *testing.T) {
	for text, want := range bounds {
		got, err := upTo(text)
		require.NoError(t, err, text)
		assert.Equal(t, want+"]", got, text)
	}
}

var badBounds = map[string]string{
	"tau - end":               `line 2, column 16, at "tau - end": negative bound -37`,
	"n / 2":                   "whole number of ticks that does not overflow 64 bits, or a duration such as 250ms, but n / 2 is 3.5",
	"tau / 2":                 "the duration 150ms is not a whole number of periods of 100ms",
	"end / 3":                 "the duration 1.3333333333333333s is not",
	"unit s|0.25":             "the duration 250ms is not",
	"1.5 ticks":               "whole number of ticks",
	"end * tau":               `at "*": a time multiplied by a time`,
	"1 / tau":                 "a bound can divide by",
	"end / (n - 7)":           "divides by 0",
	"1s ticks":                "has a unit already",
	"20 s":                    "a unit with no space",
	"n + x":                   `at "x": expected a bound`,
	"(n":                      "the ) that closes",
	"9223372036854775807 + 1": "overflow",
	"const big = 1e17|big":    "below 2^53",
	strings.Repeat("9999999999*", 50_000) + "0": "overflows",
	strings.Repeat("(", 200_000):                "limit of 1,000 levels",
}

func TestBadBounds(t *testing.T) {
	for text, want := range badBounds {
		_, err := upTo(text)
		assert.ErrorContains(t, err, want)
	}
	_, err := upTo("tau - end")
	assert.ErrorIs(t, err, stl.ErrNegativeBound)
	_, err = upTo("1", stl.WithBoundUnit("sec"))
	assert.ErrorContains(t, err, `not "sec"`)
}

func TestOptionsReachBounds(t *testing.T) {
	got, err := upTo("unit min|n + few", stl.WithBoundUnit("s"), stl.WithConst("n", 0.3), stl.WithConst("few", 2))
	require.NoError(t, err)
	assert.Equal(t, "5]", got)

	_, err = stl.Parse("F[0,5] p", stl.WithBoundUnit("s"))
	assert.ErrorIs(t, err, stl.ErrNoPeriod)
	_, err = stl.Parse("F[0,5 ticks] G[0,inf] p", stl.WithBoundUnit("s"))
	assert.NoError(t, err)
}

func TestHowASpecDependsOnItsPeriod(t *testing.T) {
	for text, want := range map[string]struct {
		countsTicksAt string
		grain         time.Duration
	}{
		"G[0,inf] p since q":                  {},
		"G[0,1.5s] F[600ms,1min] p":           {"", 300 * time.Millisecond},
		"x > ago[1s](x) and F[0,2s - 1.5s] p": {"", 500 * time.Millisecond},
		"F[0,1s + 2 ticks] p":                 {"1s + 2 ticks", time.Second},
		"F[0,5] next p":                       {"5", 0},
		"next p":                              {"next", 0},
		"prev p":                              {"prev", 0},
		"rise(p)":                             {"rise", 0},
		"fall(p)":                             {"fall", 0},
		"delta(x) > 0":                        {"delta", 0},
		"ago[2](x) > 0":                       {"2", 0},
	} {
		spec, err := stl.ParseRequirement("r", text, stl.WithPeriod(time.Nanosecond))
		require.NoError(t, err)
		at, counts := spec.CountsTicks()
		assert.Equal(t, want.countsTicksAt, at.Text, text)
		assert.Equal(t, want.countsTicksAt != "", counts, text)
		assert.Equal(t, want.grain, spec.Grain(), text)
	}
}
