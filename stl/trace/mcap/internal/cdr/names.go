package cdr

import (
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// AppendNames appends the name of each number and text in a type, until there are limit names.
// It lists as many items of a sequence as a decoder has seen, and at least one.
func (t *Type) AppendNames(names []string, prefix string, longest Lengths, limit int) []string {
	switch t.kind {
	case structKind:
		for _, f := range t.fields {
			if len(names) < limit {
				names = f.typ.AppendNames(names, prefix+"."+f.name, longest, limit)
			}
		}
		return names
	case arrayKind, sequenceKind:
		count := t.length
		if t.kind == sequenceKind {
			count = max(1, longest[t])
		}
		for i := 0; i < min(count, typed.MaxListedItems) && len(names) < limit; i++ {
			names = t.item.AppendNames(names, prefix+"["+strconv.Itoa(i)+"]", longest, limit)
		}
		return names
	}
	return append(names, prefix)
}

// Lengths has the greatest length that each sequence has had.
type Lengths map[*Type]int
