package robustness

import (
	"cmp"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl"
)

func TestOrderedFloatsSortAndNegateAsFloatsDo(t *testing.T) {
	floats := []float64{math.Inf(-1), -math.MaxFloat64, -1.5, -5e-324, math.Copysign(0, -1), 0, 5e-324, 1, math.Inf(1)}
	for _, x := range floats {
		assert.Equal(t, x, toOrdered(x).float())
		assert.Equal(t, toOrdered(-x), -toOrdered(x))
		for _, y := range floats {
			assert.Equal(t, cmp.Compare(x, y), cmp.Compare(toOrdered(x), toOrdered(y)), "%v and %v", x, y)
		}
	}
	assert.Equal(t, infinity, toOrdered(math.Inf(1)))
}

func TestMarginsOfComparisons(t *testing.T) {
	missing := math.NaN()
	assert.Equal(t, Range{Lo: -2, Hi: -2}, difference(1, 3).toRange())
	assert.Equal(t, Range{}, difference(math.Inf(1), math.Inf(1)).toRange())
	assert.Equal(t, unknown, difference(missing, 3))
	assert.Equal(t, surelyTrue, yesOrNo(equal, 1, 1, false))
	assert.Equal(t, surelyFalse, yesOrNo(equal, 1, 2, false))
	assert.Equal(t, unknown, yesOrNo(equal, missing, 2, false))
	assert.Equal(t, surelyTrue, yesOrNo(isMissing, missing, missing, false))
	assert.Equal(t, unknown, yesOrNo(isMissing, missing, missing, true))
}

func TestAComparisonWithoutARuleFailsByName(t *testing.T) {
	const message = "robustness: no rule gives the margin of the comparison <"
	assert.PanicsWithValue(t, message, func() { comparisonOf(stl.OpLess) })
}
