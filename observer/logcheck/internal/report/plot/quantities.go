package plot

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/stl"
)

// mostComputed is how many computed values a page plots. Each takes time at every tick.
const mostComputed = 256

// A Quantity is what one plot shows: a signal, or a computed value. A computed value is one side of a
// comparison that a reader could not work out from the plots of its signals, such as mean[0,10s](x).
type Quantity struct {
	Name       string // the name of the signal, or the text of the expression
	IsComputed bool
}

func computedQuantity(side stl.Expr) Quantity {
	return Quantity{Name: explain.Text(side), IsComputed: true}
}

// isComputed reports whether one side of a comparison gets a plot of its own.
func isComputed(side stl.Expr) bool {
	acrossOperands := []stl.Op{stl.OpMinOf, stl.OpMaxOf, stl.OpSumOf, stl.OpMeanOf}
	return slices.ContainsFunc(explain.Walk(side), func(e stl.Expr) bool {
		return e.Op().IsAggregate() || e.Op() == stl.OpRate || slices.Contains(acrossOperands, e.Op())
	})
}

// computedSides returns an expression for each computed value of some formulas, the outer ones first.
func computedSides(formulas []stl.Formula) []stl.Expr {
	var sides []stl.Expr
	found := map[Quantity]bool{}
	for _, f := range subformulas(formulas) {
		for _, side := range f.Terms() {
			if !isComputed(side) {
				continue
			}
			quantity := computedQuantity(side)
			if !found[quantity] {
				found[quantity] = true
				sides = append(sides, side)
			}
		}
	}
	return sides
}

// subformulas returns some formulas and all their parts, those inside aggregates too, in the order of reading.
func subformulas(formulas []stl.Formula) []stl.Formula {
	var parts []stl.Formula
	visited := map[stl.Formula]bool{} // A let may be used many times over.
	var visit func([]stl.Formula)
	visit = func(formulas []stl.Formula) {
		for _, f := range formulas {
			if visited[f] {
				continue
			}
			visited[f] = true
			parts = append(parts, f)
			visit(f.Operands())
			for _, side := range f.Terms() {
				for _, e := range explain.Walk(side) {
					visit(e.Formulas())
				}
			}
		}
	}
	visit(formulas)
	return parts
}

// QuantitiesOf returns what a formula reads: its computed values, and then its signals.
func QuantitiesOf(f stl.Formula) []Quantity {
	var quantities []Quantity
	for _, side := range computedSides([]stl.Formula{f}) {
		quantities = append(quantities, computedQuantity(side))
	}
	for _, name := range f.Signals() {
		quantities = append(quantities, Quantity{Name: name})
	}
	return quantities
}
