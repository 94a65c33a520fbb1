// Package cdr reads ROS 2 messages: their definitions, as .msg or .idl text, and their bytes, which are
// in the Common Data Representation (CDR).
package cdr

// A kind says which fields of a [Type] describe it.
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

// A field is a named part of a struct.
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
