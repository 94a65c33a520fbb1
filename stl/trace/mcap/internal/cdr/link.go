package cdr

// Both parsers give declarations, in which a type is only a name. This file turns those into a [Type].

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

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

// linkField returns the type of a field, in a struct at some level.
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
