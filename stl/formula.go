// Package stl is the language of Signal Temporal Logic: formulas, their text,
// and spec files of named requirements.
//
// A [Formula] comes from [Parse] or from the constructor of each operator.
// Packages observer and explicit give it its verdicts. The README of this
// folder is the reference for the text.
package stl

import (
	"math"
	"slices"
)

// A Formula is True, False or Unknown at each tick. It is immutable.
//
// Formulas share their operands, so a small one can stand for a huge tree. A
// Formula is a valid map key: use that to visit each operand once. Two that
// were built apart are never ==; compare those with [Formula.Equal].
type Formula struct{ node *node }

// An Expr is a number at each tick. It is immutable, and shared like a [Formula].
type Expr struct{ node *node }

// A node is one operator of a Formula or an Expr.
type node struct {
	op       Op
	operands []*node
	interval Interval
	name     string  // of a signal
	text     string  // of a text
	value    float64 // of a number
	origin   Origin

	depth   int
	horizon int64 // of the bounded operators
	endless bool  // some future operator has no upper bound
	hasText bool  // some comparison is with a text
	vetted  bool  // the parser has found no signal that is both text and a number
	err     error // the first fault at or below the node
}

// Err returns the first fault in the arguments of the constructors that built
// f, such as reversed bounds, or one signal used as text and as a number.
// Whatever takes a Formula checks it. It is nil for a parsed Formula.
func (f Formula) Err() error { return faultOf(orEmpty(f.node)) }

// Op returns the outermost operator.
func (f Formula) Op() Op { return orEmpty(f.node).op }

// Operands returns the formulas that the operator applies to, from left to
// right. An atom has none.
func (f Formula) Operands() []Formula {
	if f.Op().isAtom() {
		return nil
	}
	return wrap[Formula](orEmpty(f.node).operands)
}

// Terms returns the two sides of a comparison or the signal of a flag or of missing.
// Other formulas have none.
func (f Formula) Terms() []Expr {
	if !f.Op().isAtom() {
		return nil
	}
	return wrap[Expr](f.node.operands)
}

// Interval returns the bounds of a temporal operator: [1,1] for next, prev, rise and fall.
func (f Formula) Interval() Interval { return orEmpty(f.node).interval }

// Origin tells where and how f was written.
func (f Formula) Origin() Origin { return orEmpty(f.node).origin }

// Horizon returns how many ticks past t the verdict at t may have to wait.
// If a future operator has no upper bound, it returns 0 and false.
func (f Formula) Horizon() (ticks int64, bounded bool) {
	n := orEmpty(f.node)
	if n.endless {
		return 0, false
	}
	return n.horizon, true
}

// Signals returns the names of the signals that f reads, sorted, each once.
func (f Formula) Signals() []string { return signalsOf(orEmpty(f.node)) }

// Equal reports whether f and g are the same tree, wherever they were written.
func (f Formula) Equal(g Formula) bool {
	return equal(orEmpty(f.node), orEmpty(g.node), map[[2]*node]bool{})
}

// Op returns the outermost operator.
func (e Expr) Op() Op { return orEmpty(e.node).op }

// Operands returns the expressions that the operator applies to, from left to right.
func (e Expr) Operands() []Expr { return wrap[Expr](orEmpty(e.node).operands) }

// Name returns the name of an [OpSignal].
func (e Expr) Name() string { return orEmpty(e.node).name }

// Value returns the value of an [OpNumber].
func (e Expr) Value() float64 { return orEmpty(e.node).value }

// Text returns the text of an [OpText].
func (e Expr) Text() string { return orEmpty(e.node).text }

// Ticks returns how far back an [OpAgo] looks.
func (e Expr) Ticks() int64 { return orEmpty(e.node).interval.Lo }

// Origin tells where and how e was written.
func (e Expr) Origin() Origin { return orEmpty(e.node).origin }

func wrap[T Formula | Expr](nodes []*node) []T {
	wrapped := make([]T, len(nodes))
	for i, n := range nodes {
		wrapped[i] = T{n}
	}
	return wrapped
}

func equal(m, n *node, same map[[2]*node]bool) bool {
	if m == n || same[[2]*node{m, n}] {
		return true
	}
	if m.err != nil || n.err != nil ||
		m.op != n.op || m.interval != n.interval || m.name != n.name || m.text != n.text ||
		math.Float64bits(m.value) != math.Float64bits(n.value) {
		return false
	}
	same[[2]*node{m, n}] = true // a difference below ends the whole comparison
	return slices.EqualFunc(m.operands, n.operands, func(m, n *node) bool { return equal(m, n, same) })
}
