package report

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

const below5 = "require low: always x < 5"

func TestKeysSumUpToTheWorstOutcomeAndMargin(t *testing.T) {
	r := Report{By: "car"}
	r.SetKeys([]Run{
		runOf(below5, "fine", 1, 2),
		runOf(below5, "blind", 1, 1, 1, math.NaN()),
		runOf(below5, "fast", 6, 1, 9),
	})
	sum := r.Results[0]
	assert.Equal(t, check.Violated, sum.Outcome)
	assert.Equal(t, "2 violations in 2 incidents; 1 tick in doubt for missing samples; "+
		"worst margin at most -4 at tick 2 of car fast; not passed by 2 of 3 keys", r.summarize(sum))
	require.NotNil(t, sum.First, "the first key has no violation, but the sum has")
	assert.Same(t, r.Keys[2].Results[0].First, sum.First)
	require.Len(t, sum.Failed, 2)
	assert.Equal(t, "fast", sum.Failed[0].Run.Key, "a violated key comes before an undecided one")
	assert.Len(t, sum.Explained, 1, "only the first violation of a key is explained")
	assert.Equal(t, int64(4), r.Ticks)
	assert.Equal(t, int64(9), r.totalTicks())
	assert.Equal(t, 3.0, r.Keys[0].Results[0].Margin.Lo, "the margin of a key is left as it is")
}

func TestARequirementIsSatisfiedWhenItsLastKeyIs(t *testing.T) {
	const spec = "require up: eventually[0,3] x > 0"
	r := Report{By: "car"}
	r.SetKeys([]Run{runOf(spec, "a", 1), runOf(spec, "b", 0, 0, 1), runOf(spec, "c", 0, 1)})
	assert.Equal(t, check.Satisfied, r.Results[0].Outcome)
	assert.Equal(t, int64(2), r.Results[0].DecidedAt)
}

func TestOneKeyWithoutAMarginLeavesTheSumWithout(t *testing.T) {
	without := runOf(below5, "b", 1)
	without.Results[0].Margin = nil
	r := Report{By: "car"}
	r.SetKeys([]Run{runOf(below5, "a", 1), without, runOf(below5, "c", 1)})
	assert.Nil(t, r.Results[0].Margin)
}

func TestOnlyTheFirstKeysAndWarningsAreListed(t *testing.T) {
	var runs []Run
	for i := range mostKeysShown + 2 {
		run := runOf(below5, fmt.Sprint("k", i), 9)
		run.Warnings = []string{fmt.Sprint("own ", i), "common"}
		runs = append(runs, run)
	}
	r := Report{By: "car", JSONName: "WriteJSON"}
	r.SetKeys(runs)
	require.Len(t, r.Warnings, mostWarningsOfKeys+2)
	assert.Equal(t, []string{"common", "for car k0: own 0"}, r.Warnings[:2])
	assert.Equal(t, "keys have 2 more warnings, which WriteJSON lists under keys", r.Warnings[mostWarningsOfKeys+1])
	assert.Len(t, r.Results[0].Explained, mostKeysShown)
	assert.Equal(t, "also not passed by car k10, k11, which WriteJSON lists", r.describeUnshownKeys(r.Results[0]))
}
