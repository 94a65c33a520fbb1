package encode

import (
	"fmt"

	"github.com/tristl/tristl/stl"
)

// A term is an expression in a Graph.
type term struct {
	Extent
	id       int
	expr     stl.Expr
	operands []*term
	rounds   bool // Its value in floats may differ from that in real numbers.

	// An aggregate may have these. The first is its operand, if that is a formula.
	counted, where, from edge
}

// term returns the one term of all expressions that are equal to e.
func (g *Graph) term(e stl.Expr) *term {
	if known, ok := g.exprs[e]; ok {
		return known
	}
	t := &term{expr: e}
	key := fmt.Sprintf("%q", e.Key())
	for _, operand := range e.Operands() {
		t.operands = append(t.operands, g.term(operand))
		key += fmt.Sprint(" ", g.term(operand).id)
	}
	for _, f := range e.Formulas() {
		key += fmt.Sprint(" ", g.add(f).node.id, g.add(f).negated)
	}
	if known, ok := g.terms[key]; ok {
		g.exprs[e] = known
		return known
	}
	t.id = len(g.terms)
	g.addUse(asNumber, t.operands)
	if e.Op().IsAggregate() {
		g.addConditions(t)
	}
	t.Extent = t.measure()
	t.rounds = t.mayRound()
	g.terms[key] = t
	g.exprs[e] = t
	return t
}

// addConditions adds the formulas of an aggregate to the graph.
func (g *Graph) addConditions(aggregate *term) {
	if len(aggregate.operands) == 0 {
		aggregate.counted = g.add(aggregate.expr.Formulas()[0])
	}
	where, from := aggregate.expr.Conditions()
	if where.Op() != 0 {
		aggregate.where = g.add(where)
	}
	if from.Op() != 0 {
		aggregate.from = g.add(from)
	}
}
