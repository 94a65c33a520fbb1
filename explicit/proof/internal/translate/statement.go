package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
)

// block translates some statements, given what follows them. That is written
// again after each branch, so an assignment is just a let, and nothing is merged.
func (r *bodyReader) block(statements []ast.Stmt, after func() string) string {
	if r.err != nil {
		return ""
	}
	if len(statements) == 0 {
		return after()
	}
	return r.statement(statements[0], func() string { return r.block(statements[1:], after) })
}

// statement translates one statement. The function rest translates all that follows it.
func (r *bodyReader) statement(s ast.Stmt, rest func() string) string {
	switch s := s.(type) {
	case nil:
		return rest()
	case *ast.BlockStmt:
		return r.block(s.List, rest)
	case *ast.ReturnStmt:
		return r.returning(s)
	case *ast.IfStmt:
		return r.statement(s.Init, func() string {
			ifTrue := func() string { return r.statement(s.Body, rest) }
			ifFalse := func() string { return r.statement(s.Else, rest) }
			return r.branch(r.expression(s.Cond), ifTrue, ifFalse)
		})
	case *ast.SwitchStmt:
		return r.statement(s.Init, func() string { return r.cases(s.Tag, s.Body.List, rest, rest) })
	case *ast.AssignStmt:
		return r.assignment(s, rest)
	case *ast.IncDecStmt:
		return r.increment(s, rest)
	case *ast.DeclStmt:
		return r.declaration(s.Decl.(*ast.GenDecl), rest)
	default:
		return r.refuse(s.Pos(), "this statement")
	}
}

// withChecks joins the checks of the expressions just read with the term that follows them.
func (r *bodyReader) withChecks(rest func() string) string {
	checks := r.checks
	r.checks = nil
	return all(append(checks, rest()))
}

func all(conditions []string) string {
	if len(conditions) == 1 {
		return conditions[0]
	}
	return apply("and", conditions...)
}

func (r *bodyReader) returning(s *ast.ReturnStmt) string {
	if len(s.Results) == 0 {
		return r.refuse(s.Pos(), "a bare return")
	}
	results := r.values(s.Results)
	return r.withChecks(func() string {
		switch {
		case r.aspect != value:
			return "true"
		case len(results) == 1:
			return results[0]
		default:
			return apply(r.name+".results", results...)
		}
	})
}

// branch returns the term that is yes if the condition holds, and otherwise no.
func (r *bodyReader) branch(condition string, yes, no func() string) string {
	return r.withChecks(func() string {
		if r.aspect != value {
			return fmt.Sprintf("(ite %s %s\n  %s)", condition, yes(), no())
		}
		results := variables(r.signature.Results())
		choices := []string{list("test", condition), "\n  " + list("then", yes()), "\n  " + list("else", no())}
		if len(results) == 1 {
			return let(choices, r.choose(results[0].Type(), "then", "else"))
		}
		var chosen []string
		for i, v := range results {
			chosen = append(chosen, r.choose(v.Type(), apply(resultName(r.name, i), "then"), apply(resultName(r.name, i), "else")))
		}
		return let(choices, apply(r.name+".results", chosen...))
	})
}

// choose picks a struct field by field, so that a solver can simplify every datatype away.
func (r *bodyReader) choose(typ types.Type, yes, no string) string {
	if named := structOf(typ); named == nil || r.isOutside(named.Obj().Pkg()) {
		return apply("ite", "test", yes, no)
	}
	return r.construct(typ, r.body.Pos(), func(i int) string {
		yes, field := r.fields(yes, typ, []int{i}, r.body.Pos())
		no, _ := r.fields(no, typ, []int{i}, r.body.Pos())
		return r.choose(field, yes, no)
	})
}

// cases takes the first clause that applies, or else the default, or else goes on with otherwise.
func (r *bodyReader) cases(tag ast.Expr, clauses []ast.Stmt, rest, otherwise func() string) string {
	if tag != nil && !isPlain(r.info.TypeOf(tag)) {
		return r.refuse(tag.Pos(), "a switch on "+r.info.TypeOf(tag).String())
	}
	if len(clauses) == 0 {
		if tag != nil {
			r.expression(tag) // It is evaluated even if there is no case.
		}
		return r.withChecks(otherwise)
	}
	clause := clauses[0].(*ast.CaseClause)
	body := func() string { return r.block(clause.Body, rest) }
	if clause.List == nil {
		return r.cases(tag, clauses[1:], rest, body)
	}
	condition := "false"
	for i, e := range clause.List {
		matches := func() string {
			if tag == nil {
				return r.expression(e)
			}
			return apply("=", r.expression(tag), r.expression(e))
		}
		if i == 0 {
			condition = matches()
		} else {
			condition = r.shortCircuit(token.LOR, condition, matches)
		}
	}
	return r.branch(condition, body, func() string { return r.cases(tag, clauses[1:], rest, otherwise) })
}

func (r *bodyReader) declaration(d *ast.GenDecl, rest func() string) string {
	if d.Tok == token.CONST {
		return rest()
	}
	if d.Tok != token.VAR || len(d.Specs) != 1 {
		return r.refuse(d.Pos(), "this declaration")
	}
	spec := d.Specs[0].(*ast.ValueSpec)
	var targets []ast.Expr
	values := r.values(spec.Values)
	for _, name := range spec.Names {
		targets = append(targets, name)
		if spec.Values == nil {
			values = append(values, r.zero(r.info.Defs[name].(*types.Var).Type(), name.Pos()))
		}
	}
	return r.assign(targets, values, rest)
}
