// Package translate turns pure Go functions into SMT-LIB definitions.
//
// It understands this much Go, and refuses the rest with its file and line:
//
//   - the types bool, int and uint8, and named structs of them;
//   - constants that are a literal or iota, and fit a 32-bit int;
//   - functions and value methods with one result and no recursion;
//   - return, if without else, and switch without a tag, each branch returning;
//   - parameters, fields, calls, and struct literals that name their fields;
//   - ! && || == != < <= > >=, and + and - on int.
//
// An int is an SMT integer that wraps round past max-int, as Go's does. The
// constant max-int is left free, so one proof covers every width.
package translate

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
	"unicode"
)

// One turn is enough, since wrap only ever gets the sum or difference of two ints.
const prelude = `(declare-const max-int Int)
(define-fun wrap ((n Int)) Int
  (ite (> n max-int) (- n (* 2 (+ max-int 1)))
  (ite (< n (- (- max-int) 1)) (+ n (* 2 (+ max-int 1)))
  n)))
`

// SMT defines the named functions, methods and constants of m, and all that
// they use. Names are the same in both languages: "kleene.True" and
// "kleene.Value.IsTrue". A struct is a datatype, with a selector for each field.
func (m Module) SMT(names ...string) (string, error) {
	source, err := m.load()
	if err != nil {
		return "", err
	}
	t := translator{program: source, finished: map[types.Object]bool{}}
	for _, name := range names {
		object, ok := t.named[name]
		if !ok {
			return "", fmt.Errorf("the source has no function or constant %s", name)
		}
		t.define(object, object.Pos())
	}
	if t.err != nil {
		return "", t.err
	}
	return prelude + t.out.String(), nil
}

type translator struct {
	*program
	finished map[types.Object]bool // false while a definition is under way
	out      strings.Builder
	err      error // the first refusal, after which out is of no use
}

func (t *translator) refuse(at token.Pos, what string) string {
	if t.err == nil {
		t.err = fmt.Errorf("%s: cannot translate %s", t.files.Position(at), what)
	}
	return ""
}

func (t *translator) checkName(object types.Object) {
	if strings.ContainsFunc(object.Name(), func(r rune) bool { return r > unicode.MaxASCII }) {
		t.refuse(object.Pos(), "the name "+object.Name()+", which is not ASCII")
	}
}

// define writes the object's definition, once and after those it needs, and returns its name.
func (t *translator) define(object types.Object, at token.Pos) string {
	name := nameOf(object)
	if finished, begun := t.finished[object]; begun {
		if !finished {
			return t.refuse(at, "the recursion in "+name)
		}
		return name
	}
	t.finished[object] = false
	t.checkName(object)
	var definition string
	switch object := object.(type) {
	case *types.Const:
		definition = t.constant(object, at)
	case *types.Func:
		definition = t.function(object, at)
	case *types.TypeName:
		definition = t.datatype(object)
	default:
		return t.refuse(at, name+", which is not a parameter or a constant")
	}
	t.out.WriteString(definition + "\n")
	t.finished[object] = true
	return name
}

func (t *translator) constant(c *types.Const, at token.Pos) string {
	if !t.literal[c] {
		return t.refuse(at, nameOf(c)+", which is not declared here by a literal or iota")
	}
	return apply("define-fun", nameOf(c), "()", t.sort(types.Default(c.Type()), at), t.value(c.Val(), at))
}

// value writes a literal, which in Go has no sign.
func (t *translator) value(v constant.Value, at token.Pos) string {
	if v.Kind() != constant.Int {
		return t.refuse(at, "the constant "+v.String())
	}
	return v.ExactString()
}

func (t *translator) function(f *types.Func, at token.Pos) string {
	body, signature := t.bodies[f], f.Signature()
	if body == nil {
		return t.refuse(at, nameOf(f)+", whose body is not in the source")
	}
	if signature.Results().Len() != 1 || signature.Results().At(0).Name() != "" {
		return t.refuse(f.Pos(), "a function without exactly one unnamed result")
	}
	var parameters []string
	if receiver := signature.Recv(); receiver != nil {
		parameters = append(parameters, t.parameter(receiver))
	}
	for i := range signature.Params().Len() {
		parameters = append(parameters, t.parameter(signature.Params().At(i)))
	}
	result := t.sort(signature.Results().At(0).Type(), f.Pos())
	return fmt.Sprintf("(define-fun %s %s %s\n  %s)", nameOf(f), apply(parameters...), result, t.block(body.List, body))
}

func (t *translator) parameter(v *types.Var) string {
	if v.Name() == "" || v.Name() == "_" {
		return t.refuse(v.Pos(), "a parameter without a name")
	}
	t.checkName(v)
	return apply(local(v), t.sort(v.Type(), v.Pos()))
}

func (t *translator) datatype(name *types.TypeName) string {
	fields := name.Type().Underlying().(*types.Struct)
	constructor := []string{nameOf(name)}
	for i := range fields.NumFields() {
		field := fields.Field(i)
		if field.Embedded() || field.Name() == "_" {
			return t.refuse(field.Pos(), "a field without a name")
		}
		t.checkName(field)
		constructor = append(constructor, apply(nameOf(name)+"."+field.Name(), t.sort(field.Type(), field.Pos())))
	}
	return fmt.Sprintf("(declare-datatypes ((%s 0)) ((%s)))", nameOf(name), apply(constructor...))
}

// sort returns the SMT sort of a Go type.
func (t *translator) sort(typ types.Type, at token.Pos) string {
	switch underlying := typ.Underlying().(type) {
	case *types.Basic:
		switch underlying.Kind() {
		case types.Bool, types.UntypedBool:
			return "Bool"
		case types.Int, types.Uint8:
			return "Int"
		}
	case *types.Struct:
		if named, ok := typ.(*types.Named); ok && named.TypeArgs() == nil && underlying.NumFields() > 0 {
			return t.define(named.Obj(), at)
		}
	}
	return t.refuse(at, "the type "+typ.String())
}

func apply(terms ...string) string { return "(" + strings.Join(terms, " ") + ")" }

// local marks a parameter, so that one called "and" or "wrap" hides nothing.
func local(v *types.Var) string { return "$" + v.Name() }

// nameOf returns package.Name, or package.Type.Name for a method.
func nameOf(object types.Object) string {
	qualifier := (*types.Package).Name
	if f, ok := object.(*types.Func); ok && f.Signature().Recv() != nil {
		return types.TypeString(f.Signature().Recv().Type(), qualifier) + "." + f.Name()
	}
	if object.Pkg() == nil {
		return object.Name()
	}
	return qualifier(object.Pkg()) + "." + object.Name()
}
