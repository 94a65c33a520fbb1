package floats

import (
	"math"
	"slices"
)

// The loops in this file take and give each Value as an Ordered.

const infinity = Value(Infinity)

func comparePlain(los, his []Value, xs, ys []float64, rule Rule) (anyMissing bool) {
	his, xs, ys = his[:len(los)], xs[:len(los)], ys[:len(los)]
	limit := rule.Limit
	ifEqual, atLimit := Value(ToOrdered(rule.IfEqual)), Value(ToOrdered(limit))
	loIfMissing, hiIfMissing := Value(ToOrdered(rule.LoIfMissing)), Value(ToOrdered(rule.HiIfMissing))
	for i, x := range xs {
		y := ys[i]
		switch {
		case x-y < limit:
			difference := Value(ToOrdered(x - y))
			los[i], his[i] = difference, difference
		case x == y:
			los[i], his[i] = ifEqual, ifEqual
		case math.IsNaN(x - y):
			los[i], his[i] = loIfMissing, hiIfMissing
			anyMissing = true
		default:
			los[i], his[i] = atLimit, atLimit
		}
	}
	return anyMissing
}

// fillPlain doubles what it has filled, since copy is faster than a loop.
func fillPlain(out []Value, value Value) {
	if len(out) == 0 {
		return
	}
	out[0] = value
	for filled := 1; filled < len(out); filled *= 2 {
		copy(out[filled:], out[:filled])
	}
}

func interleavePlain[P Pair](out []P, los, his []Value, sign Sign) {
	los, his = los[:len(out)], his[:len(out)]
	for i := range out {
		out[i] = P{Lo: Ordered(los[i] * Value(sign)).Float(), Hi: Ordered(his[i] * Value(sign)).Float()}
	}
}

func copyPlain(out, in []Value, sign Sign) {
	in = in[:len(out)]
	if sign > 0 {
		copy(out, in)
		return
	}
	for i, x := range in {
		out[i] = -x
	}
}

func minPlain(out, a, b []Value, signA, signB Sign) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		out[i] = min(a[i]*Value(signA), b[i]*Value(signB))
	}
}

func maxPlain(out, a, b, c []Value) {
	a, b, c = a[:len(out)], b[:len(out)], c[:len(out)]
	for i := range out {
		out[i] = max(a[i], b[i], c[i])
	}
}

func leastPlain(values []Value, sign Sign) float64 {
	least := infinity
	for _, x := range values {
		least = min(least, x*Value(sign))
	}
	return Ordered(least).Float()
}

func indexPlain(values []Value, value float64) int {
	return slices.Index(values, Value(ToOrdered(value)))
}

func joinPlain(reached, guarded, laterReached, laterGuarded []Value) {
	guarded = guarded[:len(reached)]
	laterReached, laterGuarded = laterReached[:len(reached)], laterGuarded[:len(reached)]
	for i, guard := range guarded {
		reached[i] = max(reached[i], min(guard, laterReached[i]))
		guarded[i] = min(guard, laterGuarded[i])
	}
}

// slideMaxPlain uses van Herk's method, as a [Chunk] does.
func slideMaxPlain(out, values []Value, width int) {
	for from := 0; from < len(out); from += width {
		suffixes, windows := values[from:][:width], out[from:min(from+width, len(out))]
		toExactSuffixes(suffixes)
		windows[0] = suffixes[0]

		windows, suffixes = windows[1:], suffixes[1:len(windows)]
		prefix := -infinity
		for i, x := range values[from+width:][:len(windows)] {
			prefix = max(prefix, x)
			windows[i] = max(suffixes[i], prefix)
		}
	}
}

func sincePlain(out, guard, trigger []Value, guardSign, triggerSign Sign, before float64) float64 {
	guard, trigger = guard[:len(out)], trigger[:len(out)]
	last := Value(ToOrdered(before))
	for i := range out {
		last = max(trigger[i]*Value(triggerSign), min(guard[i]*Value(guardSign), last))
		out[i] = last
	}
	return Ordered(last).Float()
}

func untilPlain(out, guard, goal []Value, guardSign, goalSign Sign, after float64) float64 {
	guard, goal = guard[:len(out)], goal[:len(out)]
	last := Value(ToOrdered(after))
	for i := len(out) - 1; i >= 0; i-- {
		last = max(goal[i]*Value(goalSign), min(guard[i]*Value(guardSign), last))
		out[i] = last
	}
	return Ordered(last).Float()
}
