package fields

import (
	"fmt"
	"reflect"
	"runtime"
	"sync/atomic"
)

// An enum calls the String method of a type. Through reflection that would put
// each value on the heap, so it copies the value into a box that is there already.
//
// Each goroutine takes a box of its own, and none waits for another. A sync.Pool
// would do, but that it drops its boxes at a collection.
type enum []atomic.Pointer[box]

// A box is a variable, and a pointer to it as a Stringer.
type box struct {
	value    reflect.Value
	stringer fmt.Stringer
}

// newEnum returns nil if t has no String method.
func newEnum(t reflect.Type) enum {
	if newBox(t).stringer == nil {
		return nil
	}
	e := make(enum, 2*runtime.GOMAXPROCS(0))
	for i := range e {
		e[i].Store(newBox(t))
	}
	return e
}

func newBox(t reflect.Type) *box {
	pointer := reflect.New(t)
	stringer, _ := pointer.Interface().(fmt.Stringer)
	return &box{pointer.Elem(), stringer}
}

func (e enum) spell(v reflect.Value) string {
	for i := range e {
		if b := e[i].Swap(nil); b != nil {
			text := b.spell(v)
			e[i].Store(b)
			return text
		}
	}
	return newBox(v.Type()).spell(v)
}

// spell avoids Value.Set, which would make the sample escape.
func (b *box) spell(v reflect.Value) string {
	switch {
	case v.CanInt():
		b.value.SetInt(v.Int())
	case v.CanUint():
		b.value.SetUint(v.Uint())
	default:
		b.value.SetString(v.String())
	}
	return b.stringer.String()
}
