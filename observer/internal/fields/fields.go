// Package fields finds the signals in a struct type, and reads them without allocating.
package fields

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/tristl/tristl/stl"
)

// mostBytes is the size of the largest variable that Go keeps on the stack.
const mostBytes = 128 << 10

// mostParts stops the search at a huge array, or in a web of pointers.
const mostParts = 1 << 16

// Of returns the signals of a struct or of a pointer to one, in the order of the fields.
func Of(t reflect.Type) ([]*Field, error) {
	if t.Kind() != reflect.Struct && (t.Kind() != reflect.Pointer || t.Elem().Kind() != reflect.Struct) {
		return nil, errors.New("it is not a struct, nor a pointer to one")
	}
	if t.Size() > mostBytes {
		return nil, fmt.Errorf("it has %d bytes, so Go would copy each sample to the heap: use Fields[*%v]", t.Size(), t)
	}
	s := search{open: map[reflect.Type]bool{}, enums: map[reflect.Type]enum{}}
	if err := s.visit(t, place{}); err != nil {
		return nil, err
	}
	if len(s.found) == 0 {
		return nil, errors.New("none is a signal: that takes an exported or tagged number, bool or string")
	}
	return visible(s.found)
}

// A place is a part of the struct.
type place struct {
	Name       string // of the signal
	selector   string // as Go spells it
	path       []int  // the field or item to take at each struct or array on the way
	embeddings int    // how many of those structs lend it no name
}

func (p place) item(i int) place {
	index := fmt.Sprintf("[%d]", i)
	return place{p.Name + index, p.selector + index, append(slices.Clip(p.path), i), p.embeddings}
}

func (p place) field(f reflect.StructField) place {
	inner := place{p.Name, join(p.selector, f.Name), slices.Concat(p.path, f.Index), p.embeddings}
	if tag := f.Tag.Get("stl"); tag == "" && isEmbeddedStruct(f) {
		inner.embeddings++
	} else {
		inner.Name = join(p.Name, cmp.Or(tag, f.Name))
	}
	return inner
}

func join(outer, inner string) string {
	if outer == "" {
		return inner
	}
	return outer + "." + inner
}

func isEmbeddedStruct(f reflect.StructField) bool {
	t := f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return f.Anonymous && t.Kind() == reflect.Struct
}

type search struct {
	found []*Field
	parts int
	open  map[reflect.Type]bool // the types that contain the place being visited
	enums map[reflect.Type]enum
}

func (s *search) visit(t reflect.Type, at place) error {
	if s.parts++; s.parts > mostParts {
		return fmt.Errorf("there are over %d by %.100s: leave out the large ones with the tag `stl:\"-\"`", mostParts, at.selector)
	}
	if s.open[t] {
		return nil
	}
	s.open[t] = true
	defer delete(s.open, t)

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
			if err := s.visit(t.Elem(), at.item(i)); err != nil {
				return err
			}
		}
	default:
		if f := (&Field{place: at, reading: readingOf(t)}); f.reading != unreadable {
			f.enum = s.enumOf(t, f.reading)
			s.found = append(s.found, f)
		}
	}
	return nil
}

func (s *search) visitField(f reflect.StructField, outer place) error {
	tag := f.Tag.Get("stl")
	if tag == "-" || tag == "" && !f.IsExported() && !isEmbeddedStruct(f) {
		return nil
	}
	at, before := outer.field(f), len(s.found)
	if err := s.visit(f.Type, at); err != nil || tag == "" {
		return err
	}
	if len(s.found) == before {
		return fmt.Errorf("%s has a tag, but no signal can be read from its type, %v", at.selector, f.Type)
	}
	if err := stl.Flag(tag).Err(); err != nil {
		return fmt.Errorf("the tag of %s: %w", at.selector, err)
	}
	return nil
}

func (s *search) enumOf(t reflect.Type, r reading) enum {
	if _, ok := s.enums[t]; !ok && (r == signed || r == unsigned || r == text) {
		s.enums[t] = newEnum(t)
	}
	return s.enums[t]
}

// visible keeps, of the fields with one name, the one that is embedded least deep.
func visible(all []*Field) ([]*Field, error) {
	best := map[string]*Field{}
	for _, f := range all {
		if other := best[f.Name]; other == nil || f.embeddings < other.embeddings {
			best[f.Name] = f
		}
	}
	for _, f := range all {
		if other := best[f.Name]; other != f && f.embeddings == other.embeddings {
			return nil, fmt.Errorf("%s and %s are both called %q: give one an stl tag", other.selector, f.selector, f.Name)
		}
	}
	return slices.DeleteFunc(all, func(f *Field) bool { return best[f.Name] != f }), nil
}
