package translate

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
)

// sort returns the SMT sort of a Go type.
func (t *translator) sort(typ types.Type, at token.Pos) string {
	if k, ok := integerOf(typ); ok {
		return t.Numbers.sort(k)
	}
	switch underlying := typ.Underlying().(type) {
	case *types.Basic:
		switch underlying.Kind() {
		case types.Bool, types.UntypedBool:
			return "Bool"
		case types.Float64:
			return "Real"
		}
	case *types.Slice:
		return apply("Array", t.sort(types.Typ[types.Int], at), t.sort(underlying.Elem(), at))
	case *types.Pointer:
		if named := structOf(underlying.Elem()); named != nil {
			return t.opaque("*"+typeName(named), at)
		}
	case *types.Struct:
		if named := structOf(typ); named != nil && t.isOutside(named.Obj().Pkg()) {
			return t.opaque(typeName(named), at)
		} else if named != nil {
			return t.define(&t.sorts, typeName(named), at, func() string { return t.structure(typeName(named), underlying) })
		}
	}
	return t.refuse(at, "the type "+typ.String())
}

// structOf returns the type, if it is a named struct with fields and no type arguments.
func structOf(typ types.Type) *types.Named {
	named, isNamed := types.Unalias(typ).(*types.Named)
	if fields, ok := typ.Underlying().(*types.Struct); ok && isNamed && named.TypeArgs() == nil && fields.NumFields() > 0 {
		return named
	}
	return nil
}

// opaque declares a sort of which nothing is known but that it has a zero value.
func (t *translator) opaque(name string, at token.Pos) string {
	return t.define(&t.sorts, name, at, func() string {
		return fmt.Sprintf("(declare-sort %[1]s 0)\n(declare-const %[1]s.zero %[1]s)", name)
	})
}

func (t *translator) structure(name string, fields *types.Struct) string {
	var selectors []string
	for i := range fields.NumFields() {
		field := fields.Field(i)
		if field.Name() == "_" {
			return t.refuse(field.Pos(), "a field without a name")
		}
		t.checkName(field.Name(), field.Pos())
		selectors = append(selectors, list(name+"."+field.Name(), t.sort(field.Type(), field.Pos())))
	}
	return datatype(name, selectors)
}

func datatype(name string, selectors []string) string {
	return fmt.Sprintf("(declare-datatypes ((%s 0)) ((%s)))", name, apply(name, selectors...))
}

// follow returns the struct that a pointer leads to. Nothing translated can change it.
func (t *translator) follow(pointer string, typ *types.Pointer, at token.Pos) string {
	from, to := t.sort(typ, at), t.sort(typ.Elem(), at)
	t.define(&t.sorts, from+" followed", at, func() string { return apply("declare-fun", from, list(from), to) })
	return apply(from, pointer)
}

func (t *translator) zero(typ types.Type, at token.Pos) string {
	sort := t.sort(typ, at)
	switch underlying := typ.Underlying().(type) {
	case *types.Basic:
		if sort == "Bool" {
			return "false"
		}
		return t.literal(constant.MakeInt64(0), typ, at)
	case *types.Struct:
		if t.err == nil && !t.isOutside(structOf(typ).Obj().Pkg()) {
			return t.construct(typ, at, func(i int) string { return t.zero(underlying.Field(i).Type(), at) })
		}
	case *types.Slice:
		return t.refuse(at, "a nil slice")
	}
	return sort + ".zero"
}

// construct returns the struct that has the given value in each field.
func (t *translator) construct(typ types.Type, at token.Pos, field func(i int) string) string {
	var values []string
	for i := range typ.Underlying().(*types.Struct).NumFields() {
		values = append(values, field(i))
	}
	return apply(t.sort(typ, at), values...)
}

// isPlain reports whether == on a type is SMT's =. It is not where NaN may be.
func isPlain(typ types.Type) bool {
	switch underlying := typ.Underlying().(type) {
	case *types.Basic:
		return underlying.Info()&(types.IsInteger|types.IsBoolean) != 0
	case *types.Struct:
		for i := range underlying.NumFields() {
			if !isPlain(underlying.Field(i).Type()) {
				return false
			}
		}
		return true
	default:
		_, isPointer := underlying.(*types.Pointer)
		return isPointer
	}
}
