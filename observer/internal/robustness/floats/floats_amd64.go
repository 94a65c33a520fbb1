//go:build !purego

package floats

import "github.com/tristl/tristl/observer/internal/vector"

// The assembly reads useAVX512. Only tests change these.
var (
	useAVX2   = vector.Widest() >= vector.AVX2
	useAVX512 = vector.Widest() >= vector.AVX512
)

const (
	narrowLanes = 4 // how many floats a vector of AVX2 has
	wideLanes   = 8 // and one of AVX-512
)

// UsesVectors reports whether the loops use vectors.
func UsesVectors() bool { return useAVX2 }

// fillsVector reports whether the assembly can take a slice. It needs at least one whole vector of either width.
func fillsVector(s []Value) bool { return useAVX2 && len(s) >= wideLanes }

// start returns where a slice starts. It panics unless there are so many values, since the assembly checks no bounds.
func start[T Value | float64](s []T, count int) *T {
	_ = s[count-1]
	return &s[0]
}

// forPlain returns so many values as a plain loop takes them. With vectors
// that is a copy in some room, which is enough since the slice fills no vector.
func forPlain(values []Value, count int, room *[wideLanes]Value) []Value {
	if !useAVX2 {
		return values
	}
	for i, v := range values[:count] {
		room[i] = recode(v)
	}
	return room[:count]
}

// recodeIfVectors turns what a plain loop has written into Values, or Values into what it takes.
func recodeIfVectors(values []Value) {
	if !useAVX2 {
		return
	}
	for i, v := range values {
		values[i] = recode(v)
	}
}

// Compare applies a rule to each x and its y, and reports whether any of them is NaN.
// If none is, the his would equal the los, and it may leave them unwritten.
func Compare(los, his []Value, xs, ys []float64, rule Rule) (anyMissing bool) {
	n := len(los)
	if !fillsVector(los) {
		anyMissing = comparePlain(los, his, xs, ys, rule)
		recodeIfVectors(los)
		recodeIfVectors(his[:n])
		return anyMissing
	}
	anyMissing = compareVectors(&los[0], start(xs, n), start(ys, n), n, rule.IfEqual, rule.LoIfMissing, rule.Limit)
	if anyMissing {
		compareVectors(start(his, n), &xs[0], &ys[0], n, rule.IfEqual, rule.HiIfMissing, rule.Limit)
	}
	return anyMissing
}

// Fill sets every value.
func Fill(out []Value, value float64) {
	if !fillsVector(out) {
		fillPlain(out, ToValue(value))
		return
	}
	fillVectors(&out[0], len(out), value)
}

// Interleave makes pairs of values, with a sign, and writes no -0. Go lets generic
// code take the address of no field, so loOf must return that of a pair's Lo.
func Interleave[P Pair](out []P, loOf func(*P) *float64, los, his []Value, sign Sign) {
	if fillsVector(los[:len(out)]) {
		n := len(out) - len(out)%narrowLanes
		interleaveVectors(loOf(&out[0]), start(los, n), start(his, n), n, float64(-sign))
		out, los, his = out[n:], los[n:], his[n:]
	}
	var room [2][wideLanes]Value
	interleavePlain(out, forPlain(los, len(out), &room[0]), forPlain(his, len(out), &room[1]), sign)
}

// Copy copies values, with a sign.
func Copy(out, in []Value, sign Sign) {
	n := len(out)
	if fillsVector(out) {
		copyVectors(&out[0], start(in, n), n, float64(sign))
		return
	}
	var room [wideLanes]Value
	copyPlain(out, forPlain(in, n, &room), sign)
	recodeIfVectors(out)
}

// Min writes the lesser of two values, each with its sign.
func Min(out, a, b []Value, signA, signB Sign) {
	n := len(out)
	if fillsVector(out) {
		minVectors(&out[0], start(a, n), start(b, n), n, float64(signA), float64(signB))
		return
	}
	var room [2][wideLanes]Value
	minPlain(out, forPlain(a, n, &room[0]), forPlain(b, n, &room[1]), signA, signB)
	recodeIfVectors(out)
}

// Max writes the greatest of three values.
func Max(out, a, b, c []Value) {
	n := len(out)
	if fillsVector(out) {
		maxVectors(&out[0], start(a, n), start(b, n), start(c, n), start(c, n), n)
		return
	}
	var room [3][wideLanes]Value
	maxPlain(out, forPlain(a, n, &room[0]), forPlain(b, n, &room[1]), forPlain(c, n, &room[2]))
	recodeIfVectors(out)
}

// Least returns the least of some values with a sign, or +Inf if there are none.
func Least(values []Value, sign Sign) float64 {
	if fillsVector(values) {
		return leastVectors(&values[0], len(values), float64(sign))
	}
	var room [wideLanes]Value
	return leastPlain(forPlain(values, len(values), &room), sign)
}

