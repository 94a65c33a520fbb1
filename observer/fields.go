package observer

import (
	"fmt"
	"reflect"

	"github.com/tristl/tristl/observer/internal/fields"
)

// Fields returns a signal for each exported field of S, which is a struct or a
// pointer to one. A signal has the name in the field's stl tag, or else the
// field's own, and the tag `stl:"-"` leaves a field out.
//
//	a number or a bool            its value; true is 1
//	time.Duration                 seconds
//	a string                      text
//	an enum with a String method  that text, or its number
//	a struct                      its fields, as Engine.Temp; if embedded with no tag, as Temp
//	an array                      its items, as Q[0]
//	a pointer                     what it points to; missing while it is nil
//
// Any other field is left out, as is a pointer back to a type that contains it.
// It is an error if such a field has a tag, or if two fields have one name, unless
// one hides the other as in Go. An unexported field is read if it has a tag.
//
// Reading allocates nothing, unless a String method does, or more than twice
// GOMAXPROCS goroutines are in that method at once. Each read copies the sample,
// so for a large struct let S be a pointer. Over 128 KiB, it has to be.
func Fields[S any]() (Signals[S], error) {
	found, err := fields.Of(reflect.TypeFor[S]())
	if err != nil {
		return nil, fmt.Errorf("the fields of %v: %w", reflect.TypeFor[S](), err)
	}
	signals := Signals[S]{}
	for _, f := range found {
		// Nothing that f does with the address lets the sample escape to the heap.
		if f.IsNumber() {
			signals[f.Name] = func(sample S) float64 { return f.Number(reflect.ValueOf(&sample).Elem()) }
		}
		if f.IsText() {
			signals.SetText(f.Name, func(sample S) string { return f.Text(reflect.ValueOf(&sample).Elem()) })
		}
	}
	return signals, nil
}
