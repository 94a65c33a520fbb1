package explain

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

func TestAnOperatorWithoutARuleFailsByName(t *testing.T) {
	rise := stl.Rise(stl.MustParse("p"))
	const message = "explain: no rule gives the causes of the operator rise"
	assert.PanicsWithValue(t, message, func() { asSearch(rise) })
	assert.PanicsWithValue(t, message, func() { alternatives(claim{formula: rise, verdict: kleene.True}) })
}

func TestReach(t *testing.T) {
	p, q := stl.MustParse("p"), stl.MustParse("q")
	until := stl.Until(stl.Interval{Lo: 2, Hi: 5}, p, q)
	for _, c := range []struct {
		formula, sub stl.Formula
		want         ticks.Range
	}{
		{until, p, ticks.Range{From: 0, To: 5}},
		{until, q, ticks.Range{From: 2, To: 5}},
		{stl.Prev(until), q, ticks.Range{From: 1, To: 4}},
		{stl.And(until, stl.Rise(q)), q, ticks.Range{From: -1, To: 5}},
		{stl.Once(stl.From(3), p), p, ticks.Range{From: -ticks.Forever, To: -3}},
	} {
		assert.Equal(t, c.want, Reach(c.formula)[c.sub], "%v in %v", c.sub, c.formula)
	}
}

func TestWalkListsASharedOperandOnceAfterAllItsUsers(t *testing.T) {
	p := stl.MustParse("p")
	earlier := stl.Prev(p)
	both := stl.And(p, earlier)
	assert.Equal(t, []stl.Formula{both, earlier, p}, Walk(both))
}

func TestOnlyWalkInsideEntersAnAggregate(t *testing.T) {
	p, q := stl.MustParse("p"), stl.MustParse("q")
	earlier := stl.Prev(p)
	atom := stl.Greater(stl.Count(stl.From(0), earlier).Where(q), stl.Number(1))
	assert.Equal(t, []stl.Formula{atom}, Walk(atom))
	assert.Equal(t, []stl.Formula{atom, earlier, p, q}, WalkInside(atom))
}
