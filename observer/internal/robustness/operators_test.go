package robustness

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl"
)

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
