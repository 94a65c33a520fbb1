package schedule

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// busyTicks returns at how many ticks a Load is busy, if a share is touched at each of the first, and nothing after.
func busyTicks(share Share, every, first, ticks int64) (count int) {
	var load Load
	for now := range ticks {
		var changed []int32
		if now < first && now%every == 0 {
			changed = []int32{0}
		}
		if len(changed) > 0 || load.Busy() {
			load.Add(now, changed, []Share{share})
		}
		if load.Busy() {
			count++
		}
	}
	return count
}

func TestARunIsBusyOnlyWhileMuchKeepsChanging(t *testing.T) {
	require.InDelta(t, 1000, busyTicks(Whole/3, 1, 1000, 2000), 20, "noise, and then silence")
	require.Zero(t, busyTicks(Whole/20, 1, 2000, 2000), "noise that touches little")
	require.Zero(t, busyTicks(Whole, 10, 2000, 2000), "rare changes that touch all")
}
