// Package fields finds the signals in a struct type, and reads them without allocating.
package fields

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// mostBytes is the size of the largest variable that Go keeps on the stack.
const mostBytes = 128 << 10

// Of returns the signals of a struct or of a pointer to one, in the order of the fields.
// Its errors are worded to follow the name of the type.
func Of(t reflect.Type) ([]*Field, error) {
	if !isStructOrPointerToOne(t) {
		return nil, errors.New("it is not a struct, nor a pointer to one")
	}
	if t.Size() > mostBytes {
		return nil, fmt.Errorf("it has %d bytes, so Go would copy each sample to the heap: use Fields[*%v]", t.Size(), t)
	}
	s := search{enclosing: map[reflect.Type]bool{}, enums: map[reflect.Type]*enum{}}
	if err := s.visit(t, place{}); err != nil {
		return nil, err
	}
	if len(s.found) == 0 {
		return nil, errors.New("none is a signal: that takes an exported or tagged number, bool or string")
	}
	return dropShadowed(s.found)
}

func isStructOrPointerToOne(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.Kind() == reflect.Struct
}

// dropShadowed follows Go's rule for fields of one name: the least deeply embedded wins, and a tie is an error.
func dropShadowed(all []*Field) ([]*Field, error) {
	winners := map[string]*Field{}
	for _, f := range all {
		if winner, ok := winners[f.Name]; !ok || f.embeddings < winner.embeddings {
			winners[f.Name] = f
		}
	}
	for _, f := range all {
		if winner := winners[f.Name]; winner != f && f.embeddings == winner.embeddings {
			return nil, fmt.Errorf("%s and %s are both called %q: give one an stl tag",
				winner.selector, f.selector, f.Name)
		}
	}
	return slices.DeleteFunc(all, func(f *Field) bool { return winners[f.Name] != f }), nil
}
