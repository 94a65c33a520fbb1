package robustness

import (
	"cmp"
	"math"
	"math/rand"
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

func randomColumn(r *rand.Rand, ticks int) column {
	c := newColumn(ticks)
	for i := range ticks {
		lo := float64(r.Intn(40) - 20)
		c.slice(i, i+1).fill(fromRange(Range{Lo: lo, Hi: lo + float64(r.Intn(3))}))
	}
	return c
}

// Blocks of every size meet chunks of every width, so a chunk ends at each place in a block.
func TestVanHerksMethodAgreesWithTheDefinitions(t *testing.T) {
	const ticks = 60
	r := rand.New(rand.NewSource(1))
	for width := 1; width <= 7; width++ {
		for blockSize := 1; blockSize <= 6; blockSize++ {
			guard, goal := randomColumn(r, ticks), randomColumn(r, ticks)
			cells, segments := make([]margin, width+1), make([]segment, width+1)
			fill(cells, surelyFalse)
			fill(segments, emptySegment)
			window, until := initialOperatorState, initialOperatorState
			ors, untils := newColumn(ticks), newColumn(ticks)
			for from := 0; from < ticks; from += blockSize {
				to := from + blockSize
				window.windowBlock(cells, goal.slice(from, to), ors.slice(from, to))
				until.untilBlock(segments, guard.slice(from, to), goal.slice(from, to), untils.slice(from, to))
			}

			for last := range ticks {
				wantOr, wantUntil := surelyFalse, surelyFalse
				for tick := last; tick >= 0 && tick > last-width; tick-- {
					wantOr = wantOr.or(goal.at(tick))
					wantUntil = goal.at(tick).or(guard.at(tick).and(wantUntil))
				}
				if ors.at(last) != wantOr {
					t.Fatalf("window of %d in blocks of %d is wrong at tick %d", width, blockSize, last)
				}
				if untils.at(last) != wantUntil {
					t.Fatalf("until of %d in blocks of %d is wrong at tick %d", width, blockSize, last)
				}
			}
		}
	}
}
