package saved_test

import (
	"bytes"
	"compress/gzip"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

var write = flag.Bool("write", false, "save the golden states that are not there yet")

// These, the rows and the runners must never change: the states in testdata are what users have stored.
var goldenFormulas = map[string]string{
	"terms":  `x - ago[3](x) < 2 and abs(delta(x)) < 9 or missing(q) or m == "LOW"`,
	"past":   "(p since[2,40] q or once[0,50] x > 2) and (historically x > -9 -> p since_excl q or rise(p) or not fall(q))",
	"future": "(p -> eventually[3,60] (q and x > 2)) and (always[0,9] p or x > -1 until[2,45] q or p until_excl[0,7] q or p unless[0,3] next q)",
	"nested": "always[1,35] (p -> eventually[0,12] q) or (next p until[3,40] always[0,2] q)",
	"mixed":  "once[2,40] eventually[0,5] q and (next p since[0,9] next q or next x > 0 since eventually[2,3] p)",
}

const goldenTicks = 121

var goldenRows = func() (rows [][]float64) {
	for tick := range 300 {
		row := []float64{float64(min(tick%13/3, 1)), float64(tick * tick % 17 / 15), float64(tick/4*7%6 - 2)}
		if tick%37 == 0 {
			row[tick%3] = math.NaN()
		}
		rows = append(rows, row)
	}
	return rows
}()

// advance steps through some of the golden rows, and returns what the steps said.
func advance(r runner, from, to int) (said []string) {
	for tick := from; tick < to; tick++ {
		r.step(tick, goldenRows[tick])
		said = append(said, r.said())
	}
	return said
}

func eachGolden(t testing.TB, visit func(kind string, build func() runner, state []byte)) {
	for _, name := range []string{"terms", "past", "future", "nested", "mixed"} {
		for _, kind := range kinds {
			build := func() runner {
				return newRunner(kind, stl.MustParse(goldenFormulas[name]), check.WithMargins(), check.WithRibbons(8))
			}
			path := fmt.Sprintf("testdata/v1-%s-%s.gz", kind, name)
			if _, err := os.Stat(path); err != nil && *write {
				var packed bytes.Buffer
				r, w := build(), gzip.NewWriter(&packed)
				advance(r, 0, goldenTicks)
				must(w.Write(must(r.MarshalBinary())))
				require.NoError(t, w.Close())
				require.NoError(t, os.WriteFile(path, packed.Bytes(), 0o644))
			}
			visit(kind, build, must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path))))))))
		}
	}
}

func TestGoldenStatesGoOnAsTheUnbrokenRun(t *testing.T) {
	eachGolden(t, func(kind string, build func() runner, state []byte) {
		unbroken, restored := build(), build()
		advance(unbroken, 0, goldenTicks)
		require.NoError(t, restored.UnmarshalBinary(state), kind)
		assert.Equal(t, unbroken.summary(), restored.summary(), kind)
		assert.Equal(t, advance(unbroken, goldenTicks, len(goldenRows)), advance(restored, goldenTicks, len(goldenRows)), kind)
		assert.Equal(t, unbroken.summary(), restored.summary(), kind)
	})
}

func FuzzStates(f *testing.F) {
	var runners []runner
	eachGolden(f, func(_ string, build func() runner, state []byte) {
		f.Add(uint8(len(runners)), state)
		runners = append(runners, build())
	})
	f.Fuzz(func(t *testing.T, which uint8, state []byte) {
		if i := int(which) % len(runners); len(state) >= 4 {
			survive(t, kinds[i%len(kinds)], runners[i], state)
		}
	})
}
