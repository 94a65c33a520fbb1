package cdr

import (
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// A Selection is the parts of a value that signals read. The zero value has none.
type Selection struct {
	index   int          // which field or item of its parent the value is
	parts   []*Selection // in the order of their indices
	signals []int        // those that read the value itself, if it is a number or a text
}

// Find returns the indices of the fields and items that lead to a number or a text, given its dotted path.
func (t *Type) Find(path string) (indices []int, found bool) {
	for _, part := range strings.Split(path, ".") {
		var index int
		switch t.kind {
		case structKind:
			index = slices.IndexFunc(t.fields, func(f field) bool { return f.name == part })
			if index < 0 {
				return nil, false
			}
			t = t.fields[index].typ
		case arrayKind, sequenceKind:
			var ok bool
			index, ok = typed.Index(part)
			if !ok || t.length > 0 && index >= t.length {
				return nil, false
			}
			t = t.item
		default:
			return nil, false
		}
		indices = append(indices, index)
	}
	return indices, t.fields == nil && t.item == nil
}

// Add makes a signal read the value that [Type.Find] has found.
func (s *Selection) Add(indices []int, signal int) {
	for _, index := range indices {
		at, found := slices.BinarySearchFunc(s.parts, index, func(part *Selection, index int) int {
			return part.index - index
		})
		if !found {
			s.parts = slices.Insert(s.parts, at, &Selection{index: index})
		}
		s = s.parts[at]
	}
	s.signals = append(s.signals, signal)
}
