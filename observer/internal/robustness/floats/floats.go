// Package floats has the loops over floats in which blocks of margins are computed.
//
// On amd64 they use AVX2 or AVX-512. Each has a twin in plain Go, which serves
// other processors, the purego tag, and slices that are too short for a vector.
//
// Only the inputs of [Compare] may be NaN. A result of zero may have either sign, except from [Interleave].
// A loop covers its first slice, and the others must be at least as long. Unless a function says
// otherwise, it may work in place: an input may start at the same place as the output, or further on.
package floats

import "math"

// A Sign is 1 or -1. A loop multiplies an input by it, which saves a pass to negate that input.
type Sign float64

// A Pair is two floats that lie side by side.
type Pair interface{ ~struct{ Lo, Hi float64 } }

// A Rule says what [Compare] makes of two values.
type Rule struct {
	IfEqual   float64
	IfMissing float64 // One of them is NaN.
	Limit     float64 // Any others give their difference, or this if it is less.
}

// A key is an integer that sorts as a float does. The min or max of integers is short and takes
// no branch, while Go's min and max of floats must deal with NaN.
type key int64

const leastKey key = math.MinInt64

// flip inverts the magnitude of a negative number, so that a greater magnitude sorts first. It is its own inverse.
func flip(bits int64) int64 { return bits ^ int64(uint64(bits>>63)>>1) }

func keyOf(x float64) key { return key(flip(int64(math.Float64bits(x)))) }

func (k key) float() float64 { return math.Float64frombits(uint64(flip(int64(k)))) }

func comparePlain(out, xs, ys []float64, rule Rule) (anyMissing bool) {
	xs, ys = xs[:len(out)], ys[:len(out)]
	for i, x := range xs {
		difference := x - ys[i]
		switch {
		case x == ys[i]:
			out[i] = rule.IfEqual
		case difference < rule.Limit:
			out[i] = difference
		case math.IsNaN(difference):
			out[i] = rule.IfMissing
			anyMissing = true
		default:
			out[i] = rule.Limit
		}
	}
	return anyMissing
}

func fillPlain(out []float64, value float64) {
	for i := range out {
		out[i] = value
	}
}

func interleavePlain[P Pair](out []P, los, his []float64, sign Sign) {
	los, his = los[:len(out)], his[:len(out)]
	opposite := float64(-sign)
	for i := range out {
		out[i] = P{Lo: 0 - los[i]*opposite, Hi: 0 - his[i]*opposite} // Subtracting from 0 turns -0 into 0.
	}
}

func copyPlain(out, in []float64, sign Sign) {
	in = in[:len(out)]
	if sign > 0 {
		copy(out, in)
		return
	}
	for i, x := range in {
		out[i] = -x
	}
}

func minPlain(out, a, b []float64, signA, signB Sign) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		out[i] = min(a[i]*float64(signA), b[i]*float64(signB))
	}
}

func maxPlain(out, a, b, c []float64) {
	a, b, c = a[:len(out)], b[:len(out)], c[:len(out)]
	for i := range out {
		out[i] = max(keyOf(a[i]), keyOf(b[i]), keyOf(c[i])).float()
	}
}

func leastPlain(values []float64, sign Sign) float64 {
	least := math.Inf(1)
	for _, x := range values {
		if signed := x * float64(sign); signed < least {
			least = signed
		}
	}
	return least
}

func joinPlain(reached, guarded, laterReached, laterGuarded []float64) {
	guarded = guarded[:len(reached)]
	laterReached, laterGuarded = laterReached[:len(reached)], laterGuarded[:len(reached)]
	for i, guard := range guarded {
		reached[i] = max(reached[i], min(guard, laterReached[i]))
		guarded[i] = min(guard, laterGuarded[i])
	}
}

// slideMaxPlain uses van Herk's method, which is the fastest without vectors. The values are cut into chunks as
// long as the window. A window is then a suffix of one chunk and a prefix of the next, which take a pass each.
func slideMaxPlain(out, values []float64, width int) {
	for from := 0; from < len(out); from += width {
		chunk, windows := values[from:][:width], out[from:min(from+width, len(out))]
		suffix := leastKey
		for i := len(chunk) - 1; i >= 0; i-- {
			suffix = max(suffix, keyOf(chunk[i]))
			chunk[i] = math.Float64frombits(uint64(suffix)) // The next pass reads it as a key.
		}
		windows[0] = suffix.float()

		windows, chunk = windows[1:], chunk[1:len(windows)]
		prefix := leastKey
		for i, x := range values[from+width:][:len(windows)] {
			prefix = max(prefix, keyOf(x))
			windows[i] = max(key(math.Float64bits(chunk[i])), prefix).float()
		}
	}
}

func sincePlain(out, guard, trigger []float64, guardSign, triggerSign Sign, before float64) float64 {
	guard, trigger = guard[:len(out)], trigger[:len(out)]
	last := keyOf(before)
	for i := range out {
		last = max(keyOf(trigger[i]*float64(triggerSign)), min(keyOf(guard[i]*float64(guardSign)), last))
		out[i] = last.float()
	}
	return last.float()
}

func untilPlain(out, guard, goal []float64, guardSign, goalSign Sign, after float64) float64 {
	guard, goal = guard[:len(out)], goal[:len(out)]
	last := keyOf(after)
	for i := len(out) - 1; i >= 0; i-- {
		last = max(keyOf(goal[i]*float64(goalSign)), min(keyOf(guard[i]*float64(guardSign)), last))
		out[i] = last.float()
	}
	return last.float()
}
