package plan_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

func newPlan() *plan.Plan { return plan.New(memory.DefaultLimit) }

func add(p *plan.Plan, formula string) plan.Ref { return p.Add(stl.MustParse(formula)) }

func TestFormulasThatReduceAlikeAreOneNode(t *testing.T) {
	for formula, same := range map[string]string{
		"x < 1":             "not x >= 1",
		"p":                 "p != 0",
		"p -> q":            "not (p and not q)",
		"always[1,2] p":     "not eventually[1,2] not p",
		"p until[0,3] q":    "p until_excl[0,3] (p and q)",
		"rise(p)":           "p and prev not p",
		"eventually[0,0] p": "p",
		"ago[0](x) > 1":     "x > 1",
		`"ON" == m`:         `m == "ON"`,
	} {
		p := newPlan()
		require.True(t, add(p, formula) == add(p, same), "%s and %s", formula, same)
		require.NoError(t, p.Err())
	}
}

func TestZeroAndMinusZeroAreTwoTerms(t *testing.T) {
	p := newPlan()
	atom := p.Add(stl.Greater(stl.Number(0), stl.Number(math.Copysign(0, -1))))
	require.NotSame(t, atom.X, atom.Y)
}

func TestTermsComeAfterTheirOperands(t *testing.T) {
	p := newPlan()
	add(p, "abs(x - ago[2](x)) > delta(x - y)")
	require.Len(t, p.Terms, 7)
	for i, term := range p.Terms {
		require.Equal(t, i, term.Index)
		for _, operand := range term.Operands() {
			require.Less(t, operand.Index, i)
		}
	}
}

func TestEachTermKnowsItsOwnTiming(t *testing.T) {
	p := newPlan()
	for expr, want := range map[string]struct{ nearest, farthest, inAll int64 }{
		"x + 1":                   {},
		"delta(x)":                {farthest: 1, inAll: 1},
		"ago[3](x)":               {nearest: 3, farthest: 3, inAll: 3},
		"ago[3](delta(x))":        {nearest: 3, farthest: 3, inAll: 4},
		"delta(x) + ago[5](y)":    {inAll: 5},
		"delta(x + ago[2](-x))/2": {inAll: 3},
	} {
		term := add(p, expr+" > 0").X
		nearest, farthest := term.Reads()
		require.Equal(t, want.nearest, nearest, expr)
		require.Equal(t, want.farthest, farthest, expr)
		require.Equal(t, want.inAll, term.LookBack(), expr)
		require.Equal(t, want.inAll, term.Settles(), expr)
	}
	require.InDelta(t, 8*3000, add(p, "ago[1000](ago[2000](x)) + ago[10](y) > 0").X.StateBytes(), 500)
}

func TestTextsGetCodesInTheOrderOfTheirUse(t *testing.T) {
	p := newPlan()
	add(p, `m == "B" or m == "A" or m != "B"`)
	m := p.Signals[0]
	require.Equal(t, []string{"B", "A"}, m.Literals)
	require.Equal(t, []float64{1, 2, 0}, []float64{m.Code("B"), m.Code("A"), m.Code("other")})
	require.True(t, math.IsNaN(m.Code("")))
}

func TestASignalIsNotBothTextAndNumber(t *testing.T) {
	for _, formulas := range [][2]string{{`m == "A"`, "m > 1"}, {"m > 1", `m == "A"`}} {
		p := newPlan()
		add(p, formulas[0])
		add(p, "missing(m)")
		require.NoError(t, p.Err())
		add(p, formulas[1])
		require.ErrorContains(t, p.Err(), `the signal "m" is used both as text and as a number`)
	}
}

func TestLowerLeavesNoBoundedChainOverAnOperandThatLooksAhead(t *testing.T) {
	var check func(*plan.Node)
	check = func(n *plan.Node) {
		if n == nil {
			return
		}
		if (n.Kind == plan.Until || n.Kind == plan.Since) && !n.Flat() {
			isEventually := n.Kind == plan.Until && n.Left.IsTrue()
			isChain := n.A == 0 && n.B == plan.Forever
			require.True(t, isEventually || isChain, "%v[%d,%d]", n.Kind, n.A, n.B)
		}
		check(n.Left.Node)
		check(n.Right.Node)
	}
	for _, formula := range []string{"(next p) until[2,5] q", "p since[1,4] next q", "once[0,3] (p until[0,2] next q)"} {
		p := newPlan()
		check(p.Lower(add(p, formula)).Node)
	}
}

func TestAtZeroNeedsNoEarlierTick(t *testing.T) {
	p := newPlan()
	require.True(t, p.AtZero(add(p, "prev p")) == p.AtZero(add(p, "false")))
	require.True(t, p.AtZero(add(p, "once[0,9] p")) == p.AtZero(add(p, "p")))

	initial := p.AtZero(add(p, "eventually[2,9] p"))
	require.Equal(t, plan.Initial, initial.Kind)
	require.Equal(t, [2]int64{2, 9}, [2]int64{initial.A, initial.B})
}

func TestOnlyAnOutermostAlwaysOrEventuallyMayBeUnboundedAtTickZero(t *testing.T) {
	for formula, allowed := range map[string]bool{
		"always p and not eventually q": true,
		"always eventually p":           false,
		"p until q":                     false,
		"once always p":                 false,
	} {
		f := stl.MustParse(formula)
		require.ErrorIs(t, plan.CheckEveryTick(f), plan.ErrUnbounded, formula)
		require.Equal(t, allowed, plan.CheckTickZero(f) == nil, formula)
	}
	require.NoError(t, plan.CheckEveryTick(stl.MustParse("always[0,5] historically p")))
}
