package state

import "github.com/tristl/tristl/observer/internal/memory"

// A job is what a Visitor does with each field.
type job uint8

const (
	measure job = iota
	allocate
	reset
	collect
	code
)

// A Visitor does one job on each field that a [Declarer] shows it.
type Visitor struct {
	job     job
	bytes   int64                   // The job measure adds these up.
	listed  int                     // It also counts the fields that a copy must take.
	fields  Fields                  // The job collect gathers these.
	onPiece func(Key) (Codec, bool) // The job code asks this how to code a piece, and whether to.
}

// Allocating reports whether the visit allocates. That is the time to point
// one field into another, after both have been declared.
func (v *Visitor) Allocating() bool { return v.job == allocate }

// Resetting reports whether the visit resets. That is the time to set an initial
// value that a declaration cannot give, after the field has been declared.
func (v *Visitor) Resetting() bool { return v.job == reset }

// SavingOrLoading reports whether the visit saves or loads. Other visits ignore [Visitor.Saved],
// so a Declare method may skip work that only leads to that.
func (v *Visitor) SavingOrLoading() bool { return v.job == code }

// Value declares a field that holds no slice or pointer of its own. Its bytes are
// part of the struct that has it, so [Size] counts only the cost of listing it.
func Value[T any](v *Visitor, field *T, initial T) {
	switch v.job {
	case measure:
		v.listed++
	case reset:
		*field = initial
	case collect:
		v.fields = append(v.fields, valueField[T]{field})
	}
}

// Object counts the bytes of a struct that is allocated by itself, and not as a field of another.
func Object[T any](v *Visitor, _ *T) {
	if v.job == measure {
		v.count(memory.Of[T](1))
	}
}

// Slice declares a slice of a fixed length, whose elements start at zero.
func Slice[T any, N int | int64](v *Visitor, field *[]T, length N) {
	Buffer(v, field, length)
	if v.job == reset {
		clear(*field)
	}
}

// Filled declares a slice of a fixed length, whose elements start at one value.
func Filled[T any, N int | int64](v *Visitor, field *[]T, length N, initial T) {
	Buffer(v, field, length)
	if v.job == reset {
		elements := *field
		for i := range elements {
			elements[i] = initial
		}
	}
}

// Preset declares a slice that starts as a copy of another.
func Preset[T any](v *Visitor, field *[]T, initial []T) {
	Buffer(v, field, len(initial))
	if v.job == reset {
		copy(*field, initial)
	}
}

// Buffer declares a slice of a fixed length whose elements are written before
// they are read, such as a ring. It is copied, but a reset leaves it as it is.
func Buffer[T any, N int | int64](v *Visitor, field *[]T, length N) {
	Scratch(v, field, length)
	switch {
	case length == 0: // There is nothing to copy.
	case v.job == measure:
		v.listed++
	case v.job == collect:
		v.fields = append(v.fields, sliceField[T]{field})
	}
}

// Scratch declares working space that holds nothing from one call to the next.
// It is counted and allocated, but neither reset nor copied.
func Scratch[T any, N int | int64](v *Visitor, field *[]T, length N) {
	switch v.job {
	case measure:
		v.count(memory.Of[T](length))
	case allocate:
		*field = make([]T, length)
		// The operating system provides a page of memory at the first write to it. No step should wait for that.
		clear(*field)
	}
}

// Queue declares a slice that starts empty with some capacity, and whose length
// varies. Copying allocates only if the source has outgrown the destination.
func Queue[T any, N int | int64](v *Visitor, field *[]T, capacity N) {
	Scratch(v, field, capacity)
	switch v.job {
	case measure:
		v.listed++
	case reset:
		*field = (*field)[:0]
	case collect:
		v.fields = append(v.fields, queueField[T]{field})
	}
}

// A Key names a saved piece of state, so that it can be found in a run of another
// spec. The piece of a sub-formula or a term has the key that its plan gives it.
type Key string

// Saved declares a piece of the saved state. Its function both writes and reads it.
// What is saved is defined by the formula, so it need not mirror the fields.
func (v *Visitor) Saved(key Key, piece func(Codec)) {
	if v.job != code {
		return
	}
	codec, wanted := v.onPiece(key)
	if wanted {
		piece(codec)
	}
}

func (v *Visitor) count(bytes int64) { v.bytes = memory.Sum(v.bytes, bytes) }
