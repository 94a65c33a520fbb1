package stl

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// maxDepth keeps every recursive walk of a formula within a small stack.
const maxDepth = 1000

var errTooDeep = errors.New("nesting is deeper than the limit of 1,000 levels")

// empty stands in for the zero Formula and the zero Expr.
var empty = &node{err: errors.New("empty formula or expression: make one with Parse or a constructor")}

func orEmpty(n *node) *node {
	if n == nil {
		return empty
	}
	return n
}

// build applies an operator to its operands. Every node is made here, so
// parsed and constructed formulas meet the same checks.
func build[T Formula | Expr](n node, operands ...T) *node {
	for _, operand := range operands {
		o := orEmpty(Formula(operand).node)
		n.operands = append(n.operands, o)
		n.horizon = max(n.horizon, o.horizon)
		n.endless = n.endless || o.endless
		n.hasText = n.hasText || o.hasText
		n.depth = max(n.depth, o.depth)
		if n.err == nil {
			n.err = o.err
		}
	}
	n.hasText = n.hasText || n.op == OpText
	if !n.op.isAtom() && len(operands) > 0 {
		n.depth++
	}
	if n.err == nil {
		n.err = n.check()
	}
	if n.err == nil && n.op.IsFuture() {
		n.horizon += n.interval.Hi
		n.endless = n.endless || n.interval.Unbounded
	}
	return &n
}

func (n *node) check() error {
	switch {
	case n.depth > maxDepth:
		return errTooDeep
	case math.IsNaN(n.value) || math.IsInf(n.value, 0):
		return fmt.Errorf("the constant %v is not a finite number", n.value)
	case n.op == OpSignal && (n.name == "" || strings.ContainsAny(n.name, "`\r")):
		return fmt.Errorf("%q cannot name a signal: a name is not empty and has no backquote or carriage return", n.name)
	case n.op == OpAgo && n.interval.Lo < 0:
		return fmt.Errorf("ago[%d]: %w", n.interval.Lo, n.interval.check())
	case n.hasText && (n.op.isExpr() || n.op.isAtom()):
		return n.checkText()
	}
	if err := n.interval.check(); err != nil {
		return fmt.Errorf("%v%v: %w", n.op, n.interval, err)
	}
	if n.op.IsFuture() && n.interval.Hi > math.MaxInt64-n.horizon {
		return fmt.Errorf("%v%v: the sum of the nested bounds overflows 64 bits", n.op, n.interval)
	}
	return nil
}
