package floats

import (
	"cmp"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOrderedFloatsSortAndNegateAsFloatsDo(t *testing.T) {
	xs := []float64{math.Inf(-1), -math.MaxFloat64, -1.5, -5e-324, math.Copysign(0, -1), 0, 5e-324, 1, math.Inf(1)}
	for _, x := range xs {
		assert.Equal(t, x, ToOrdered(x).Float())
		assert.Equal(t, ToOrdered(-x), -ToOrdered(x))
		for _, y := range xs {
			assert.Equal(t, cmp.Compare(x, y), cmp.Compare(ToOrdered(x), ToOrdered(y)), "%v and %v", x, y)
		}
	}
	assert.Equal(t, Infinity, ToOrdered(math.Inf(1)))
}
