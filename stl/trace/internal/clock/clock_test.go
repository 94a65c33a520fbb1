package clock

import (
	"flag"
	"math"
	"math/big"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func TestNumericTimestampsAreExact(t *testing.T) {
	number := rapid.OneOf(
		rapid.StringMatching(`-?[0-9]{1,10}\.[0-9]{0,9}(e-?[0-9]{1,2})?`),
		rapid.StringMatching(`[0-9]{1,19}`),
		rapid.StringMatching(`922337203685477580[0-9]`), // around the largest
	)
	plain := 0
	rapid.Check(t, func(t *rapid.T) {
		for _, written := range rapid.SliceOfN(number, 20, 20).Draw(t, "numbers") {
			unit := rapid.SampledFrom([]time.Duration{1, 7, time.Millisecond, time.Second, 24 * time.Hour}).Draw(t, "unit")
			exact, _ := new(big.Rat).SetString(written)
			want, _ := new(big.Int).SetString(exact.Mul(exact, big.NewRat(int64(unit), 1)).FloatString(0), 10)
			fits := want.IsInt64() && want.Int64() != math.MaxInt64

			var warnings message.Warnings
			numbers := cell.NewNumbers(nil, &warnings)
			c := New(unit, "WithTimeUnit", &numbers, &warnings)
			_, err := c.Elapsed([]byte("0.0"), message.Line(1))
			require.NoError(t, err)
			if got, ok := c.ElapsedPlain([]byte(written)); ok {
				plain++
				require.True(t, fits, written)
				require.Equal(t, want.Int64(), int64(got), written)
			}
			got, err := c.Elapsed([]byte(written), message.Line(2))
			require.Equal(t, fits, err == nil, written)
			if fits {
				require.Equal(t, want.Int64(), int64(got), written)
			}
		}
	})
	require.Greater(t, plain, 200)
}
