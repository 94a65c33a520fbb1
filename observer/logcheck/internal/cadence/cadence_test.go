package cadence

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestUsualIsWithinAnEighthOfTheMedian(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		var steps Steps
		var all []time.Duration
		for range 1 + random.IntN(50) {
			all = append(all, 1+time.Duration(random.Int64N(1<<random.IntN(50))))
			steps.Add(all[len(all)-1])
		}
		slices.Sort(all)
		assert.InEpsilon(t, float64(all[(len(all)-1)/2]), float64(steps.Usual()), 0.125, all)
	}
	assert.Zero(t, new(Steps).Usual())
}

func TestALostSampleIsAHoleAndJitterIsNone(t *testing.T) {
	var steps Steps
	for i, length := range []time.Duration{100, 80, 120, 200, 100, 140, 900, 100, 100} {
		steps.AddFilled(Filled{Length: length, Tick: int64(i)})
	}
	assert.Equal(t, Holes{Count: 2, First: Filled{Length: 200, Tick: 3}, Regular: 100}, steps.Holes(Filled{}, 10))
	assert.EqualValues(t, 3, steps.Holes(Filled{Length: 300, Tick: 20}, 10).Count)
}
