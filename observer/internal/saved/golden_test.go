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

	// These came with version 2.
	"windows": "count[0,20](p) > 12 and duration[2,9](q every 1s) < 3 or fraction[0,30](x > 0 where p) > 0.6 or " +
		"mean[0,7](x where p) > 1 and stddev[1,12](x) < 2 or min[0,5](x) > max[3,300](q) or increase[0,8](x) > sum[4,4](x) + 9",
	"running": "count(p since[0,9] q or once[3,3] p) > 150 or integral(x where q every 1s) > 20 or max(x from q) > 2 and " +
		"stddev(x from q) > 1.5 or first(x where p) > last(x where q) or increase(x from q) > mean[5,inf](p) + 12",
	"samples": "rate(x every 1s) > 1 or sampled(m) and bit(x, 1) or (p -> historically[0,5] x > -2)",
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
		visit(kind, func() runner { return newGoldenRunner(kind, name) }, readGolden(path))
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
			writeGolden(t, fmt.Sprintf("v%d-%s-%s.gz", versionOf(state), kind, name), state)
		}
	}
	for name, story := range goldenStories {
		writeGolden(t, "story-"+name+".gz", must(story.tell().MarshalBinary()))
	}
}

func versionOf(state []byte) byte { return state[len("tristl")] }

func writeGolden(t *testing.T, file string, state []byte) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write(state))
	require.NoError(t, w.Close())
	require.NoError(t, os.WriteFile(filepath.Join(*writeTo, file), packed.Bytes(), 0o644))
}

func readGolden(path string) []byte {
	return must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path)))))))
}

func TestGoldenStatesGoOnAsTheUnbrokenRun(t *testing.T) {
	eachGolden(t, func(kind string, build func() runner, state []byte) {
		unbroken, restored := build(), build()
		advance(unbroken, 0, goldenTicks)
		require.NoError(t, restored.UnmarshalBinary(state), kind)
		if versionOf(state) >= 2 { // It has the fields that summary leaves out for the sake of version 1.
			assert.Equal(t, must(unbroken.MarshalBinary()), must(restored.MarshalBinary()), kind)
		}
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
