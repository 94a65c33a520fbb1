package memory_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
)

func TestSumsStopAtTheLargestInt64(t *testing.T) {
	require.EqualValues(t, 5, memory.Sum(2, 3))
	require.EqualValues(t, int64(math.MaxInt64), memory.Sum(math.MaxInt64-1, 2))
	require.EqualValues(t, 24, memory.Of[float64](3))
	require.EqualValues(t, int64(math.MaxInt64-7), memory.Of[float64](int64(math.MaxInt64)))
	require.Zero(t, memory.Of[struct{}](3))

	need := memory.Need{Shared: 1, Own: math.MaxInt64}.Plus(memory.Need{Shared: 2, Own: 2})
	require.Equal(t, memory.Need{Shared: 3, Own: math.MaxInt64}, need)
	require.EqualValues(t, int64(math.MaxInt64), need.Total())
}

func TestSizeRoundsUp(t *testing.T) {
	for bytes, want := range map[int64]string{
		1<<20 - 1: "1048575 bytes",
		1 << 20:   "1 MiB",
		1<<20 + 1: "1.1 MiB",
		1<<30 - 1: "1024 MiB",
		1 << 30:   "1 GiB",
		1<<30 + 1: "1.1 GiB",
	} {
		require.Equal(t, want, memory.Size(bytes))
	}
}

func TestANeedMayEqualTheLimit(t *testing.T) {
	require.NoError(t, memory.Check("the spec", 100, 100))
	require.ErrorIs(t, memory.Check("the spec", 101, 100), memory.ErrLimit)
}

func TestALimitMustBeAboveZero(t *testing.T) {
	require.NoError(t, memory.CheckLimit(1))
	require.EqualError(t, memory.CheckLimit(0), "the memory limit must be above 0, not 0")
}

func TestTheCallerNamesTheOptionThatRaisesTheLimit(t *testing.T) {
	const start = "over the memory limit of 100 bytes: the spec has too many operators to build; split it"
	var over *memory.LimitError
	require.ErrorAs(t, fmt.Errorf("wrapped: %w", memory.TooMany("the spec", 100)), &over)
	require.Equal(t, start+", or raise the limit with WithMemoryLimit", over.Error())
	over.Option = "-memory"
	require.Equal(t, start+", or raise the limit with -memory", over.Error())
}

func TestNoHigherLimitIsAdvisedWhereNoneWouldHelp(t *testing.T) {
	err := memory.Check("the spec", math.MaxInt64, math.MaxInt64)
	require.ErrorContains(t, err, "which no limit allows")
	require.NotContains(t, err.Error(), "raise")
}
