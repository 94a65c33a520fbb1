package fields

import (
	"fmt"
	"reflect"

	"github.com/tristl/tristl/stl"
)

// mostPlaces stops the search at a huge array, or among types that point to each other in many ways.
const mostPlaces = 1 << 16

// A search goes through a type, depth first, and collects its signals.
type search struct {
	found     []*Field
	visited   int                    // How many places it has been to.
	enclosing map[reflect.Type]bool  // The types that contain the current place.
	enums     map[reflect.Type]*enum // All fields of one type share an enum.
}

// visit collects the signals at a place, which has the type t.
func (s *search) visit(t reflect.Type, at place) error {
	s.visited++
	if s.visited > mostPlaces {
		return fmt.Errorf("there are over %d by %.100s: leave out the large ones with the tag `stl:\"-\"`",
			mostPlaces, at.selector)
	}
	if s.enclosing[t] {
		return nil // A type that contains itself would have signals without end.
	}
	s.enclosing[t] = true
	defer delete(s.enclosing, t)

	switch t.Kind() {
	case reflect.Pointer:
		return s.visit(t.Elem(), at)
	case reflect.Struct:
		for i := range t.NumField() {
			if err := s.visitField(t.Field(i), at); err != nil {
				return err
			}
		}
	case reflect.Array:
		for i := range t.Len() {
			if err := s.visit(t.Elem(), at.element(i)); err != nil {
				return err
			}
		}
	default:
		s.addIfReadable(t, at)
	}
	return nil
}

// visitField collects the signals in one field of the struct at outer.
func (s *search) visitField(f reflect.StructField, outer place) error {
	at := outer.field(f)
	tag := f.Tag.Get("stl")
	switch {
	case tag == "-":
		return nil
	case tag != "":
		return s.visitTagged(f.Type, at, tag)
	case f.IsExported() || isEmbeddedStruct(f):
		return s.visit(f.Type, at)
	default:
		return nil
	}
}

// visitTagged is visit for a field with a tag. A tag shows that a signal is meant, so finding none is an error.
func (s *search) visitTagged(t reflect.Type, at place, tag string) error {
	before := len(s.found)
	if err := s.visit(t, at); err != nil {
		return err
	}
	if len(s.found) == before {
		var advice string
		if t.Kind() == reflect.Slice {
			advice = ": the signals must be known before the first sample, so make it an array"
		}
		return fmt.Errorf("%s has a tag, but no signal can be read from its type, %v%s", at.selector, t, advice)
	}
	if err := stl.Flag(tag).Err(); err != nil {
		return fmt.Errorf("the tag of %s: %w", at.selector, err)
	}
	return nil
}

func (s *search) addIfReadable(t reflect.Type, at place) {
	f := &Field{place: at, conversion: conversionOf(t)}
	switch f.conversion {
	case unreadable:
		return
	case signed, unsigned, text:
		f.enum = s.enumOf(t)
		f.isWide = f.conversion != text && t.Size() == 8
	}
	s.found = append(s.found, f)
}

// enumOf returns nil if t has no String method.
func (s *search) enumOf(t reflect.Type) *enum {
	e, ok := s.enums[t]
	if !ok {
		e = newEnum(t)
		s.enums[t] = e
	}
	return e
}
