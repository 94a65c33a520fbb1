package stl_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl"
)

func TestHorizon(t *testing.T) {
	for text, want := range map[string]int64{
		"delta(x) > 0":                0,
		"next p and F[2,5] q":         5,
		"next next p until[1,4] q":    6,
		"once[3,9] G[0,2] F[0,3] p":   5,
		"p since F[0,3] q":            3,
		"F[0,9223372036854775807] p":  math.MaxInt64,
		"prev historically[5,inf] !p": 0,
	} {
		horizon, bounded := stl.MustParse(text).Horizon()
		assert.Equal(t, want, horizon, text)
		assert.True(t, bounded, text)
	}
	_, bounded := stl.MustParse("p or next eventually q").Horizon()
	assert.False(t, bounded)
}

func TestWalking(t *testing.T) {
	f := stl.MustParse("p until[1,2] (x + 1.5 > z)")
	assert.Equal(t, stl.OpUntil, f.Op())
	assert.Equal(t, stl.Between(1, 2), f.Interval())
	assert.Equal(t, []string{"p", "x", "z"}, f.Signals())
	assert.Empty(t, f.Terms())

	flag, comparison := f.Operands()[0], f.Operands()[1]
	assert.Equal(t, "p", flag.Terms()[0].Name())
	assert.Empty(t, comparison.Operands())
	assert.Equal(t, stl.Origin{Line: 1, Column: 15, Text: "x + 1.5 > z"}, comparison.Origin())
	assert.Equal(t, 1.5, comparison.Terms()[0].Operands()[1].Value())

	f.Operands()[0] = stl.True()
	assert.Equal(t, "p until[1,2] x + 1.5 > z", f.String(), "a formula is immutable")
}

func TestEqualTellsFormulasApart(t *testing.T) {
	texts := []string{"p", "q", "p != 0", "p != -0", "F[0,1] p", "F[1,1] p", "next p", "F(p)", "p and q", "q and p", "p and q and p"}
	for _, a := range texts {
		for _, b := range texts {
			assert.Equal(t, a == b, stl.MustParse(a).Equal(stl.MustParse(b)), "%s and %s", a, b)
		}
	}
}

func TestAFaultSticksToTheFormula(t *testing.T) {
	p := stl.Flag("p")
	for want, f := range map[string]stl.Formula{
		"always[2,1]: reversed bounds":    stl.Always(stl.Between(2, 1), p),
		"once[-1,inf]: negative bound -1": stl.Once(stl.From(-1), p),
		"upper bound of 5 too":            stl.Once(stl.Interval{Hi: 5, Unbounded: true}, p),
		"overflows":                       stl.Next(stl.Always(stl.Between(0, math.MaxInt64), p)),
		"not a finite number":             stl.Less(stl.Abs(stl.Number(math.Inf(1))), stl.Number(0)),
		"cannot name a signal":            stl.Flag("a`b"),
		"empty formula":                   {},
		"or expression":                   stl.Less(stl.Expr{}, stl.Number(0)),
	} {
		assert.ErrorContains(t, f.Err(), want)
		assert.ErrorContains(t, stl.And(p, stl.Not(f)).Err(), want)
		assert.Contains(t, f.String(), want)
	}
}

func TestAndOrOfFewOperands(t *testing.T) {
	assert.Equal(t, "true -> (false <-> p)", stl.Implies(stl.And(), stl.Iff(stl.Or(), stl.And(stl.Flag("p")))).String())
}
