package plan

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

func TestAFunctionWithNoRowIsRefusedByName(t *testing.T) {
	row := functions[stl.OpAtan2]
	delete(functions, stl.OpAtan2)
	defer func() { functions[stl.OpAtan2] = row }()

	p := New(memory.DefaultLimit)
	p.Add(stl.MustParse("1 + atan2(x, y) > 0"))
	require.ErrorContains(t, p.Err(), "no observer can compute the operator atan2")
}

// Every operator of a formula has a case, so each reducer is given one that belongs to another.
func TestAnOperatorWithNoCaseIsRefusedByName(t *testing.T) {
	since, always := stl.MustParse("p since q"), stl.MustParse("always[0,1] p")

	p := New(memory.DefaultLimit)
	p.atom(since)
	require.ErrorContains(t, p.Err(), "the operator since")

	p = New(memory.DefaultLimit)
	p.unary(since, p.True())
	require.ErrorContains(t, p.Err(), "the operator since")

	p = New(memory.DefaultLimit)
	p.binary(always, p.True(), p.True())
	require.ErrorContains(t, p.Err(), "the operator always")
}

func TestBlockAgreesWithApplyAndNeitherHidesAMissingSample(t *testing.T) {
	values := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), 1, -1, 2.5, -7}
	var xs, ys []float64
	for _, x := range values {
		for _, y := range values {
			xs = append(xs, x)
			ys = append(ys, y)
		}
	}
	for op, function := range functions {
		out := make([]float64, len(xs))
		function.Block(out, xs, ys)
		for i, got := range out {
			want := function.Apply(xs[i], ys[i])
			same := math.Float64bits(got) == math.Float64bits(want) || math.IsNaN(got) && math.IsNaN(want)
			require.True(t, same, "%v of %v and %v is %v, not %v", op, xs[i], ys[i], got, want)
			require.True(t, !math.IsNaN(xs[i]) || math.IsNaN(got), "%v of NaN and %v is %v", op, ys[i], got)
		}
	}
}

func TestModHasTheSignOfItsDivisor(t *testing.T) {
	require.Equal(t, []float64{1, 2, -2, -1, 0}, []float64{mod(7, 3), mod(-7, 3), mod(7, -3), mod(-7, -3), mod(6, -3)})
}

func TestAFullPlanMakesNoMoreNodes(t *testing.T) {
	p := New(memory.DefaultLimit)
	p.nodesLeft = 2
	add := func(formula string) Ref { return p.Add(stl.MustParse(formula)) }
	add("p")
	add("q")
	require.False(t, p.Full())
	require.True(t, add("x > 1").IsTrue())
	require.True(t, p.Full())
	require.Len(t, p.Atoms, 2)
}
