package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// A function is one that is declared, or a closure.
type function struct {
	name      string
	signature *types.Signature
	syntax    ast.Node
	body      *ast.BlockStmt
	captured  []*types.Var // A closure takes the variables that it captures as its first parameters.
}

// An aspect is one of the three things that are said of a function. It is the suffix of the name
// of the SMT definition. The documentation of the package says what each means.
type aspect string

const (
	value aspect = ""
	safe  aspect = ".safe"
	facts aspect = ".facts"
)

// A bodyReader writes one aspect of a function.
type bodyReader struct {
	*translator
	*function
	aspect aspect
	locals []*types.Var
	checks []string // This is what the aspect says of the expressions since the last statement.
}

// callee defines a function or a method, unless it is given, and returns its name.
func (t *translator) callee(f *types.Func, at token.Pos) string {
	if !t.isGiven(nameOf(f)) && !t.Numbers.has(f) {
		return t.declared(f, nameOf(f), at)
	}
	given := &function{name: nameOf(f), signature: f.Signature()}
	for _, v := range given.inputs() {
		t.sort(v.Type(), at)
	}
	t.results(given, at)
	return nameOf(f)
}

// declared defines a function from its declaration in the source, under some name.
func (t *translator) declared(f *types.Func, name string, at token.Pos) string {
	declaration := t.bodies[f]
	if declaration == nil || declaration.Body == nil {
		return t.refuse(at, nameOf(f)+", whose body is not in the source")
	}
	return t.defineFunction(&function{name: name, signature: f.Signature(), syntax: declaration, body: declaration.Body}, at)
}

func (t *translator) defineFunction(f *function, at token.Pos) string {
	return t.define(&t.functions, f.name, at, func() string {
		if f.signature.Variadic() || f.signature.Results().Len() == 0 {
			return t.refuse(f.syntax.Pos(), "a function that is variadic or has no result")
		}
		definitions := []string{t.read(f, value, t.results(f, at)), t.read(f, safe, "Bool")}
		if len(t.Given) > 0 {
			definitions = append(definitions, t.read(f, facts, "Bool"))
		}
		t.reached = append(t.reached, f.name)
		return strings.Join(definitions, "\n")
	})
}

// results returns the sort of what a function returns.
func (t *translator) results(f *function, at token.Pos) string {
	results := variables(f.signature.Results())
	if len(results) == 1 {
		return t.sort(results[0].Type(), at)
	}
	return t.define(&t.sorts, f.name+".results", at, func() string {
		var selectors []string
		for i, result := range results {
			selectors = append(selectors, list(resultName(f.name, i), t.sort(result.Type(), at)))
		}
		return datatype(f.name+".results", selectors)
	})
}

func resultName(function string, i int) string {
	return function + "." + strconv.Itoa(i+1)
}

// read returns the SMT definition of one aspect of a function.
func (t *translator) read(f *function, a aspect, sort string) string {
	r := &bodyReader{translator: t, function: f, aspect: a}
	var parameters, zeros []string
	for _, v := range f.inputs() {
		parameters = append(parameters, list(r.local(v), t.sort(v.Type(), v.Pos())))
	}
	for _, v := range variables(f.signature.Results()) {
		if v.Name() != "" {
			zeros = append(zeros, list(r.local(v), t.zero(v.Type(), v.Pos())))
		}
	}
	body := r.block(f.body.List, func() string { return t.refuse(f.body.End(), "an end with no return") })
	return fmt.Sprintf("(define-fun %s%s %s %s\n  %s)", f.name, a, list(parameters...), sort, let(zeros, body))
}

// local names a variable apart from SMT's own names, and from the others that share its name.
func (r *bodyReader) local(v *types.Var) string {
	r.checkName(v.Name(), v.Pos())
	if !slices.Contains(r.locals, v) {
		r.locals = append(r.locals, v)
	}
	name := "$" + v.Name()
	for _, other := range r.locals[:slices.Index(r.locals, v)] {
		if other.Name() == v.Name() {
			name = "$" + name
		}
	}
	return name
}

// noteClosure notes a closure. It is defined at its first call.
func (r *bodyReader) noteClosure(v *types.Var, literal *ast.FuncLit) {
	name := r.name + "." + r.local(v)
	f := &function{name: name, signature: r.info.TypeOf(literal).(*types.Signature), syntax: literal, body: literal.Body}
	ast.Inspect(literal, func(n ast.Node) bool {
		identifier, _ := n.(*ast.Ident)
		if used, ok := r.info.Uses[identifier].(*types.Var); ok && isLocal(used) && !f.declares(used) && !slices.Contains(f.captured, used) {
			f.captured = append(f.captured, used)
		}
		return true
	})
	r.closures[v] = f
}

func (f *function) inputs() []*types.Var {
	inputs := slices.Clone(f.captured)
	if receiver := f.signature.Recv(); receiver != nil {
		inputs = append(inputs, receiver)
	}
	return append(inputs, variables(f.signature.Params())...)
}

func (f *function) declares(v *types.Var) bool {
	return f.syntax.Pos() <= v.Pos() && v.Pos() < f.syntax.End()
}

func isLocal(v *types.Var) bool { return !v.IsField() && v.Parent() != v.Pkg().Scope() }

// check notes what an aspect says of the expression at hand.
func (r *bodyReader) check(a aspect, condition string) {
	if a == r.aspect && condition != "" {
		r.checks = append(r.checks, condition)
	}
}

func variables(tuple *types.Tuple) (all []*types.Var) {
	for i := range tuple.Len() {
		all = append(all, tuple.At(i))
	}
	return all
}
