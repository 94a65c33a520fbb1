package plan

import "math"

// unseenBits are those of a NaN that no arithmetic makes.
const unseenBits = 0x7FF8_0000_0000_5EE0

// Unseen returns the value of a signal whose last sample a run has not seen, since it came before an adoption.
// It is a NaN, so comparisons are Unknown. Unlike any other NaN, it leaves missing(x) Unknown too.
func Unseen() float64 { return math.Float64frombits(unseenBits) }

// IsUnseen reports whether x is what [Unseen] returns.
func IsUnseen(x float64) bool { return math.Float64bits(x) == unseenBits }
