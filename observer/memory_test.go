package observer_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/stl"
)

func TestStepAllocatesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, trace := wide.withText().draw(t), drawTrace(t, 700)
		var rows [][]float64
		for now := range 700 {
			rows = append(rows, rowOf(trace, now))
		}
		require.Zero(t, allocs.Count(func() func() {
			stream, monitor, margin := newStream(t, f), newMonitor(t, f), newMargin(t, f)
			return func() {
				for now, row := range rows {
					stream.Step(row)
					monitor.Step(row)
					margin.Step(row)
					if now%50 == 0 {
						margin.At(int64(now))
					}
				}
			}
		}))
	})
}

func TestThePapersObserversAllocateNothing(t *testing.T) {
	assert.Zero(t, allocs.Count(func() func() {
		u := must(observer.NewUntil(5, 900, identity, identity))
		c := observer.Implies(must(observer.NewAlways(0, 900, identity)), observer.And(u, observer.Not(u)))
		return func() {
			c.Reset()
			for range 100 {
				c.Step(true)
			}
		}
	}))
}

func TestMonitorMemoryIgnoresOutermostBounds(t *testing.T) {
	for _, text := range []string{
		"always[%d,%d] (p -> eventually[0,5] q)",
		"not eventually[%d,%d] always[2,5] q or always p",
		"p until[%d,%d] q",
		"p until_excl[%d,%d] x > 0 and q",
		"historically[%d,%d] p or next q",
		"p since[%d,%d] q",
	} {
		small := newMonitor(t, stl.MustParse(fmt.Sprintf(text, 2, 4)))
		huge := newMonitor(t, stl.MustParse(fmt.Sprintf(text, int64(1e11), int64(1e12))))
		assert.Equal(t, small.Memory(), huge.Memory(), text)
		assert.Less(t, huge.Memory(), int64(8<<10), text)
	}
}

func allocated(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryIsWhatIsAllocated(t *testing.T) {
	f := stl.MustParse("always[0,50000] (once[30000,30000] p until[5,90000] eventually[0,100000] q)")
	for _, build := range []func() int64{
		func() int64 { return newMonitor(t, f).Memory() },
		func() int64 { return newStream(t, f).Memory() },
		func() int64 { return newMargin(t, f).Memory() },
	} {
		var stated int64
		actual := allocated(func() { stated = build() })
		assert.InEpsilon(t, actual, stated, 0.05)
	}
}

func TestTheLimitComesBeforeAnyLargeAllocation(t *testing.T) {
	f := stl.MustParse("next (eventually[0,2000000000] p and once[200000000,200000000] q)")
	assert.Less(t, allocated(func() {
		for _, err := range refusals(f, columns) {
			assert.ErrorIs(t, err, observer.ErrMemoryLimit)
		}
	}), int64(1<<20))
}

func TestTooManyOperatorsAreRefusedEarly(t *testing.T) {
	var text strings.Builder
	for i := 0; text.Len() < 1<<20-50; i++ {
		fmt.Fprintf(&text, "(F[0,1]p)S[2,%d]q&&", 3+i)
	}
	f := stl.MustParse(text.String() + "p")
	assert.Less(t, allocated(func() {
		assert.ErrorContains(t, errorOf(observer.NewStream(f, columns)), "limit of 256 MiB: the formula has too many operators")
	}), int64(512<<20))
}

func TestTheOptionMovesTheLimit(t *testing.T) {
	f := stl.MustParse("next eventually[0,16000000] p") // over 256 MiB with 32-bit words too
	assert.ErrorIs(t, errorOf(observer.NewStream(f, columns)), observer.ErrMemoryLimit)
	need := must(observer.NewStream(f, columns, observer.WithMemoryLimit(1<<30))).Memory()
	assert.Greater(t, need, int64(256<<20))
	assert.ErrorIs(t, errorOf(observer.NewStream(f, columns, observer.WithMemoryLimit(need-1))), observer.ErrMemoryLimit)
	for _, err := range refusals(f, columns, observer.WithMemoryLimit(1<<20)) {
		assert.ErrorContains(t, err, "raise the limit with WithMemoryLimit")
	}
}
