package observer_test

import (
	"encoding/csv"
	"math"
	"math/rand"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// A workload is a formula over p, q, s and x, with a window of W ticks.
type workload struct {
	name, formula string
	// falseTicks is how many ticks are False, or have a margin below 0, on the
	// reference trace of each of the first four regimes.
	falseTicks []int64
}

var (
	streamWorkloads = []workload{
		{"response", "p -> eventually[0,W] q", []int64{17098, 2395, 250, 0}},
		{"until", "p -> (s until[0,W] q)", []int64{49131, 5069, 547, 91020}},
		{"guarded", "(p -> eventually[0,W] q) and s", []int64{66277, 7406, 748, 100248}},
		{"nested", "always[0,W] (p -> eventually[0,W] q)", []int64{125654, 154233, 152749, 0}},
		{"settle", "p -> eventually[0,W] always[0,W] s", []int64{29287, 1889, 165, 499445}},
		{"cause", "q -> once[0,W] p", []int64{17246, 2621, 307, 0}},
		{"since", "q -> (s since[0,W] p)", []int64{49475, 5308, 565, 91234}},
	}
	marginWorkload = workload{"margin", "always[0,W] eventually[0,10] (x > 0.5)", []int64{321285, 434997, 460695, 434997}}
)

// A regime is a window, and the chances at each tick that p or q is 1 and that s is 0.
type regime struct {
	name           string
	window         float64
	event, dropout float64
}

func calm(window float64) regime {
	return regime{strconv.Itoa(int(window)), window, 2 / window, 0.5 / window}
}

var regimes = []regime{calm(10), calm(100), calm(1000), {"noisy", 100, 0.5, 0.1}, calm(100_000)}

func (r regime) parse(formula string) stl.Formula {
	return stl.MustParse(formula, stl.WithConst("W", r.window))
}

type sample struct{ p, q, s, x float64 }

var sampleSignals = observer.Signals[*sample]{
	"p": func(s *sample) float64 { return s.p },
	"q": func(s *sample) float64 { return s.q },
	"s": func(s *sample) float64 { return s.s },
	"x": func(s *sample) float64 { return s.x },
}

// generate returns a source of samples.
func (r regime) generate() func() sample {
	random, tick := rand.New(rand.NewSource(1)), 0.0
	chance := func(p float64) float64 {
		if random.Float64() < p {
			return 1
		}
		return 0
	}
	return func() sample {
		tick++
		return sample{chance(r.event), chance(r.event), 1 - chance(r.dropout), 1 + math.Sin(tick/r.window) + 0.1*random.NormFloat64()}
	}
}

var traces = map[string][]sample{}

// trace returns a million samples: those of NAME.csv in the folder TRISTL_TRACES, if that is set.
func (r regime) trace(tb testing.TB) []sample {
	if traces[r.name] != nil {
		return traces[r.name]
	}
	if folder := os.Getenv("TRISTL_TRACES"); folder != "" {
		for _, row := range readCSV(tb, filepath.Join(folder, r.name+".csv"), "p", "q", "s", "x") {
			traces[r.name] = append(traces[r.name], sample{row[0], row[1], row[2], row[3]})
		}
		return traces[r.name]
	}
	next := r.generate()
	for range 1_000_000 {
		traces[r.name] = append(traces[r.name], next())
	}
	return traces[r.name]
}

func readCSV(tb testing.TB, path string, header ...string) (rows [][]float64) {
	file, err := os.Open(path)
	require.NoError(tb, err)
	defer func() { require.NoError(tb, file.Close()) }()
	records, err := csv.NewReader(file).ReadAll()
	require.NoError(tb, err)
	require.Equal(tb, header, records[0])
	for _, record := range records[1:] {
		row := make([]float64, len(record))
		for i, cell := range record {
			row[i] = must(strconv.ParseFloat(cell, 64))
		}
		rows = append(rows, row)
	}
	return rows
}
