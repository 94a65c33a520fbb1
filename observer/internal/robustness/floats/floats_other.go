//go:build !amd64 || purego

package floats

// UsesVectors reports whether the loops use vectors.
func UsesVectors() bool { return false }

// Compare applies a rule to each x and its y, and reports whether any of them is NaN.
// If none is, the his would equal the los, and it may leave them unwritten.
func Compare(los, his []Value, xs, ys []float64, rule Rule) (anyMissing bool) {
	return comparePlain(los, his, xs, ys, rule)
}

// Fill sets every value.
func Fill(out []Value, value float64) { fillPlain(out, ToValue(value)) }

// Interleave makes pairs of values, with a sign, and writes no -0. Go lets generic
// code take the address of no field, so loOf must return that of a pair's Lo.
func Interleave[P Pair](out []P, loOf func(*P) *float64, los, his []Value, sign Sign) {
	interleavePlain(out, los, his, sign)
}

// Copy copies values, with a sign.
func Copy(out, in []Value, sign Sign) { copyPlain(out, in, sign) }

// Min writes the lesser of two values, each with its sign.
func Min(out, a, b []Value, signA, signB Sign) { minPlain(out, a, b, signA, signB) }

// Max writes the greatest of three values.
func Max(out, a, b, c []Value) { maxPlain(out, a, b, c) }

// Least returns the least of some values with a sign, or +Inf if there are none.
func Least(values []Value, sign Sign) float64 { return leastPlain(values, sign) }

// Index returns the first place of a value, or -1.
func Index(values []Value, value float64) int { return indexPlain(values, value) }

// Join extends segments of an until, in place, by later segments.
func Join(reached, guarded, laterReached, laterGuarded []Value) {
	joinPlain(reached, guarded, laterReached, laterGuarded)
}

// SlideMax writes at each place the greatest of so many values from that place on. It overwrites the values.
func SlideMax(out, values []Value, width int) { slideMaxPlain(out, values, width) }

// Since writes the margins of a since with no bounds, given that of the tick before, and returns the last one.
// It does not work in place.
func Since(out, guard, trigger []Value, guardSign, triggerSign Sign, last float64) float64 {
	return sincePlain(out, guard, trigger, guardSign, triggerSign, last)
}

// Until is [Since] backwards: it takes the margin of the tick after, and returns the first one.
func Until(out, guard, goal []Value, guardSign, goalSign Sign, after float64) float64 {
	return untilPlain(out, guard, goal, guardSign, goalSign, after)
}
