package translate

import (
	"fmt"
	"go/ast"
)

// block returns the value that the statements of a function or a branch return.
func (t *translator) block(statements []ast.Stmt, owner ast.Node) string {
	if len(statements) == 0 {
		return t.refuse(owner.Pos(), "a branch that does not return")
	}
	rest := func() string { return t.block(statements[1:], owner) }
	switch s := statements[0].(type) {
	case *ast.ReturnStmt:
		return t.expression(s.Results[0])
	case *ast.IfStmt:
		if s.Init != nil || s.Else != nil {
			return t.refuse(s.Pos(), "an if with a statement or an else")
		}
		return choice(t.expression(s.Cond), t.block(s.Body.List, s), rest())
	case *ast.SwitchStmt:
		if s.Init != nil || s.Tag != nil {
			return t.refuse(s.Pos(), "a switch with a statement or a tag")
		}
		return t.cases(s.Body.List, rest)
	default:
		return t.refuse(s.Pos(), "this statement: only return, if and switch are understood")
	}
}

// cases returns the value of the first clause that applies, or else of the default, or else otherwise().
func (t *translator) cases(clauses []ast.Stmt, otherwise func() string) string {
	if len(clauses) == 0 {
		return otherwise()
	}
	clause := clauses[0].(*ast.CaseClause)
	body := func() string { return t.block(clause.Body, clause) }
	switch len(clause.List) {
	case 0:
		return t.cases(clauses[1:], body)
	case 1:
		return choice(t.expression(clause.List[0]), body(), t.cases(clauses[1:], otherwise))
	default:
		return t.refuse(clause.Pos(), "a case with several conditions")
	}
}

func choice(condition, then, otherwise string) string {
	return fmt.Sprintf("(ite %s %s\n  %s)", condition, then, otherwise)
}
