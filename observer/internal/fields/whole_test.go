package fields

import (
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestOnlyWholeNumbersOf64BitsAreWide(t *testing.T) {
	type sample struct {
		Level   float64
		Stamp   int64
		Count   int32
		Serial  *uint64
		Elapsed time.Duration
	}
	found, err := Of(reflect.TypeFor[sample]())
	require.NoError(t, err)
	var readers []func(sample) float64
	for _, field := range found {
		readers = append(readers, NumberReader[sample](field))
	}
	readers = append(readers, func(s sample) float64 { return s.Level })
	require.Equal(t, []int{1, 3}, WideSlots(readers))

	require.False(t, MayHaveLostDigits(readers[1](sample{Stamp: 1<<53 - 1})))
	require.True(t, MayHaveLostDigits(readers[1](sample{Stamp: -(1<<53 + 1)})))
}
