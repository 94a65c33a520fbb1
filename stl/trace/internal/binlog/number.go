package binlog

import (
	"math"
	"strconv"

	"github.com/tristl/tristl/stl/trace"
)

// Float32 returns the float64 nearest to the shortest decimal form of f, which is what an export to
// CSV would hold. A plain conversion would make a logged 0.1 greater than the 0.1 of a requirement.
// It allocates nothing.
func Float32(f float32) float64 {
	wide := float64(f)
	if wide == 0 || math.IsNaN(wide) || math.IsInf(wide, 0) {
		return wide
	}
	var buffer [24]byte
	decimal := strconv.AppendFloat(buffer[:0], wide, 'e', -1, 32)
	nearest, _ := strconv.ParseFloat(string(decimal), 64) // What AppendFloat wrote always parses.
	return nearest
}

// Number returns the sample for a value of a signal. A NaN is a missing sample.
func Number(signal int, value float64) trace.Sample {
	if math.IsNaN(value) {
		return trace.Sample{Signal: signal, Kind: trace.Missing}
	}
	return trace.Sample{Signal: signal, Kind: trace.Number, Number: value}
}
