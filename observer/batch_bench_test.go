package observer_test

import (
	"math"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

// sink keeps a sum from being optimised away.
var sink uint64

// BenchmarkVerdicts sets Batch.Verdicts against a loop that only adds up the
// same columns. The two take turns, and each has its best pass reported.
func BenchmarkVerdicts(b *testing.B) {
	for _, w := range streamWorkloads {
		for i, r := range regimes {
			b.Run(w.name+"/"+r.name, func(b *testing.B) {
				f, trace := r.parse(w.formula), r.trace(b)
				var columns [][]float64
				for _, name := range f.Signals() {
					column := make([]float64, len(trace))
					for t := range trace {
						column[t] = sampleSignals[name](&trace[t])
					}
					columns = append(columns, column)
				}
				batch := must(observer.NewBatch(f, f.Signals()...))
				verdicts := must(batch.Verdicts(columns...))
				b.ReportAllocs()
				b.ResetTimer()
				judging, adding := math.Inf(1), math.Inf(1)
				for range b.N {
					start := time.Now()
					verdicts = must(batch.Verdicts(columns...))
					between := time.Now()
					sink += uint64(addUp(columns))
					judging, adding = min(judging, float64(between.Sub(start))), min(adding, float64(time.Since(between)))
				}
				b.StopTimer()
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(judging/float64(len(trace)), "ns/tick")
				b.ReportMetric(judging/adding, "sums")
				if os.Getenv("TRISTL_TRACES") != "" && i < len(w.falseTicks) {
					require.Equal(b, w.falseTicks[i], howMany(verdicts, kleene.False), "this is the time of a wrong answer")
				}
			})
		}
	}
}

func addUp(columns [][]float64) float64 {
	var a, b, c, d float64
	for _, x := range columns {
		for t := 0; t < len(x)-3; t += 4 {
			four := x[t : t+4 : t+4]
			a, b, c, d = a+four[0], b+four[1], c+four[2], d+four[3]
		}
	}
	return a + b + c + d
}

func howMany(verdicts []kleene.Value, v kleene.Value) (ticks int64) {
	for _, verdict := range verdicts {
		if verdict == v {
			ticks++
		}
	}
	return ticks
}
