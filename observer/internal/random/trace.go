package random

import (
	"math"
	"math/rand"
)

// Lively returns a trace whose signals switch between high and low at random.
// Each signal has its own chances to rise and to fall, and its own share of missing samples.
func Lively(r *rand.Rand, ticks int) map[string][]float64 {
	trace := map[string][]float64{}
	for _, name := range Names {
		rise, fall := Pick(r, 0.005, 0.03, 0.5, 0.9), Pick(r, 0.005, 0.03, 0.5, 0.9)
		gaps := Pick(r, 0, 0, 0, 0.004, 0.1)
		high := r.Intn(2) == 0
		for range ticks {
			if high {
				high = r.Float64() >= fall
			} else {
				high = r.Float64() < rise
			}
			trace[name] = append(trace[name], Sample(r, name, high, gaps))
		}
	}
	return trace
}

// Calm returns a trace in which each sample is repeated, for a tick or two or for up to longest ticks.
// Such a trace lets an observer sleep.
func Calm(r *rand.Rand, ticks, longest int) map[string][]float64 {
	trace := map[string][]float64{}
	gaps := Pick(r, 0, 0, 0.15)
	for _, name := range Names {
		for len(trace[name]) < ticks {
			sample := Sample(r, name, r.Intn(2) == 0, gaps)
			mostRepeats := Pick(r, 2, longest/4+1, longest, longest)
			for range 1 + r.Intn(mostRepeats) {
				trace[name] = append(trace[name], sample)
			}
		}
		trace[name] = trace[name][:ticks]
	}
	return trace
}

// Sample returns a high or a low sample of a signal. With the chance gaps, it returns NaN instead.
// The flags p and q are 1 or 0, and x takes many values, the infinities among them.
func Sample(r *rand.Rand, name string, high bool, gaps float64) float64 {
	switch {
	case r.Float64() < gaps:
		return math.NaN()
	case name != "x" && high:
		return 1
	case name != "x":
		return 0
	case high:
		return Pick(r, 1, 2, 1+r.Float64(), 1+9*r.Float64(), 1+99*r.Float64(), math.Inf(1))
	default:
		return Pick(r, 0, -1, -r.Float64(), -9*r.Float64(), -99*r.Float64(), math.Inf(-1))
	}
}

// TextOf returns the sample of the text signal "m" that goes with a sample of x.
// No formula names the text "high", which differs from one that they do name only in its case.
func TextOf(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case x > 1:
		return "HIGH"
	case x < 0:
		return "LOW"
	default:
		return "high"
	}
}

// Texts returns the TextOf each sample.
func Texts(xs []float64) []string {
	texts := make([]string, len(xs))
	for i, x := range xs {
		texts[i] = TextOf(x)
	}
	return texts
}

// Row returns the samples of a tick, in the order of the Names.
func Row(trace map[string][]float64, tick int) []float64 {
	return []float64{trace["p"][tick], trace["q"][tick], trace["x"][tick]}
}
