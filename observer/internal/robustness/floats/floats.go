// Package floats has the loops over floats in which blocks of margins are computed.
//
// On amd64 they use AVX2 or AVX-512. Each has a twin in plain Go, in this file, which says what it does.
// The twin serves other processors, the purego tag, and slices that are too short for a vector.
//
// Only the inputs of [Compare] may be NaN. A result of zero may have either sign.
// A loop covers its first slice, and the others must be at least as long. Unless a function says
// otherwise, it may work in place: an input may start at the same place as the output, or further on.
package floats

import "math"

// A Sign is 1 or -1. A loop multiplies an input by it, which saves a pass to negate that input.
type Sign float64

// A Rule says what [Compare] makes of two values.
type Rule struct {
	IfEqual   float64
	IfMissing float64 // One of them is NaN.
	Limit     float64 // Any others give their difference, or this if it is less.
}

func comparePlain(out, xs, ys []float64, rule Rule) (anyMissing bool) {
	xs, ys = xs[:len(out)], ys[:len(out)]
	for i, x := range xs {
		difference := x - ys[i]
		switch {
		case x == ys[i]:
			out[i] = rule.IfEqual
		case math.IsNaN(difference):
			out[i] = rule.IfMissing
			anyMissing = true
		default:
			out[i] = min(difference, rule.Limit)
		}
	}
	return anyMissing
}

func copyPlain(out, in []float64, sign Sign) {
	in = in[:len(out)]
	for i, x := range in {
		out[i] = x * float64(sign)
	}
}

func minPlain(out, a, b []float64, signA, signB Sign) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		out[i] = min(a[i]*float64(signA), b[i]*float64(signB))
	}
}

func maxPlain(out, a, b, c, d []float64) {
	a, b, c, d = a[:len(out)], b[:len(out)], c[:len(out)], d[:len(out)]
	for i := range out {
		out[i] = -min(-a[i], -b[i], -c[i], -d[i]) // On amd64, Go's max takes twice the instructions of its min.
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

func sincePlain(out, guard, trigger []float64, guardSign, triggerSign Sign, last float64) float64 {
	guard, trigger = guard[:len(out)], trigger[:len(out)]
	for i := range out {
		last = max(trigger[i]*float64(triggerSign), min(guard[i]*float64(guardSign), last))
		out[i] = last
	}
	return last
}

func untilPlain(out, guard, goal []float64, guardSign, goalSign Sign, after float64) float64 {
	guard, goal = guard[:len(out)], goal[:len(out)]
	for i := len(out) - 1; i >= 0; i-- {
		after = max(goal[i]*float64(goalSign), min(guard[i]*float64(guardSign), after))
		out[i] = after
	}
	return after
}
