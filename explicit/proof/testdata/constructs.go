// Package machine gets this file beside its own. It is nonsense, made of all the Go that the translator understands.
// A function's name starts with the numbers that it is for, or with "either".
package machine

import (
	"math"
	"math/bits"

	"github.com/tristl/tristl/kleene"
)

type Pair struct {
	Ticks
	Flag bool
}

type Link struct {
	*Pair
	Other *Pair
}

const (
	none = iota
	one
	two
	large, letter = 0x7fff_ffff, 010
	derived       = math.MaxInt64>>letter - two
)

func eitherConstant() int64 { return derived + 'a' - one + none }

func integersOfInt(w Window, and bool, n int) State {
	switch {
	default:
		return State{Verdict: kleene.Of(Window.Contains(w, n)), Clock: w.A - w.B - n}
	case n > w.A && and == true:
		return State{Clock: n + w.B + large}
	case n+two > w.B, w == Window{B: w.A, A: n}:
		return State{-n, 200}
	}
}

func integersConverted(n int, u uint, v uint8) (int64, uint64, int, int8, uint, int) {
	return int64(n) - int64(u), uint64(n) + uint64(u), int(v) + ^n, int8(n), ^u + u, n&3 | n>>4
}

func integersOfSlice(ticks []int64) int64 { return ticks[one] - ticks[0] }

func eitherArithmetic(x, y int64, u uint8) (int64, int64, int64, uint8, uint8, bool) {
	return -x + y*3, min(x, y, 5) - max(x, -y), ^x >> 3, u*7 - 9, ^u >> 1, x <= y != (u >= 2) || x > 1 && u < 200
}

func eitherBitwise(x, y int64, u, v uint8, s int8) (int64, int64, int64, int64, uint8, uint8, int8) {
	return x & y, x | y, x ^ y, x &^ y, u ^ v, u&^v | 1, s & int8(u)
}

func eitherConverted(x int64, u uint64, v uint8, s int16) (uint8, int64, int64, uint64, uint32, int16, bool) {
	return uint8(x), int64(u), int64(v) + int64(s), uint64(x) + uint64(s), uint32(u), int16(x) + int16(v), u < uint64(x)
}

func eitherAssigned(x, y int64, p Pair) (sum int64, q Pair) {
	x, y = y, x
	var z int64
	var a, _ = x + 1, y
	const step = 2
	if x := x - y; x > 0 {
		z += x
		y--
	} else if y := z; p.Flag {
		y++
		p.Ticks.From, p.Ticks.To = p.To+y, p.From
	} else {
		z -= step
	}
	{
		a := a + 1
		z ^= a
	}
	q.Flag = p != Pair{Flag: true}
	q.Ticks = p.Ticks
	return sum + x - y + z + a, q
}

func eitherSwitched(v kleene.Value, x, y int64) int64 {
	switch x++; v {
	case kleene.True, 7:
		if x > y {
			return 1
		}
	default:
		x = y
	case kleene.False:
	}
	switch {
	}
	return x
}

func eitherCalled(x, y int64, p Pair) (int64, int64) {
	_, q := eitherAssigned(x, y, p)
	nearer := func(x int64) int64 { return min(x, y) + q.To }
	y--
	if p.Flag {
		return swapped(swapped(nearer(x), y))
	}
	return swapped(nearer(-x), eitherConstant())
}

func swapped(x, y int64) (int64, int64) { return y, x }

func (p *Pair) width() int64 { return p.To - p.From }

func (p Pair) flagged() bool { return p.Flag }

func eitherPointed(l Link, p *Pair) (int64, Pair) {
	copied := *p
	copied.Flag = l.flagged() != l.Other.Flag
	return l.width() + l.From + p.width(), copied
}

func bitsShifted(x int64, u uint64, v uint8, s int8) (int64, int64, uint64, uint64, uint8, int8) {
	return x >> u, x << v, u >> v, 1 << u, v << u >> v, s >> v
}

func bitsBySigned(u uint64, n int64) uint64 { return u << n }

func bitsArithmetic(x, y int64, u, v uint64) (int64, int64, int64, uint64, uint64, uint64) {
	u *= v
	u &^= v >> 9
	u <<= 1
	return x * y, x / 7, x % -7, u, v / 3, v % 10
}

func bitsCounted(u uint64) (int64, uint8, uint64, bool) {
	return int64(bits.Len64(u)), uint8(bits.LeadingZeros64(u)), uint64(bits.TrailingZeros64(u)), bits.Len64(u) < 5
}
