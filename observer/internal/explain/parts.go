package explain

import "github.com/tristl/tristl/stl"

// A part is a formula or an expression within a formula. Only one of its fields is set.
type part struct {
	formula stl.Formula
	expr    stl.Expr
}

func (p part) isFormula() bool { return p.formula != stl.Formula{} }

// Operands returns the operands of both kinds: also the sides of a comparison, and the formulas in an aggregate.
func (p part) Operands() []part {
	formulas, exprs := p.expr.Formulas(), p.expr.Operands()
	if p.isFormula() {
		formulas, exprs = p.formula.Operands(), p.formula.Terms()
	}
	var operands []part
	for _, x := range exprs {
		operands = append(operands, part{expr: x})
	}
	for _, f := range formulas {
		operands = append(operands, part{formula: f})
	}
	return operands
}

// WalkInside is like [Walk], which stops at the atoms, but also returns the formulas inside their aggregates.
func WalkInside(f stl.Formula) []stl.Formula {
	var formulas []stl.Formula
	for _, p := range Walk(part{formula: f}) {
		if p.isFormula() {
			formulas = append(formulas, p.formula)
		}
	}
	return formulas
}

// exprsIn returns every expression within f, also those inside aggregates.
func exprsIn(f stl.Formula) []stl.Expr {
	var exprs []stl.Expr
	for _, p := range Walk(part{formula: f}) {
		if !p.isFormula() {
			exprs = append(exprs, p.expr)
		}
	}
	return exprs
}
