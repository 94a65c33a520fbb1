package outage

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
)

var nan = math.NaN()

func twoSignals(hidden ...int) *Tracker {
	tracker := New(make([]*plan.Signal, 2), hidden)
	state.Allocate(&tracker)
	return &tracker
}

func TestEachSignalKeepsItsNewestOutage(t *testing.T) {
	tracker := twoSignals()
	for _, step := range []struct {
		tick  int64
		a     float64
		began bool
		want  Outage
	}{
		{0, 1, false, Outage{}},
		{1, nan, true, Outage{From: 1, End: machine.Never}},
		{2, nan, false, Outage{From: 1, End: machine.Never}},
		{3, 1, false, Outage{From: 1, End: 3}},
		{5, nan, true, Outage{From: 5, End: machine.Never}},
		{5, 1, false, Outage{From: 5, End: 6}}, // This is a second row of the same tick.
	} {
		require.Equal(t, step.began, tracker.Scan(step.tick, []float64{step.a, 1, nan}), step.tick)
		require.Equal(t, step.want, tracker.Newest(0), step.tick)
		require.False(t, tracker.Newest(1).Exists())
	}
}

func TestOnlyATickThatCouldChangeAnOutageNeedsAScan(t *testing.T) {
	tracker := twoSignals(1)
	present := []float64{1, 1}
	require.True(t, tracker.NeedsScan(present), "the first tick")
	tracker.Scan(0, present)
	require.False(t, tracker.NeedsScan(present))
	require.True(t, tracker.NeedsScan([]float64{1, nan}), "a hidden signal goes missing")

	tracker.Scan(1, []float64{nan, 1})
	require.True(t, tracker.NeedsScan(present), "an outage may end")
	tracker.Scan(2, present)
	tracker.ScanNextTick()
	require.True(t, tracker.NeedsScan(present))
}
