// Package allocs counts allocations for tests.
//
// It is stricter than [testing.AllocsPerRun], whose warm-up and rounding hide a buffer that grows once.
package allocs

import (
	"math"
	"runtime"
)

// The runtime allocates now and then in the background, and that is counted too.
// It does not come back at every attempt, as an allocation of the work does.
const attempts = 5

// Count returns how many allocations some work makes. It may call prepare several times,
// which must return the same work on a fresh subject.
func Count(prepare func() (work func())) uint64 {
	least := uint64(math.MaxUint64)
	for i := 0; i < attempts && least > 0; i++ {
		var before, after runtime.MemStats
		work := prepare()
		runtime.ReadMemStats(&before)
		work()
		runtime.ReadMemStats(&after)
		least = min(least, after.Mallocs-before.Mallocs)
	}
	return least
}
