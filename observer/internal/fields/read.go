package fields

import (
	"math"
	"reflect"
	"time"
)

// A Field is one signal of a struct. It may be read by many goroutines at once.
type Field struct {
	place
	reading reading
	enum    enum // nil without a String method
}

// A reading is how a value becomes a sample.
type reading uint8

const (
	unreadable reading = iota
	float
	signed
	unsigned
	boolean
	seconds
	text
)

func readingOf(t reflect.Type) reading {
	switch zero := reflect.Zero(t); {
	case t == reflect.TypeFor[time.Duration]():
		return seconds
	case zero.CanFloat():
		return float
	case zero.CanInt():
		return signed
	case zero.CanUint():
		return unsigned
	case t.Kind() == reflect.Bool:
		return boolean
	case t.Kind() == reflect.String:
		return text
	default:
		return unreadable
	}
}

// IsNumber reports whether f can be read with [Field.Number].
func (f *Field) IsNumber() bool { return f.reading != text }

// IsText reports whether f can be read with [Field.Text].
func (f *Field) IsText() bool { return f.reading == text || f.enum != nil }

// Number reads f from a sample. It is NaN behind a nil pointer.
func (f *Field) Number(sample reflect.Value) float64 {
	switch v := f.in(sample); {
	case !v.IsValid():
		return math.NaN()
	case f.reading == float:
		return v.Float()
	case f.reading == signed:
		return float64(v.Int())
	case f.reading == unsigned:
		return float64(v.Uint())
	case f.reading == seconds:
		// One rounding, so that 1100ms is the 1.1 of a formula. Duration.Seconds has two.
		return float64(v.Int()) / float64(time.Second)
	case v.Bool():
		return 1
	default:
		return 0
	}
}

// Text reads f from a sample. It is empty behind a nil pointer.
func (f *Field) Text(sample reflect.Value) string {
	switch v := f.in(sample); {
	case !v.IsValid():
		return ""
	case f.enum != nil:
		return f.enum.spell(v)
	default:
		return v.String()
	}
}

// in returns the field's value, or the zero Value if a nil pointer is in the way.
func (f *Field) in(v reflect.Value) reflect.Value {
	for path := f.path; ; {
		switch v.Kind() {
		case reflect.Pointer:
			v = v.Elem()
		case reflect.Struct:
			v, path = v.Field(path[0]), path[1:]
		case reflect.Array:
			v, path = v.Index(path[0]), path[1:]
		default:
			return v
		}
	}
}
