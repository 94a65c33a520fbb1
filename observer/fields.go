package observer

import (
	"fmt"
	"reflect"

	"github.com/tristl/tristl/observer/internal/fields"
)

// Fields returns a signal for each exported field of S, which is a struct or a
// pointer to one. A signal takes its name from the field's stl tag, or else from the
// field itself. The tag `stl:"-"` leaves a field out. The field's type decides the value:
//
//	a number or a bool            its value; true is 1
//	a float32                     the number that it is printed as, so 0.7 is 0.7
//	time.Duration                 seconds
//	a string                      text
//	an enum with a String method  that text, or its number; the text is missing if String panics
//	a struct                      its fields, as Engine.Temp; if embedded with no tag, as Temp
//	an array                      its items, as Q[0]
//	a pointer                     what it points to; missing while it is nil
//
// A whole number is exact up to 2^53. A check.Suite warns of a field that reaches that.
//
// A field of any other type is left out, and so is a pointer to a type that contains that pointer.
// It is an error for such a field to have a tag. It is also an error for two fields to have the
// same name, unless one hides the other by Go's rules. An unexported field is read if it has a tag.
//
// Reading a signal allocates nothing, unless a String method allocates, or more than twice
// GOMAXPROCS goroutines are in that method at once. Each read copies the sample,
// so make S a pointer if the struct is large. Above 128 KiB, S must be a pointer.
func Fields[S any]() (Signals[S], error) {
	found, err := fields.Of(reflect.TypeFor[S]())
	if err != nil {
		return nil, fmt.Errorf("the fields of %v: %w", reflect.TypeFor[S](), err)
	}
	signals := Signals[S]{}
	for _, field := range found {
		if field.IsNumber() {
			signals[field.Name] = fields.NumberReader[S](field)
		}
		if field.IsText() {
			signals.SetText(field.Name, func(sample S) string {
				return field.Text(reflect.ValueOf(&sample).Elem())
			})
		}
	}
	return signals, nil
}
