package translate

import (
	"go/ast"
	"go/token"
	"go/types"
)

// No expression has an effect or can panic, so && and || are plain "and" and "or".
var operators = map[token.Token]string{
	token.LAND: "and", token.LOR: "or",
	token.EQL: "=", token.NEQ: "distinct",
	token.LSS: "<", token.LEQ: "<=", token.GTR: ">", token.GEQ: ">=",
}

func (t *translator) expression(e ast.Expr) string {
	sort := t.sort(t.info.TypeOf(e), e.Pos())
	if t.err != nil {
		return ""
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.expression(e.X)
	case *ast.BasicLit:
		return t.value(t.info.Types[e].Value, e.Pos())
	case *ast.Ident:
		return t.identifier(e)
	case *ast.SelectorExpr:
		if t.info.Selections[e] == nil {
			return t.identifier(e.Sel) // of another package
		}
		return apply(t.sort(t.info.TypeOf(e.X), e.Pos())+"."+e.Sel.Name, t.expression(e.X))
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return apply("not", t.expression(e.X))
		}
	case *ast.BinaryExpr:
		return t.binary(e)
	case *ast.CallExpr:
		return t.call(e)
	case *ast.CompositeLit:
		return t.structure(e, sort)
	}
	return t.refuse(e.Pos(), types.ExprString(e))
}

func (t *translator) identifier(name *ast.Ident) string {
	object := t.info.Uses[name]
	if v, ok := object.(*types.Var); ok && v.Parent() != v.Pkg().Scope() {
		return local(v)
	}
	if object.Parent() == types.Universe && (name.Name == "true" || name.Name == "false") {
		return name.Name
	}
	return t.define(object, name.Pos())
}

func (t *translator) binary(e *ast.BinaryExpr) string {
	if operator, ok := operators[e.Op]; ok {
		return apply(operator, t.expression(e.X), t.expression(e.Y))
	}
	typ := t.info.TypeOf(e)
	if (e.Op == token.ADD || e.Op == token.SUB) && typ.Underlying() == types.Typ[types.Int] {
		return apply("wrap", apply(e.Op.String(), t.expression(e.X), t.expression(e.Y)))
	}
	return t.refuse(e.OpPos, "the operator "+e.Op.String()+" on "+typ.String())
}

func (t *translator) call(e *ast.CallExpr) string {
	callee, arguments := e.Fun, e.Args
	if selector, ok := callee.(*ast.SelectorExpr); ok {
		callee = selector.Sel
		if s := t.info.Selections[selector]; s != nil && s.Kind() == types.MethodVal {
			arguments = append([]ast.Expr{selector.X}, arguments...)
		}
	}
	name, _ := callee.(*ast.Ident)
	function, ok := t.info.Uses[name].(*types.Func)
	if !ok {
		return t.refuse(e.Pos(), "the call of "+types.ExprString(e.Fun))
	}
	terms := []string{t.define(function, e.Pos())}
	if len(arguments) == 0 {
		return terms[0]
	}
	for _, argument := range arguments {
		terms = append(terms, t.expression(argument))
	}
	return apply(terms...)
}

func (t *translator) structure(e *ast.CompositeLit, constructor string) string {
	values := map[string]string{}
	for _, element := range e.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			values[pair.Key.(*ast.Ident).Name] = t.expression(pair.Value)
		}
	}
	fields := t.info.TypeOf(e).Underlying().(*types.Struct)
	if len(values) != fields.NumFields() {
		return t.refuse(e.Pos(), "a struct literal that does not name every field")
	}
	terms := []string{constructor}
	for i := range fields.NumFields() {
		terms = append(terms, values[fields.Field(i).Name()])
	}
	return apply(terms...)
}
