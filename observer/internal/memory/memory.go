// Package memory adds up what an observer needs before anything large is allocated.
package memory

import (
	"math"
	"reflect"
)

// overhead is charged to each small object for its place in a list and the allocator's rounding.
const overhead = 32

// A Budget is a sum of bytes, and the allocations that wait for its approval.
type Budget struct {
	bytes   int64
	waiting []func()
}

// New charges for a small value and returns a pointer to it.
func New[T any](b *Budget, value T) *T {
	b.bytes = Sum(b.bytes, sizeOf[T]()+overhead)
	return &value
}

// Reserve charges for n elements, which [Budget.Allocate] will put in *slice.
func Reserve[T any](b *Budget, slice *[]T, n int64) {
	b.bytes = Sum(b.bytes, min(n, math.MaxInt64/sizeOf[T]())*sizeOf[T]())
	b.waiting = append(b.waiting, func() { *slice = make([]T, n) })
}

// Bytes returns the sum so far.
func (b *Budget) Bytes() int64 { return b.bytes }

// Allocate makes the reserved slices.
func (b *Budget) Allocate() {
	for _, allocate := range b.waiting {
		allocate()
	}
	b.waiting = nil
}

// Sum adds two sizes that are not negative, and stops at the largest int64.
func Sum(m, n int64) int64 { return m + min(n, math.MaxInt64-m) }

func sizeOf[T any]() int64 { return int64(reflect.TypeFor[T]().Size()) }
