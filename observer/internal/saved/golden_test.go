package saved_test

import (
	"bytes"
	"compress/gzip"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

var writeTo = flag.String("write", "", "a new folder, such as testdata/COMMIT, to save golden states in")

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

// eachGolden visits the states in testdata. A file is called FOLDER/vVERSION-KIND-FORMULA.gz.
func eachGolden(t testing.TB, visit func(kind string, build func() runner, state []byte)) {
	paths := must(filepath.Glob("testdata/*/v*.gz"))
	require.GreaterOrEqual(t, len(paths), len(kinds)*len(goldenFormulas))
	for _, path := range paths {
		words := strings.Split(strings.TrimSuffix(filepath.Base(path), ".gz"), "-")
		kind, name := words[1], words[2]
		unpacked := must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path)))))
		visit(kind, func() runner { return newGoldenRunner(kind, name) }, must(io.ReadAll(unpacked)))
	}
}

func newGoldenRunner(kind, name string) runner {
	return newRunner(kind, stl.MustParse(goldenFormulas[name]), check.WithMargins(), check.WithRibbons(8))
}

// TestWriteGoldenStates is run once at each release that changes what is saved.
func TestWriteGoldenStates(t *testing.T) {
	if *writeTo == "" {
		t.Skip("give -write FOLDER to add golden states")
	}
	require.NoError(t, os.Mkdir(*writeTo, 0o755), "golden states are never written again")
	for name := range goldenFormulas {
		for _, kind := range kinds {
			r := newGoldenRunner(kind, name)
			advance(r, 0, goldenTicks)
			state := must(r.MarshalBinary())

			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			must(w.Write(state))
			require.NoError(t, w.Close())
			file := fmt.Sprintf("v%d-%s-%s.gz", state[len("tristl")], kind, name)
			require.NoError(t, os.WriteFile(filepath.Join(*writeTo, file), packed.Bytes(), 0o644))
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
	var kindOf []string
	eachGolden(f, func(kind string, build func() runner, state []byte) {
		f.Add(uint8(len(runners)), state)
		kindOf = append(kindOf, kind)
		runners = append(runners, build())
	})
	f.Fuzz(func(t *testing.T, which uint8, state []byte) {
		if i := int(which) % len(runners); len(state) >= 4 {
			survive(t, kindOf[i], runners[i], state)
		}
	})
}
