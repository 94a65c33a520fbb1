// Package translate turns pure Go functions into SMT-LIB definitions.
//
// It understands this much Go, and refuses the rest with its file and line:
//
//   - bool, the integer types, and named structs;
//   - constants that are the same on every machine;
//   - functions, methods and local closures, with no recursion but through what is given;
//   - return, if, switch, and declaring or assigning local variables and their fields;
//   - calls, conversions, struct literals, min, max, and the operators that the [Numbers] have;
//   - to be read only: pointers to named structs, slices, and, to be passed on, float64.
//
// Names are the same in both languages: "kleene.True" and "kleene.Value.IsTrue".
// A struct is a datatype with a selector for each field, and so are the results
// of a function F that has several: F.1, F.2 and so on. A pointer to T has the
// sort *T, and the function *T follows it.
//
// A function F comes with two predicates of its arguments, about the path that
// it takes. F.safe says that no signed +, - or * overflows, that no shift count
// is negative, and that each call is safe. F.facts gathers what the caller says of
// the calls of given functions: see [Request]. Neither speaks of nil pointers or
// the lengths of slices.
package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"
)

// A Request says what to translate, and how.
type Request struct {
	Numbers Numbers
	// Names are functions, methods, constants and structs. A name may go on, as in F.safe.
	Names []string
	// Given are the names that the caller defines: functions, fields behind a
	// pointer, and the F.safe and F.facts of such a function, if they are not just true.
	// The source of a given function F can still be asked for, by the name F.body.
	Given []string
}

// A Translation defines some names and all that they use. What is given goes between its parts.
type Translation struct {
	Sorts     string // This has the constants too.
	Functions string
	Reached   []string // These are the names of the functions, callees first.
}

// Translate defines the names of a request.
func (p *Program) Translate(r Request) (Translation, error) {
	t := translator{Program: p, Request: r, finished: map[string]bool{}, closures: map[*types.Var]*function{}}
	objects, err := p.find(r.Names)
	if err != nil {
		return Translation{}, err
	}
	for i, object := range objects {
		switch object := object.(type) {
		case *types.Const:
			t.constant(object)
		case *types.Func:
			if body := nameOf(object) + ".body"; strings.HasPrefix(r.Names[i], body) {
				t.declared(object, body, object.Pos())
			} else {
				t.callee(object, object.Pos())
			}
		case *types.TypeName:
			if !t.isGiven(r.Names[i]) {
				t.sort(object.Type(), object.Pos())
			}
		}
	}
	if t.err != nil {
		return Translation{}, t.err
	}
	return Translation{
		Sorts:     r.Numbers.prelude() + t.sorts.String(),
		Functions: t.functions.String(),
		Reached:   t.reached,
	}, nil
}

type translator struct {
	*Program
	Request
	finished         map[string]bool // This is false for a name whose definition is under way.
	closures         map[*types.Var]*function
	sorts, functions strings.Builder
	reached          []string
	err              error // This is the first refusal. After it, the output is of no use.
}

func (t *translator) refuse(at token.Pos, what string) string {
	if t.err == nil {
		t.err = fmt.Errorf("%s: cannot translate %s", t.files.Position(at), what)
	}
	return ""
}

func (t *translator) refuseExpression(e ast.Expr) string {
	return t.refuse(e.Pos(), types.ExprString(e))
}

func (t *translator) isGiven(name string) bool { return slices.Contains(t.Given, name) }

// define writes a definition, once and after those it needs, and returns its name.
func (t *translator) define(to *strings.Builder, name string, at token.Pos, definition func() string) string {
	if finished, begun := t.finished[name]; begun && !finished {
		return t.refuse(at, "the recursion in "+name)
	}
	if !t.finished[name] {
		t.finished[name] = false
		t.checkName(name, at)
		text := definition()
		to.WriteString(text + "\n")
		t.finished[name] = true
	}
	return name
}

func (t *translator) checkName(name string, at token.Pos) {
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		t.refuse(at, "the name "+name+", which is not ASCII")
	}
}

// apply writes a function applied to some terms, which may be none.
func apply(function string, terms ...string) string {
	if len(terms) == 0 {
		return function
	}
	return list(append([]string{function}, terms...)...)
}

func list(terms ...string) string { return "(" + strings.Join(terms, " ") + ")" }

// nameOf returns package.Name, or package.Type.Name for a method.
func nameOf(object types.Object) string {
	if f, ok := object.(*types.Func); ok && f.Signature().Recv() != nil {
		return strings.TrimPrefix(typeName(f.Signature().Recv().Type()), "*") + "." + f.Name()
	}
	if object.Pkg() == nil {
		return object.Name()
	}
	return object.Pkg().Name() + "." + object.Name()
}

func typeName(typ types.Type) string {
	return types.TypeString(types.Unalias(typ), (*types.Package).Name)
}
