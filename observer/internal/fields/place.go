package fields

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
)

// A place is a part of the sample's struct, at any depth. The zero place is the whole struct.
type place struct {
	Name       string // What a formula calls it.
	selector   string // What Go calls it, for error messages.
	path       []int  // The field or element to take at each struct or array on the way.
	embeddings int    // How many of those structs are embedded, and so add nothing to the Name.
}

// element returns the place of an element of the array at p.
func (p place) element(i int) place {
	index := fmt.Sprintf("[%d]", i)
	return place{
		Name:       p.Name + index,
		selector:   p.selector + index,
		path:       slices.Concat(p.path, []int{i}),
		embeddings: p.embeddings,
	}
}

// field returns the place of a field of the struct at p.
func (p place) field(f reflect.StructField) place {
	inner := place{
		Name:       p.Name,
		selector:   join(p.selector, f.Name),
		path:       slices.Concat(p.path, f.Index),
		embeddings: p.embeddings,
	}
	tag := f.Tag.Get("stl")
	if tag == "" && isEmbeddedStruct(f) {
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
	return f.Anonymous && isStructOrPointerToOne(f.Type)
}
