package text

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestACacheDecodesATextOnceAndStaysSmall(t *testing.T) {
	cache := NewCache(1000)
	written := []byte("caf\xe9")
	require.Equal(t, "café", cache.String(written))
	require.Zero(t, testing.AllocsPerRun(5, func() { cache.String(written) }))
	for i := range 1000 {
		require.Equal(t, strconv.Itoa(i), cache.String([]byte(strconv.Itoa(i))))
	}
	require.Less(t, len(cache.known), 30)
}
