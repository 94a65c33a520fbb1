package trace

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestFloatsAreExactlyThoseOfStrconv(t *testing.T) {
	number := rapid.OneOf(
		rapid.StringMatching(`-?[0-9]{1,9}\.[0-9]{0,9}`),
		rapid.StringMatching(`-?9\.[0-9]{14,17}`), // around 2^53
		rapid.StringMatching(`[-+]?[0-9]{1,40}(\.[0-9]{0,40})?([eE][-+]?[0-9]{1,2})?`),
		rapid.StringMatching(`-?[0-9]{1,3}(\.[0-9]{0,18})?[eE][-+][0-9]{1,2}`),
	)
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(number, 50, 50).Draw(t, "cells")
		points := "x\n0.5\n" + strings.Join(cells, "\n")
		for _, log := range []string{points, "sep=;\n" + strings.ReplaceAll(points, ".", ",")} {
			reader, err := NewReader(strings.NewReader(log), []string{"x"})
			require.NoError(t, err)
			for _, cell := range append([]string{"0.5"}, cells...) {
				want, err := strconv.ParseFloat(cell, 64)
				require.NoError(t, err)
				got, err := reader.Read()
				require.NoError(t, err)
				require.Equal(t, math.Float64bits(want), math.Float64bits(got[0]), cell)
			}
		}
	})
}

func TestWhatIsNotANumber(t *testing.T) {
	for _, cell := range []string{
		"0x", "0x1G", "0x1_0", "0x10000000000000000", "0x1p3", "1_000", "0b1", "1e", "1e+", "e5", "+", ".", "-.", "--1", "1-", "(1)", "1 2", "1.2.3",
		"5 m", "5%", "1e999", "1e+999", "1e+5x", ".e+5", "nan(", "1.#X", "１",
	} {
		got := readAll(strings.NewReader("x,y\n0.5,1\n"+cell+",1\n"), "x y")
		assert.Equal(t, "0.5 1", got.ticks)
		assert.Contains(t, got.err, `line 3, column 1 ("x"): "`+cell+`"`)
	}
}

func TestLineBreakIsNoDecimalMark(t *testing.T) {
	for _, log := range []string{"x\n\"1\n5\"\n", `{"x": "1\n5"}` + "\n"} {
		reader, err := NewReader(strings.NewReader(log), []string{"x"})
		require.NoError(t, err)
		tick, err := reader.Read()
		require.ErrorContains(t, err, `"1\n5" is not a number`, "read as %v", tick)
	}

	rows, err := NewRows(strings.NewReader("t,x\n0,1\n\"1\n5\",1\n"), "t", []Column{{Name: "x"}})
	require.NoError(t, err)
	require.NoError(t, rows.Next())
	require.ErrorContains(t, rows.Next(), `"1\n5" is not a timestamp`)
}
