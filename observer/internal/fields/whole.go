package fields

import (
	"fmt"
	"math"
	"reflect"
)

// firstInexact is the least magnitude that two whole numbers can share as a float64.
const firstInexact = 1 << 53

// NumberReader returns the function that reads a field from a sample, as a number.
// A field's methods do not keep the address of the sample, so the sample stays on the stack.
func NumberReader[S any](f *Field) func(S) float64 {
	if f.isWide {
		return wideReader[S](f)
	}
	return func(sample S) float64 { return f.Number(reflect.ValueOf(&sample).Elem()) }
}

// wideReader returns the reader of a whole number of 64 bits. The released type observer.Signals is a map
// of plain functions, with no place for a mark. So such a reader is known by its code,
// of which inlining would make copies.
//
//go:noinline
func wideReader[S any](f *Field) func(S) float64 {
	return func(sample S) float64 { return f.Number(reflect.ValueOf(&sample).Elem()) }
}

// WideSlots returns the places of those readers that read a whole number of 64 bits from a field.
// Such a number may have more digits than the float64 that it becomes.
func WideSlots[S any](readers []func(S) float64) []int {
	wideCode := reflect.ValueOf(wideReader[S](nil)).Pointer()
	var slots []int
	for slot, read := range readers {
		if reflect.ValueOf(read).Pointer() == wideCode {
			slots = append(slots, slot)
		}
	}
	return slots
}

// MayHaveLostDigits reports whether a whole number may have been rounded when it became x.
func MayHaveLostDigits(x float64) bool { return math.Abs(x) >= firstInexact }

// LostDigitsWarning returns the warning for a signal of which [MayHaveLostDigits] has held.
func LostDigitsWarning(signal string) string {
	return fmt.Sprintf("%s has reached 2^53, from where on a whole number loses its last digits, so that "+
		"different values compare as equal: subtract a base from it in Go, or give it as text", signal)
}
