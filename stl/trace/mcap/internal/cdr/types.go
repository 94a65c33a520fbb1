// Package cdr reads ROS 2 messages: their definitions, as .msg or .idl text, and their bytes, which are
// in the Common Data Representation (CDR).
package cdr

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

type kind uint8

const (
	boolKind kind = iota
	intKind
	uintKind
	floatKind
	stringKind
	wideStringKind
	structKind
	arrayKind    // of a fixed length
	sequenceKind // an array whose length is in each message
)

// A Type is that of a message, or of a part of one. Every value of it takes at least one byte.
type Type struct {
	kind   kind
	size   int     // in bytes, for a bool or a number; otherwise 0
	fields []field // of a struct
	item   *Type   // of an array or a sequence
	length int     // of an array; for a sequence it is the bound, or 0 if there is none
	depth  int     // how many levels of structs are inside, itself included
}

type field struct {
	name string
	typ  *Type
}

// primitives has the types that need no definition, by their names in .msg text.
var primitives = map[string]*Type{
	"bool":    {kind: boolKind, size: 1},
	"byte":    {kind: uintKind, size: 1},
	"char":    {kind: uintKind, size: 1},
	"int8":    {kind: intKind, size: 1},
	"int16":   {kind: intKind, size: 2},
	"int32":   {kind: intKind, size: 4},
	"int64":   {kind: intKind, size: 8},
	"uint8":   {kind: uintKind, size: 1},
	"uint16":  {kind: uintKind, size: 2},
	"uint32":  {kind: uintKind, size: 4},
	"uint64":  {kind: uintKind, size: 8},
	"float32": {kind: floatKind, size: 4},
	"float64": {kind: floatKind, size: 8},
	"string":  {kind: stringKind},
	"wstring": {kind: wideStringKind},
}

// A declaration is a field as it is written, with its type still a name.
type declaration struct {
	name     string
	typeName string  // a primitive, or package/Type
	shapes   []shape // the arrays around that type, the innermost first
}

// A shape makes an array or a sequence of some type.
type shape struct {
	kind   kind
	length int
}

// definitions has the fields of each struct, by its name as package/Type.
type definitions map[string][]declaration

// timeFields are those of the two types that some recorders leave undefined.
var timeFields = []declaration{{name: "sec", typeName: "int32"}, {name: "nanosec", typeName: "uint32"}}

// placeholderFields are what ROS 2 puts into a message that has no fields.
var placeholderFields = []declaration{{name: "structure_needs_at_least_one_member", typeName: "uint8"}}

// A linker turns declarations into types.
type linker struct {
	definitions definitions
	linked      map[string]*Type // it has nil for a struct that is being linked
}

// link returns the type called root, with each name of a type in it replaced by that type.
func link(defined definitions, root string) (*Type, error) {
	for _, name := range []string{"builtin_interfaces/Time", "builtin_interfaces/Duration"} {
		if _, ok := defined[name]; !ok {
			defined[name] = timeFields
		}
	}
	l := linker{definitions: defined, linked: map[string]*Type{}}
	return l.linkStruct(root, 1)
}

var errTooDeep = fmt.Errorf("its types nest deeper than the limit of %d", binlog.MaxDepth)

// linkStruct returns the struct of a name. The level is how deep it lies, and is 1 for the message itself.
func (l *linker) linkStruct(name string, level int) (*Type, error) {
	linked, seen := l.linked[name]
	declarations, defined := l.definitions[name]
	switch {
	case linked != nil:
		return linked, nil
	case seen:
		return nil, fmt.Errorf("the type %s contains itself", message.Quote(name))
	case !defined:
		return nil, fmt.Errorf("the type %s is not defined", message.Quote(name))
	case level > binlog.MaxDepth:
		return nil, errTooDeep
	}
	if len(declarations) == 0 {
		declarations = placeholderFields
	}
	l.linked[name] = nil
	t := &Type{kind: structKind, depth: 1}
	for _, declared := range declarations {
		fieldType, err := l.linkField(declared, level)
		if err != nil {
			return nil, err
		}
		t.fields = append(t.fields, field{name: declared.name, typ: fieldType})
		t.depth = max(t.depth, fieldType.depth+1)
	}
	if t.depth > binlog.MaxDepth { // The level alone misses a type that was linked earlier.
		return nil, errTooDeep
	}
	l.linked[name] = t
	return t, nil
}

func (l *linker) linkField(declared declaration, level int) (*Type, error) {
	t, ok := primitives[declared.typeName]
	if !ok {
		var err error
		t, err = l.linkStruct(declared.typeName, level+1)
		if err != nil {
			return nil, err
		}
	}
	for _, s := range declared.shapes {
		t = &Type{kind: s.kind, item: t, length: s.length, depth: t.depth}
	}
	return t, nil
}

// shortName turns package/msg/Type into package/Type. Definitions use both.
func shortName(name string) string {
	parts := strings.Split(name, "/")
	if len(parts) < 3 {
		return name
	}
	return parts[0] + "/" + parts[len(parts)-1]
}

// parseLength reads the length of an array, or the bound of a sequence.
func parseLength(written string) (int, error) {
	length, ok := typed.Index(written)
	if !ok || length == 0 {
		return 0, fmt.Errorf("%s is not the length of an array", message.Quote(written))
	}
	return length, nil
}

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
