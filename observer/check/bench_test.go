package check_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl/trace"
)

var plantSignals = func() (names []string) {
	for i := range 32 {
		names = append(names, fmt.Sprint("x", i))
	}
	return names
}()

func readPlantFile(name string) string {
	return string(must(os.ReadFile(filepath.Join(os.Getenv("TRISTL_TRACES"), name))))
}

// plantRows reads suite.csv once. All benchmarks share the rows, so none may change them.
var plantRows = sync.OnceValue(func() [][]float64 {
	reader := must(trace.NewReader(strings.NewReader(readPlantFile("suite.csv")), plantSignals))
	var cells []float64
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return slices.Collect(slices.Chunk(cells, len(plantSignals)))
		}
		cells = append(cells, must(row, err)...)
	}
})

// plant returns the spec suiteN.stl and the rows of suite.csv, from the folder TRISTL_TRACES.
func plant(b *testing.B, requirements int) (spec string, rows [][]float64) {
	if os.Getenv("TRISTL_TRACES") == "" {
		b.Skip("set TRISTL_TRACES to a folder that has suite.csv, and suite10.stl and so on")
	}
	return readPlantFile(fmt.Sprintf("suite%d.stl", requirements)), plantRows()
}

func newPlantSuite(spec string, opts ...check.Option) *check.Suite[[]float64] {
	return must(check.New(specOf(spec), observer.Columns(plantSignals...), opts...))
}

// BenchmarkCopyFrom sets it against a copy of as many bytes.
func BenchmarkCopyFrom(b *testing.B) {
	for _, requirements := range []int{10, 100} {
		for name, opts := range map[string][]check.Option{"explained": nil, "bare": {check.WithoutExplanations()}} {
			b.Run(fmt.Sprint(requirements, "/", name), func(b *testing.B) {
				spec, rows := plant(b, requirements)
				suite := newPlantSuite(spec, opts...)
				for _, row := range rows[:5000] {
					suite.Step(row)
				}
				clone := suite.Clone()
				from, to := slices.Repeat([]byte{1}, int(clone.Memory())), make([]byte, clone.Memory())
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(len(from)), "bytes")
				b.ReportMetric(fastest(b, 100, func() { _ = clone.CopyFrom(suite) }), "ns/CopyFrom")
				b.ReportMetric(fastest(b, 100, func() { copy(to, from) }), "ns/copy")
			})
		}
	}
}

// fastest returns the nanoseconds of a call, in the best of b.N rounds of so many calls.
func fastest(b *testing.B, calls int, f func()) float64 {
	best := math.Inf(1)
	for range b.N {
		start := time.Now()
		for range calls {
			f()
		}
		best = min(best, float64(time.Since(start))/float64(calls))
	}
	return best
}

const silentDaySpec = `period 1ms
	signal beat: event
	signal temp: hold 10min
	require alive: always eventually[0,5s] beat
	require cool: always not always[0,1min] temp > 90
	require settles: always (beat -> eventually[0,1h] always[0,10s] abs(delta(temp)) < 1)`

func BenchmarkSilentDay(b *testing.B) {
	timed := must(check.NewTimed(specOf(silentDaySpec), epoch))
	for range b.N {
		timed.Reset()
		must(timed.Put(epoch, "beat", 1))
		must(timed.Put(epoch, "temp", 95))
		require.Len(b, timed.Advance(epoch.Add(24*time.Hour)), 2)
	}
}

// BenchmarkStatus sets a pass with a listener against one without, and times a call of Status.
func BenchmarkStatus(b *testing.B) {
	for _, requirements := range []int{10, 100, 1000} {
		b.Run(fmt.Sprint(requirements), func(b *testing.B) {
			spec, rows := plant(b, requirements)
			plain, watched, changes := newPlantSuite(spec), newPlantSuite(spec), 0
			watched.OnChange(func(check.Status) { changes++ })
			pass := func(suite *check.Suite[[]float64]) float64 {
				suite.Reset()
				start := time.Now()
				for _, row := range rows {
					suite.Step(row)
				}
				return float64(time.Since(start))
			}
			bestPlain, bestWatched := math.Inf(1), math.Inf(1)
			for range b.N {
				bestPlain, bestWatched = min(bestPlain, pass(plain)), min(bestWatched, pass(watched))
			}
			require.NotZero(b, changes)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(bestWatched/bestPlain, "x_plain")
			b.ReportMetric(fastest(b, 100, func() { watched.Status() }), "ns/Status")
		})
	}
}
