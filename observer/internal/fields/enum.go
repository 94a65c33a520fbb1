package fields

import (
	"fmt"
	"reflect"
	"runtime"
	"sync/atomic"
)

// An enum calls the String method of a type without allocating. A call through reflection
// would put each value on the heap, so it copies the value into a box that is there already.
//
// Each goroutine takes a box of its own, so none waits for another.
// A sync.Pool would not do, because it drops its boxes at a garbage collection.
type enum struct {
	boxes []atomic.Pointer[box] // An element is nil while its box is in use.
}

// A box is a variable of the type, seen in two ways.
type box struct {
	value    reflect.Value // It sets the variable.
	stringer fmt.Stringer  // It points to the variable.
}

// newEnum returns nil if t has no String method.
func newEnum(t reflect.Type) *enum {
	if newBox(t).stringer == nil {
		return nil
	}
	// A goroutine can be descheduled while it has a box, so there are more boxes than processors.
	e := &enum{boxes: make([]atomic.Pointer[box], 2*runtime.GOMAXPROCS(0))}
	for i := range e.boxes {
		e.boxes[i].Store(newBox(t))
	}
	return e
}

func newBox(t reflect.Type) *box {
	pointer := reflect.New(t)
	stringer, _ := pointer.Interface().(fmt.Stringer)
	return &box{value: pointer.Elem(), stringer: stringer}
}

// text returns what the String method says of v. It allocates only if every box is in use.
func (e *enum) text(v reflect.Value) string {
	for i := range e.boxes {
		taken := e.boxes[i].Swap(nil)
		if taken != nil {
			text := taken.text(v)
			e.boxes[i].Store(taken)
			return text
		}
	}
	return newBox(v.Type()).text(v)
}

// text does not use Value.Set, which would make the whole sample escape to the heap.
func (b *box) text(v reflect.Value) string {
	switch {
	case v.CanInt():
		b.value.SetInt(v.Int())
	case v.CanUint():
		b.value.SetUint(v.Uint())
	default:
		b.value.SetString(v.String())
	}
	return b.callString()
}

// callString returns "", which is a missing sample, if the String method panics.
// Many do for a value that is out of their range, and a step must not fail.
func (b *box) callString() string {
	defer func() { _ = recover() }()
	return b.stringer.String()
}
