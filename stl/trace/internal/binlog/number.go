package binlog

import (
	"math"
	"strconv"
)

// Float32 returns the float64 nearest to the shortest decimal form of f, which is what an export to
// CSV would hold. A plain conversion would make a logged 0.1 greater than the 0.1 of a requirement.
// It allocates nothing.
func Float32(f float32) float64 {
	wide := float64(f)
	if wide == 0 || math.IsNaN(wide) || math.IsInf(wide, 0) {
		return wide
	}
	if nearest, ok := shortestByArithmetic(f); ok {
		return nearest
	}
	return shortestByText(wide)
}

// exactPowers are the powers of ten by which a float32 can be multiplied, as a float64, with no rounding.
var exactPowers = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12}

// shortestByArithmetic is the fast path of [Float32], for magnitudes from about 1e-5 to 1e7.
//
// A decimal stands for f if it is within half a step of it, where a step is the distance to the next float32.
// Take the most decimal places whose last is worth more than a step. At most one decimal with so many places stands
// for f, and then any shorter one is the same number. If none does, one more place is enough.
func shortestByArithmetic(f float32) (nearest float64, ok bool) {
	const (
		fractionBits = 23
		exponentBias = 127
		log10Of2     = math.Ln2 / math.Ln10
	)
	bits := math.Float32bits(f)
	binaryPlaces := exponentBias + fractionBits - int(bits>>fractionBits&0xFF)
	places := int(float64(binaryPlaces) * log10Of2)
	isPowerOfTwo := bits&(1<<fractionBits-1) == 0 // The step below it is shorter than the step above.
	if binaryPlaces <= 0 || places+1 >= len(exactPowers) || isPowerOfTwo {
		return 0, false
	}
	halfStep := 0.5 / float64(int64(1)<<binaryPlaces)
	for _, power := range exactPowers[places : places+2] {
		scaled := float64(f) * power
		digits := math.RoundToEven(scaled)
		distance := math.Abs(digits - scaled)
		if distance < halfStep*power && distance < 0.5 { // A tie is left to package strconv.
			return digits / power, true
		}
	}
	return 0, false
}

// shortestByText is the slow path of [Float32]. It takes a float32 that was converted to a float64.
func shortestByText(wide float64) float64 {
	var buffer [24]byte
	decimal := strconv.AppendFloat(buffer[:0], wide, 'e', -1, 32)
	nearest, _ := strconv.ParseFloat(string(decimal), 64) // What AppendFloat wrote always parses.
	return nearest
}

// Float16 returns the value of a float of half precision, which has a sign bit, 5 bits of exponent and 10 of fraction.
func Float16(bits uint16) float64 {
	exponent := int(bits >> 10 & 0x1F)
	fraction := float64(bits&0x3FF) / 0x400
	var magnitude float64
	switch {
	case exponent == 0:
		magnitude = math.Ldexp(fraction, -14)
	case exponent < 0x1F:
		magnitude = math.Ldexp(1+fraction, exponent-15)
	case fraction == 0:
		magnitude = math.Inf(1)
	default:
		magnitude = math.NaN()
	}
	if bits&0x8000 != 0 {
		return -magnitude
	}
	return magnitude
}
