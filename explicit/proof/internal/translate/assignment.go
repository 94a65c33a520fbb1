package translate

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

func (r *bodyReader) assignment(s *ast.AssignStmt, rest func() string) string {
	if literal, ok := s.Rhs[0].(*ast.FuncLit); ok && s.Tok == token.DEFINE && len(s.Lhs) == 1 {
		r.noteClosure(r.info.Defs[s.Lhs[0].(*ast.Ident)].(*types.Var), literal)
		return rest()
	}
	if s.Tok == token.DEFINE || s.Tok == token.ASSIGN {
		return r.assign(s.Lhs, r.values(s.Rhs), rest)
	}
	operator := s.Tok - token.ADD_ASSIGN + token.ADD // Package token lists += and + and the like in the same order.
	return r.assign(s.Lhs, []string{r.binary(operator, s.Lhs[0], s.Rhs[0])}, rest)
}

func (r *bodyReader) increment(s *ast.IncDecStmt, rest func() string) string {
	operator := map[token.Token]token.Token{token.INC: token.ADD, token.DEC: token.SUB}[s.Tok]
	one := operand{term: r.literal(constant.MakeInt64(1), r.info.TypeOf(s.X), s.Pos())}
	return r.assign([]ast.Expr{s.X}, []string{r.arithmetic(operator, s.X, r.operand(s.X), one)}, rest)
}

// assign translates an assignment and the statements that follow it.
// As in Go, all the values are computed first, and then the targets are set from left to right.
func (r *bodyReader) assign(targets []ast.Expr, values []string, rest func() string) string {
	if r.err != nil {
		return ""
	}
	if len(targets) == 1 {
		return r.withChecks(func() string { return let(r.binding(targets[0], values[0]), rest()) })
	}
	return r.withChecks(func() string {
		var held []string
		var bindings [][]string
		for i, target := range targets {
			name := fmt.Sprint("value-", i+1)
			held = append(held, list(name, values[i]))
			bindings = append(bindings, r.binding(target, name))
		}
		body := rest()
		for i := range bindings {
			body = let(bindings[len(bindings)-1-i], body)
		}
		return let(held, body)
	})
}

// binding sets a variable, or a field by making its struct anew. There is none for a blank.
func (r *bodyReader) binding(target ast.Expr, term string) []string {
	switch target := target.(type) {
	case *ast.Ident:
		if target.Name == "_" {
			return nil
		}
		if v := r.info.ObjectOf(target).(*types.Var); r.declares(v) {
			r.sort(v.Type(), v.Pos())
			return []string{list(r.local(v), term)}
		}
	case *ast.SelectorExpr:
		if s := r.info.Selections[target]; s != nil && len(s.Index()) == 1 && structOf(s.Recv()) != nil {
			whole := r.expression(target.X)
			return r.binding(target.X, r.construct(s.Recv(), target.Pos(), func(i int) string {
				if i == s.Index()[0] {
					return term
				}
				field, _ := r.fields(whole, s.Recv(), []int{i}, target.Pos())
				return field
			}))
		}
	}
	r.refuse(target.Pos(), "an assignment to "+types.ExprString(target)+", which is not the function's own")
	return nil
}

// let returns the body with some names bound in it.
func let(bindings []string, body string) string {
	if len(bindings) == 0 {
		return body
	}
	return fmt.Sprintf("(let %s\n  %s)", list(bindings...), body)
}
