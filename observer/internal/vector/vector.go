// Package vector says which vector instructions the kernels may use on this processor.
//
// A kernel is a loop over a block of ticks. Each kernel in assembly has a twin in plain Go that gives the same results.
// The twins serve on other processors, and in a build with the tag purego.
package vector

// A Level is a set of instructions. Each includes the levels below it.
type Level uint8

// The levels, from the narrowest to the widest.
const (
	Plain  Level = iota // Only Go.
	AVX2                // Registers of 256 bits.
	AVX512              // Registers of 512 bits, with the extensions F, BW, DQ and VL.
)

var widest = detect()

// Widest returns the widest level that this processor has, and that this build may use.
func Widest() Level { return widest }

// Levels returns every level up to the widest, so that a test can hold each kernel to its twin.
func Levels() []Level {
	var levels []Level
	for level := Plain; level <= widest; level++ {
		levels = append(levels, level)
	}
	return levels
}

// String returns the name of the level.
func (l Level) String() string {
	return [...]string{Plain: "plain", AVX2: "AVX2", AVX512: "AVX-512"}[l]
}
