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

// leastPlain takes four values at a time, so that few wait for the least so far.
func leastPlain(values []Value, sign Sign) float64 {
	least, s := infinity, Value(sign)
	for ; len(values) >= 4; values = values[4:] {
		least = min(min(values[0]*s, values[1]*s, values[2]*s, values[3]*s), least)
	}
	for _, x := range values {
		least = min(least, x*s)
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

// twoTicks returns the margins of a since or an until at two ticks, given the last before them.
// The second does not wait for the first, which halves the time of a loop.
func twoTicks(last, guard1, goal1, guard2, goal2 Value) (first, second Value) {
	reached, guarded := max(goal2, min(guard2, goal1)), min(guard2, guard1)
	return max(goal1, min(guard1, last)), max(reached, min(guarded, last))
}

func sincePlain(out, guard, trigger []Value, guardSign, triggerSign Sign, before float64) float64 {
	guard, trigger = guard[:len(out)], trigger[:len(out)]
	last := Value(ToOrdered(before))
	g, t := Value(guardSign), Value(triggerSign)
	for i := 1; i < len(out); i += 2 {
		out[i-1], last = twoTicks(last, guard[i-1]*g, trigger[i-1]*t, guard[i]*g, trigger[i]*t)
		out[i] = last
	}
	if len(out)%2 == 1 {
		i := len(out) - 1
		last = max(trigger[i]*t, min(guard[i]*g, last))
		out[i] = last
	}
	return Ordered(last).Float()
}

func untilPlain(out, guard, goal []Value, guardSign, goalSign Sign, after float64) float64 {
	guard, goal = guard[:len(out)], goal[:len(out)]
	last := Value(ToOrdered(after))
	g, t := Value(guardSign), Value(goalSign)
	for i := len(out) - 1; i > 0; i -= 2 {
		out[i], last = twoTicks(last, guard[i]*g, goal[i]*t, guard[i-1]*g, goal[i-1]*t)
		out[i-1] = last
	}
	if len(out)%2 == 1 {
		last = max(goal[0]*t, min(guard[0]*g, last))
		out[0] = last
	}
	return Ordered(last).Float()
}
