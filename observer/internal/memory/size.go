// Package memory adds up what an observer needs before anything large is allocated,
// and refuses an observer that needs too much.
//
// Every sum stops at the largest int64, so an absurd bound gives a huge size and never a negative one.
package memory

import (
	"fmt"
	"math"
	"reflect"
)

// Sum adds two numbers that are not negative, and stops at the largest int64.
func Sum(m, n int64) int64 { return m + min(n, math.MaxInt64-m) }

// Of returns the bytes of n values of type T. If an int64 cannot hold that, it returns nearly the largest int64.
func Of[T any, N int | int64](n N) int64 {
	each := int64(reflect.TypeFor[T]().Size())
	if each == 0 {
		return 0
	}
	return min(int64(n), math.MaxInt64/each) * each
}

// A Need is the memory of a compiled formula or spec, in bytes.
type Need struct {
	Shared int64 // All runs share these bytes.
	Own    int64 // Each run has these bytes to itself.
}

// Plus returns both needs together.
func (n Need) Plus(other Need) Need {
	return Need{Shared: Sum(n.Shared, other.Shared), Own: Sum(n.Own, other.Own)}
}

// Total returns the bytes that it takes to have one run.
func (n Need) Total() int64 { return Sum(n.Shared, n.Own) }

const (
	mebibyte = 1 << 20
	gibibyte = 1 << 30
)

// Size writes a number of bytes for a message. It rounds up, so that a limit of the size printed is enough.
func Size(bytes int64) string {
	switch {
	case bytes < mebibyte:
		return fmt.Sprintf("%d bytes", bytes)
	case bytes < gibibyte:
		return fmt.Sprintf("%v MiB", roundUpToTenth(float64(bytes)/mebibyte))
	default:
		return fmt.Sprintf("%v GiB", roundUpToTenth(float64(bytes)/gibibyte))
	}
}

func roundUpToTenth(x float64) float64 { return math.Ceil(x*10) / 10 }
