package translate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// expression returns the SMT term of a Go expression.
func (r *bodyReader) expression(e ast.Expr) string {
	typ := r.info.TypeOf(e)
	r.sort(typ, e.Pos()) // This refuses a type that cannot be translated.
	if r.err != nil {
		return ""
	}
	if known := r.info.Types[e].Value; known != nil {
		r.checkPortable(e)
		return r.literal(known, typ, e.Pos())
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return r.expression(e.X)
	case *ast.Ident:
		if v, ok := r.info.Uses[e].(*types.Var); ok && isLocal(v) {
			return r.local(v)
		}
	case *ast.SelectorExpr:
		if s := r.info.Selections[e]; s != nil {
			field, _ := r.fields(r.expression(e.X), s.Recv(), s.Index(), e.Pos())
			return field
		}
	case *ast.StarExpr:
		return r.follow(r.expression(e.X), r.info.TypeOf(e.X).Underlying().(*types.Pointer), e.Pos())
	case *ast.IndexExpr:
		if index, ok := constant.Int64Val(constant.ToInt(r.constantOf(e.Index))); ok {
			return apply("select", r.expression(e.X), r.literal(constant.MakeInt64(index), types.Typ[types.Int], e.Pos()))
		}
	case *ast.UnaryExpr:
		return r.unary(e)
	case *ast.BinaryExpr:
		return r.binary(e.Op, e.X, e.Y)
	case *ast.CallExpr:
		term, _ := r.call(e)
		return term
	case *ast.CompositeLit:
		return r.composite(e, typ)
	}
	return r.refuseExpression(e)
}

// constantOf returns the value of a constant expression, and else an unknown one.
func (r *bodyReader) constantOf(e ast.Expr) constant.Value {
	if known := r.info.Types[e].Value; known != nil {
		r.checkPortable(e)
		return known
	}
	return constant.MakeUnknown()
}

// values translates a list of expressions, or one call that has several results.
func (r *bodyReader) values(expressions []ast.Expr) (terms []string) {
	for _, e := range expressions {
		results, several := r.info.TypeOf(e).(*types.Tuple)
		call, isCall := ast.Unparen(e).(*ast.CallExpr)
		if !several || !isCall {
			terms = append(terms, r.expression(e))
			continue
		}
		term, callee := r.call(call)
		for i := range results.Len() {
			terms = append(terms, apply(resultName(callee, i), term))
		}
	}
	return terms
}

// fields goes down a path of fields, through pointers too, and returns the last with its type.
func (r *bodyReader) fields(term string, typ types.Type, path []int, at token.Pos) (string, types.Type) {
	for _, i := range path {
		pointer, isPointer := typ.Underlying().(*types.Pointer)
		if isPointer {
			typ = pointer.Elem()
		}
		field := typ.Underlying().(*types.Struct).Field(i)
		selector := typeName(typ) + "." + field.Name()
		if isPointer && !r.isGiven(selector) {
			term = r.follow(term, pointer, at)
		}
		term = apply(selector, term)
		typ = field.Type()
	}
	return term, typ
}

// composite translates a struct literal. A field that it leaves out is zero.
func (r *bodyReader) composite(e *ast.CompositeLit, typ types.Type) string {
	if structOf(typ) == nil || r.isOutside(structOf(typ).Obj().Pkg()) {
		return r.refuseExpression(e)
	}
	return r.construct(typ, e.Pos(), func(i int) string {
		field := typ.Underlying().(*types.Struct).Field(i)
		for place, element := range e.Elts {
			pair, keyed := element.(*ast.KeyValueExpr)
			if keyed && pair.Key.(*ast.Ident).Name == field.Name() {
				return r.expression(pair.Value)
			} else if !keyed && place == i {
				return r.expression(element)
			}
		}
		return r.zero(field.Type(), e.Pos())
	})
}

// call returns the term, and the name of the function if it has one.
func (r *bodyReader) call(e *ast.CallExpr) (term, callee string) {
	if r.info.Types[e.Fun].IsType() {
		return r.conversion(e), ""
	}
	var arguments []string
	name, _ := e.Fun.(*ast.Ident)
	if selector, ok := e.Fun.(*ast.SelectorExpr); ok {
		name = selector.Sel
		if r.info.Selections[selector] != nil && r.info.Selections[selector].Kind() == types.MethodVal {
			arguments = append(arguments, r.receiver(selector))
		}
	}
	switch object := r.info.Uses[name].(type) {
	case *types.Builtin:
		return r.minOrMax(name.Name, e), ""
	case *types.Func:
		callee = r.callee(object, e.Pos())
	case *types.Var:
		if f := r.closures[object]; f != nil {
			callee = r.defineFunction(f, e.Pos())
			for _, v := range f.captured {
				arguments = append(arguments, r.local(v))
			}
		}
	}
	if callee == "" {
		return r.refuse(e.Pos(), "the call of "+types.ExprString(e.Fun)), ""
	}
	arguments = slices.Concat(arguments, r.values(e.Args))
	if about := callee + string(r.aspect); r.aspect != value && (r.finished[callee] || r.isGiven(about)) {
		r.check(r.aspect, apply(about, arguments...))
	}
	return apply(callee, arguments...), callee
}

// receiver returns the term that a call of a method passes as its receiver.
func (r *bodyReader) receiver(method *ast.SelectorExpr) string {
	s := r.info.Selections[method]
	term := r.expression(method.X)
	if r.err != nil {
		return ""
	}
	term, typ := r.fields(term, s.Recv(), s.Index()[:len(s.Index())-1], method.Pos())
	pointer, isPointer := typ.Underlying().(*types.Pointer)
	_, wantsPointer := s.Obj().(*types.Func).Signature().Recv().Type().(*types.Pointer)
	switch {
	case isPointer == wantsPointer:
		return term
	case isPointer:
		return r.follow(term, pointer, method.Pos())
	default:
		return r.refuse(method.Pos(), "the address of "+types.ExprString(method.X))
	}
}
