package parquet

// This file finds the field that a name stands for.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/parquet/internal/column"
)

// matches returns the fields that a name could mean. They are not open yet.
func (t *table) matches(wanted string) []*field {
	var fields []*field
	if index, _ := t.names.Find([]byte(wanted)); index != name.None {
		wanted = t.names.List()[index]
	}
	for _, c := range t.plain[wanted] {
		fields = append(fields, &field{name: wanted, column: c, wasFound: true})
	}
	dotted := "." + typed.Dotted(wanted)
	for _, c := range t.repeating {
		if choices, ok := matchPath(c.Path, dotted); ok {
			fields = append(fields, &field{name: wanted, column: c, choices: choices, wasFound: !inMap(c)})
		}
	}
	return fields
}

// matchPath returns the items and entries that a dotted name chooses, if it fits a path.
// The name must be given with a dot before it, so that every step starts with one.
func matchPath(path []column.Step, rest string) (choices []choice, ok bool) {
	for i, step := range path {
		rest, ok = strings.CutPrefix(rest, ".")
		if ok && !step.Repeats {
			rest, ok = strings.CutPrefix(rest, typed.Dotted(step.Field))
		}
		if !ok {
			return nil, false
		}
		if !step.Repeats {
			continue
		}
		part, _, _ := strings.Cut(rest, ".")
		if step.Keys != nil && i == len(path)-1 { // The last key may have dots of its own.
			part = rest
		}
		rest = rest[len(part):]
		index, isIndex := typed.Index(part)
		if step.Keys == nil && !isIndex {
			return nil, false
		}
		choices = append(choices, choice{index: int32(index), keyColumn: step.Keys, key: part})
	}
	return choices, rest == ""
}

func (t *table) has(wanted string) bool { return len(t.matches(wanted)) > 0 }

// require returns the one field that a name means, and makes sure that its column is read.
func (t *table) require(wanted string) (*field, error) {
	fields := t.matches(wanted)
	switch {
	case len(fields) == 0:
		return nil, &trace.UnknownNameError{Name: wanted, Known: slices.Clone(t.names.List())}
	case len(fields) > 1:
		return nil, fmt.Errorf("%d columns are called %s: rename one", len(fields), message.Quote(wanted))
	}
	f := fields[0]
	f.reader = t.open(f.column)
	for i := range f.choices {
		f.choices[i].keys = t.readerOf[f.choices[i].keyColumn]
	}
	return f, nil
}