// Index returns the first place of a value, or -1.
func Index(values []Value, value float64) int {
	skipped := 0
	if fillsVector(values) {
		skipped = skipVectors(&values[0], len(values)-len(values)%wideLanes, value)
		values = values[skipped:min(skipped+wideLanes, len(values))]
	}
	var room [wideLanes]Value
	if i := indexPlain(forPlain(values, len(values), &room), value); i >= 0 {
		return skipped + i
	}
	return -1
}

// Join extends segments of an until, in place, by later segments.
func Join(reached, guarded, laterReached, laterGuarded []Value) {
	n := len(reached)
	if fillsVector(reached) {
		joinVectors(&reached[0], start(guarded, n), start(laterReached, n), start(laterGuarded, n), n)
		return
	}
	var room [2][wideLanes]Value
	laterReached, laterGuarded = forPlain(laterReached, n, &room[0]), forPlain(laterGuarded, n, &room[1])
	recodeIfVectors(reached)
	recodeIfVectors(guarded[:n])
	joinPlain(reached, guarded, laterReached, laterGuarded)
	recodeIfVectors(reached)
	recodeIfVectors(guarded[:n])
}

// SlideMax writes at each place the greatest of so many values from that place on. It overwrites the values.
func SlideMax(out, values []Value, width int) {
	if !fillsVector(out) {
		recodeIfVectors(values[:len(out)+width-1])
		slideMaxPlain(out, values, width)
		recodeIfVectors(out)
		return
	}
	// Each pass takes the greatest of four values that lie at most a stride apart, and leaves windows of that
	// stride to the later passes. The longest stride comes first, so that those have less to cover.
	first := start(values, len(out)+width-1)
	stride := 1
	for 4*stride < width {
		stride *= 4
	}
	for ; stride > 0; stride /= 4 {
		to := first
		if stride == 1 {
			to = &out[0]
		}
		last := width - stride
		maxVectors(to, first, &values[min(stride, last)], &values[min(2*stride, last)], &values[last], len(out)+stride-1)
		width = stride
	}
}

// Since writes the margins of a since with no bounds, given that of the tick before, and returns the last one.
// It does not work in place.
func Since(out, guard, trigger []Value, guardSign, triggerSign Sign, last float64) float64 {
	if fillsVector(out) {
		n := len(out) - len(out)%wideLanes
		sinceVectors(&out[0], start(guard, n), start(trigger, n), n, float64(guardSign), float64(triggerSign), last)
		last = out[n-1].Float()
		out, guard, trigger = out[n:], guard[n:], trigger[n:]
	}
	var room [2][wideLanes]Value
	guard, trigger = forPlain(guard, len(out), &room[0]), forPlain(trigger, len(out), &room[1])
	last = sincePlain(out, guard, trigger, guardSign, triggerSign, last)
	recodeIfVectors(out)
	return last
}

// Until is [Since] backwards: it takes the margin of the tick after, and returns the first one.
func Until(out, guard, goal []Value, guardSign, goalSign Sign, after float64) float64 {
	n := 0 // how many ticks the assembly takes
	if fillsVector(out) {
		n = len(out) - len(out)%wideLanes
	}
	var room [2][wideLanes]Value
	rest := out[n:]
	restGuard, restGoal := forPlain(guard[n:], len(rest), &room[0]), forPlain(goal[n:], len(rest), &room[1])
	after = untilPlain(rest, restGuard, restGoal, guardSign, goalSign, after)
	recodeIfVectors(rest)
	if n == 0 {
		return after
	}
	untilVectors(&out[0], start(guard, n), start(goal, n), n, float64(guardSign), float64(goalSign), after)
	return out[0].Float()
}

//go:noescape
func compareVectors(out *Value, xs, ys *float64, count int, ifEqual, ifMissing, limit float64) (anyMissing bool)

//go:noescape
func fillVectors(out *Value, count int, value float64)

//go:noescape
func interleaveVectors(out *float64, los, his *Value, count int, oppositeSign float64)

//go:noescape
func copyVectors(out, in *Value, count int, sign float64)

//go:noescape
func minVectors(out, a, b *Value, count int, signA, signB float64)

//go:noescape
func maxVectors(out, a, b, c, d *Value, count int)

//go:noescape
func leastVectors(values *Value, count int, sign float64) float64

// skipVectors returns how many values lie before the first eight that have the value.
//
//go:noescape
func skipVectors(values *Value, count int, value float64) int

//go:noescape
func joinVectors(reached, guarded, laterReached, laterGuarded *Value, count int)

//go:noescape
func sinceVectors(out, guard, trigger *Value, count int, guardSign, triggerSign, last float64)

//go:noescape
func untilVectors(out, guard, goal *Value, count int, guardSign, goalSign, after float64)
