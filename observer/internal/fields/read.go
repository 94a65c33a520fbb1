package fields

import (
	"math"
	"reflect"
	"strconv"
	"time"
)

// A Field is one signal of a struct. It may be read by many goroutines at once.
type Field struct {
	place
	conversion conversion
	isWide     bool  // It is a whole number of 64 bits.
	enum       *enum // It is nil unless the field's type has a String method.
}

// A conversion says how a field's value becomes a sample.
type conversion uint8

const (
	unreadable conversion = iota
	float
	shortFloat
	signed
	unsigned
	boolean
	seconds
	text
)

func conversionOf(t reflect.Type) conversion {
	zero := reflect.Zero(t)
	switch {
	case t == reflect.TypeFor[time.Duration]():
		return seconds
	case t.Kind() == reflect.Float32:
		return shortFloat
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
func (f *Field) IsNumber() bool { return f.conversion != text }

// IsText reports whether f can be read with [Field.Text].
func (f *Field) IsText() bool { return f.conversion == text || f.enum != nil }

// Number reads f from a sample. If a nil pointer is in the way, it returns NaN, which is a missing sample.
func (f *Field) Number(sample reflect.Value) float64 {
	v := f.valueIn(sample)
	switch {
	case !v.IsValid():
		return math.NaN()
	case f.conversion == float:
		return v.Float()
	case f.conversion == shortFloat:
		return asPrinted(v.Float())
	case f.conversion == signed:
		return float64(v.Int())
	case f.conversion == unsigned:
		return float64(v.Uint())
	case f.conversion == seconds:
		// This rounds once, so that 1100ms equals the 1.1 of a formula. Duration.Seconds rounds twice.
		return float64(v.Int()) / float64(time.Second)
	case v.Bool():
		return 1
	default:
		return 0
	}
}

// asPrinted returns the number that a float32 is printed as, which is what a log of it would give.
// The float32 nearest to 0.7 is 0.699999988…, and would otherwise pass x < 0.7.
func asPrinted(x float64) float64 {
	const exactBelow = 1 << 24 // A whole number below this is printed exactly.
	if math.IsNaN(x) || math.IsInf(x, 0) || x == math.Trunc(x) && math.Abs(x) < exactBelow {
		return x
	}
	var buffer [24]byte
	digits := strconv.AppendFloat(buffer[:0], x, 'e', -1, 32)
	printed, _ := strconv.ParseFloat(string(digits), 64) // What AppendFloat has written always parses.
	return printed
}

// Text reads f from a sample. If a nil pointer is in the way, it returns "", which is a missing sample.
func (f *Field) Text(sample reflect.Value) string {
	v := f.valueIn(sample)
	switch {
	case !v.IsValid():
		return ""
	case f.enum != nil:
		return f.enum.text(v)
	default:
		return v.String()
	}
}

// valueIn returns the field's value, or the zero Value if a nil pointer is in the way.
func (f *Field) valueIn(v reflect.Value) reflect.Value {
	path := f.path
	for {
		switch v.Kind() {
		case reflect.Pointer:
			v = v.Elem()
		case reflect.Struct:
			v = v.Field(path[0])
			path = path[1:]
		case reflect.Array:
			v = v.Index(path[0])
			path = path[1:]
		default:
			return v
		}
	}
}
