// Package state derives the size, allocation, reset, copy and saving of a run's
// state from one declaration of its fields.
//
// A type that has state lists its fields once, in a Declare method:
//
//	func (c *counter) Declare(v *state.Visitor) {
//		state.Value(v, &c.ticks, 0)
//		state.Slice(v, &c.totals, c.signals)
//		v.Saved("ticks", func(codec state.Codec) { codec.Int(&c.ticks, 0, saved.MostTicks) })
//	}
//
// Each function of this package calls that method with a [Visitor] that does its
// job on every field. A type that contains another calls the other's Declare.
package state

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A Declarer lists the fields of its state. It must list the same fields, in the
// same order, at every call.
type Declarer interface {
	Declare(*Visitor)
}

// Size returns how many bytes [Allocate] would take, and allocates none of them.
func Size(d Declarer) int64 {
	v := Visitor{job: measure}
	d.Declare(&v)
	return memory.Sum(v.bytes, memory.Of[field](v.listed))
}

// Allocate makes the slices of d, and gives every field its initial value.
// The Fields point into d, so d must not be moved afterwards.
func Allocate(d Declarer) Fields {
	d.Declare(&allocator)
	Reset(d)
	return FieldsOf(d)
}

// Reset gives every field of d its initial value. It allocates nothing.
func Reset(d Declarer) { d.Declare(&resetter) }

// These two are never written to, so all runs can share them. A Visitor for each call would be allocated.
var (
	allocator = Visitor{job: allocate}
	resetter  = Visitor{job: reset}
)

// Copy makes one allocated state equal to another of the same shape.
// It allocates a little, so a control loop uses [Fields.CopyFrom].
func Copy[D Declarer](to, from D) { FieldsOf(to).CopyFrom(FieldsOf(from)) }

// Save writes the saved pieces of d, in the order in which it declares them.
func Save(d Declarer, to *saved.Writer) {
	d.Declare(&Visitor{job: code, onPiece: func(Key) (Codec, bool) { return Codec{Writer: to}, true }})
}

// Load reads what [Save] wrote, into a state that has just been allocated or reset.
func Load(d Declarer, from *saved.Reader) {
	d.Declare(&Visitor{job: code, onPiece: func(Key) (Codec, bool) { return Codec{Reader: from}, true }})
}

// Keys returns the keys of the saved pieces of d, in the order in which it declares them.
func Keys(d Declarer) []Key {
	var keys []Key
	d.Declare(&Visitor{job: code, onPiece: func(key Key) (Codec, bool) {
		keys = append(keys, key)
		return Codec{}, false
	}})
	return keys
}
