package stl

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// maxDepth keeps every recursive walk of a formula within a small stack.
const maxDepth = 1000

var errTooDeep = errors.New("nesting is deeper than the limit of 1,000 levels")

// A node is one operator of a Formula or an Expr, with its operands.
type node struct {
	op       Op
	operands []*node
	origin   Origin

	// The operator's row in the table says which of these attributes it uses.
	interval Interval
	name     string
	text     string
	value    float64
	period   time.Duration

	// These say which conditions follow the operand of an aggregate. The where comes first.
	hasWhere, hasFrom bool

	isDuration bool // this number of seconds was written as a duration

	heading heading // of the requirement whose outermost node this is

	// These fields sum up the node and all that is below it. They are set by build.
	depth        int
	horizon      int64 // counts only the future operators that have an upper bound
	unbounded    bool  // some future operator has no upper bound
	hasText      bool  // some comparison is with a text
	hasAggregate bool  // some expression is an aggregate
	isConstant   bool  // this is a number, or arithmetic on numbers alone
	firstFuture  *node // the first future operator, if any
	err          error // the first fault

	// kindsChecked is set by the parser once it has found that no signal at or
	// below the node is used both as text and as a number.
	kindsChecked bool
}

// empty stands in for the zero Formula and the zero Expr, and for what the
// parser could not read. It is shared, so nothing may change it.
var empty = &node{err: errors.New("empty formula or expression: make one with Parse or a constructor")}

func orEmpty(n *node) *node {
	if n == nil {
		return empty
	}
	return n
}

// nodesOf returns the node of each operand.
func nodesOf[T Formula | Expr](operands []T) []*node {
	nodes := make([]*node, len(operands))
	for i, operand := range operands {
		nodes[i] = orEmpty(Formula(operand).node)
	}
	return nodes
}

// build completes and checks a node whose operator, operands and attribute are
// set. Every node is made here, so parsed and constructed formulas meet the same checks.
func build(n node) *node {
	n.hasText = n.op == OpText
	n.hasAggregate = n.op.IsAggregate()
	n.isConstant = n.op == OpNumber || n.op.row().class == classArithmetic
	if n.op.IsFuture() {
		n.firstFuture = &n
	}
	for _, operand := range n.operands {
		n.firstFuture = cmp.Or(n.firstFuture, operand.firstFuture)
		n.depth = max(n.depth, operand.depth)
		n.horizon = max(n.horizon, operand.horizon)
		n.unbounded = n.unbounded || operand.unbounded
		n.hasText = n.hasText || operand.hasText
		n.hasAggregate = n.hasAggregate || operand.hasAggregate
		n.isConstant = n.isConstant && operand.isConstant
		if n.err == nil {
			n.err = operand.err
		}
	}
	// An atom is not counted as a level of nesting.
	if !n.op.isAtom() && len(n.operands) > 0 {
		n.depth++
	}
	if n.err == nil {
		n.err = n.check()
	}
	if n.err == nil && n.op.IsFuture() {
		n.horizon += n.interval.Hi
		n.unbounded = n.unbounded || n.interval.Unbounded
	}
	return &n
}

// check returns the fault of n itself, given that its operands have none.
func (n *node) check() error {
	if n.depth > maxDepth {
		return errTooDeep
	}
	if !n.op.row().takes.allows(len(n.operands)) {
		return fmt.Errorf("%v cannot have %d operands", n.op, len(n.operands))
	}
	if err := n.checkAttribute(); err != nil {
		return err
	}
	if n.op.IsFuture() && n.interval.Hi > math.MaxInt64-n.horizon {
		return fmt.Errorf("%v%v: the sum of the nested bounds overflows 64 bits", n.op, n.interval)
	}
	if err := n.checkTextOperand(); err != nil {
		return err
	}
	switch {
	case n.op.IsAggregate():
		return n.checkAggregate()
	case n.op == OpBit:
		return checkBitNumber(n.operands[1])
	}
	return nil
}

func checkBitNumber(n *node) error {
	if n.op != OpNumber || n.value != math.Floor(n.value) || n.value < 0 || n.value > 63 {
		return errors.New("the n of bit(x, n) must be a whole constant from 0, for the lowest bit, to 63")
	}
	return nil
}

// checkAttribute returns the fault of the number, the name, the text, the bounds or the period of n.
func (n *node) checkAttribute() error {
	if n.op.row().attr.hasPeriod() && n.period <= 0 {
		return fmt.Errorf("the period of %v must be above 0, not %v", n.op, n.period)
	}
	switch n.op.row().attr {
	case attrNumber:
		if math.IsNaN(n.value) || math.IsInf(n.value, 0) {
			return fmt.Errorf("the constant %v is not a finite number", n.value)
		}
	case attrName:
		if n.name == "" || strings.ContainsAny(n.name, "`\r") {
			return fmt.Errorf("%q cannot name a signal: a name is not empty and has no backquote or carriage return",
				n.name)
		}
	case attrText:
		if n.text == "" {
			return errors.New(`an empty text is a missing sample, which nothing equals: write missing(x) for x == ""`)
		}
	case attrWindow, attrTimedWindow:
		if err := n.interval.check(); err != nil {
			return fmt.Errorf("%v%v: %w", n.op, n.interval, err)
		}
	case attrTicks:
		if err := n.interval.check(); err != nil {
			return fmt.Errorf("%v[%d]: %w", n.op, n.interval.Lo, err)
		}
	case attrNone, attrOneTick, attrLastTick, attrPeriod:
		// Nothing is left that could be wrong.
	}
	return nil
}

// formulaOperands returns those operands of n that are formulas.
func (n *node) formulaOperands() []Formula {
	var formulas []Formula
	for i, operand := range n.operands {
		if n.op.row().takes.kindAt(i) == formulaOperand {
			formulas = slices.Grow(formulas, len(n.operands)-i)
			formulas = append(formulas, Formula{operand})
		}
	}
	return formulas
}

// exprOperands returns those operands of n that are expressions.
func (n *node) exprOperands() []Expr {
	var exprs []Expr
	for i, operand := range n.operands {
		if n.op.row().takes.kindAt(i) != formulaOperand {
			exprs = slices.Grow(exprs, len(n.operands)-i)
			exprs = append(exprs, Expr{operand})
		}
	}
	return exprs
}
