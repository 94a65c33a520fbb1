//go:build !purego

package floats

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/vector"
)

// The assembly reads useAVX512. Only tests change these.
var (
	useAVX2   = vector.Widest() >= vector.AVX2
	useAVX512 = vector.Widest() >= vector.AVX512
)

const (
	narrowLanes = 4 // how many floats a vector of AVX2 has
	wideLanes   = 8 // and one of AVX-512
)

// fillsVector reports whether the assembly can take a slice. It needs at least one whole vector of either width.
func fillsVector(s []float64) bool { return useAVX2 && len(s) >= wideLanes }

// start returns where a slice starts. It panics unless there are so many values, since the assembly checks no bounds.
func start(s []float64, count int) *float64 {
	_ = s[count-1]
	return &s[0]
}

// Compare applies a rule to each x and its y, and reports whether any of them is NaN. It does not work in place.
func Compare(out, xs, ys []float64, rule Rule) (anyMissing bool) {
	if !fillsVector(out) {
		return comparePlain(out, xs, ys, rule)
	}
	n := len(out)
	return compareVectors(&out[0], start(xs, n), start(ys, n), n, rule.IfEqual, rule.IfMissing, rule.Limit)
}

// Fill sets every value.
func Fill(out []float64, value float64) {
	if !fillsVector(out) {
		fillPlain(out, value)
		return
	}
	fillVectors(&out[0], len(out), value)
}

// Interleave makes pairs of values, with a sign, and writes no -0. Go lets generic
// code take the address of no field, so loOf must return that of a pair's Lo.
func Interleave[P Pair](out []P, loOf func(*P) *float64, los, his []float64, sign Sign) {
	if !fillsVector(los[:len(out)]) {
		interleavePlain(out, los, his, sign)
		return
	}
	n := len(out) - len(out)%narrowLanes
	interleaveVectors(loOf(&out[0]), start(los, n), start(his, n), n, -sign)
	interleavePlain(out[n:], los[n:], his[n:], sign)
}

// Copy copies values, with a sign.
func Copy(out, in []float64, sign Sign) {
	if !fillsVector(out) {
		copyPlain(out, in, sign)
		return
	}
	copyVectors(&out[0], start(in, len(out)), len(out), sign)
}

// Min writes the lesser of two values, each with its sign.
func Min(out, a, b []float64, signA, signB Sign) {
	if !fillsVector(out) {
		minPlain(out, a, b, signA, signB)
		return
	}
	n := len(out)
	minVectors(&out[0], start(a, n), start(b, n), n, signA, signB)
}

// Max writes the greatest of three values.
func Max(out, a, b, c []float64) {
	if !fillsVector(out) {
		maxPlain(out, a, b, c)
		return
	}
	n := len(out)
	maxVectors(&out[0], start(a, n), start(b, n), start(c, n), start(c, n), n)
}

// Least returns the least of some values with a sign, or +Inf if there are none.
func Least(values []float64, sign Sign) float64 {
	if !fillsVector(values) {
		return leastPlain(values, sign)
	}
	return leastVectors(&values[0], len(values), sign)
}

// Index returns the first place of a value, or -1.
func Index(values []float64, value float64) int {
	if !fillsVector(values) {
		return slices.Index(values, value)
	}
	skipped := skipVectors(&values[0], len(values)-len(values)%wideLanes, value)
	if i := slices.Index(values[skipped:], value); i >= 0 {
		return skipped + i
	}
	return -1
}

// Join extends segments of an until, in place, by later segments.
func Join(reached, guarded, laterReached, laterGuarded []float64) {
	if !fillsVector(reached) {
		joinPlain(reached, guarded, laterReached, laterGuarded)
		return
	}
	n := len(reached)
	joinVectors(&reached[0], start(guarded, n), start(laterReached, n), start(laterGuarded, n), n)
}

// SlideMax writes at each place the greatest of so many values from that place on. It overwrites the values.
func SlideMax(out, values []float64, width int) {
	if !fillsVector(out) {
		slideMaxPlain(out, values, width)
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
func Since(out, guard, trigger []float64, guardSign, triggerSign Sign, last float64) float64 {
	if !fillsVector(out) {
		return sincePlain(out, guard, trigger, guardSign, triggerSign, last)
	}
	n := len(out) - len(out)%wideLanes
	sinceVectors(&out[0], start(guard, n), start(trigger, n), n, guardSign, triggerSign, last)
	return sincePlain(out[n:], guard[n:], trigger[n:], guardSign, triggerSign, out[n-1])
}

// Until is [Since] backwards: it takes the margin of the tick after, and returns the first one.
func Until(out, guard, goal []float64, guardSign, goalSign Sign, after float64) float64 {
	if !fillsVector(out) {
		return untilPlain(out, guard, goal, guardSign, goalSign, after)
	}
	n := len(out) - len(out)%wideLanes
	after = untilPlain(out[n:], guard[n:], goal[n:], guardSign, goalSign, after)
	untilVectors(&out[0], start(guard, n), start(goal, n), n, guardSign, goalSign, after)
	return out[0]
}

//go:noescape
func compareVectors(out, xs, ys *float64, count int, ifEqual, ifMissing, limit float64) (anyMissing bool)

//go:noescape
func fillVectors(out *float64, count int, value float64)

//go:noescape
func interleaveVectors(out, los, his *float64, count int, oppositeSign Sign)

//go:noescape
func copyVectors(out, in *float64, count int, sign Sign)

//go:noescape
func minVectors(out, a, b *float64, count int, signA, signB Sign)

//go:noescape
func maxVectors(out, a, b, c, d *float64, count int)

//go:noescape
func leastVectors(values *float64, count int, sign Sign) float64

// skipVectors returns how many values lie before the first eight that have the value.
//
//go:noescape
func skipVectors(values *float64, count int, value float64) int

//go:noescape
func joinVectors(reached, guarded, laterReached, laterGuarded *float64, count int)

//go:noescape
func sinceVectors(out, guard, trigger *float64, count int, guardSign, triggerSign Sign, last float64)

//go:noescape
func untilVectors(out, guard, goal *float64, count int, guardSign, goalSign Sign, after float64)
