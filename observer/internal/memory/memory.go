// Package memory adds up what an observer needs before anything large is allocated.
package memory

import (
	"math"
	"reflect"
)

// Sum adds two sizes that are not negative, and stops at the largest int64.
func Sum(m, n int64) int64 { return m + min(n, math.MaxInt64-m) }

func sizeOf[T any]() int64 { return int64(reflect.TypeFor[T]().Size()) }
