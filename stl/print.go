package stl

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// String returns text that [Parse] reads back as an equal formula. Shared
// operands are written out at each use, so it stops with "…" where the text
// passes the 1 MiB that Parse takes. A faulty formula prints as its error.
func (f Formula) String() string { return format(orEmpty(f.node)) }

// String returns the expression as it is written in a formula. For a [Signal]
// that is its name, between backquotes if it needs them.
func (e Expr) String() string { return format(orEmpty(e.node)) }

func format(n *node) string {
	if err := faultOf(n); err != nil {
		return "<" + err.Error() + ">"
	}
	var p printer
	p.print(n)
	if p.Len() > maxTextSize {
		return strings.ToValidUTF8(p.String()[:maxTextSize], "") + "…"
	}
	return p.String()
}

// A printer writes a tree as text, with only the parentheses that it needs.
type printer struct{ strings.Builder }

func (p *printer) print(n *node) {
	if p.Len() > maxTextSize {
		return
	}
	switch n.op.level() {
	case levelLeaf:
		p.printLeaf(n)
	case levelCall:
		p.printCall(n)
	case levelNeg:
		p.printNegation(n)
	case levelPrefix:
		p.WriteString(formatOperator(n) + " ")
		p.printOperand(n.operands[0], levelPrefix)
	default:
		p.printInfix(n)
	}
}

func (p *printer) printLeaf(n *node) {
	switch n.op {
	case OpFlag:
		p.print(n.operands[0])
	case OpNumber:
		p.WriteString(formatNumber(n.value))
	case OpSignal:
		p.WriteString(formatName(n.name))
	case OpText:
		p.WriteString(strconv.Quote(n.text))
	default:
		p.WriteString(n.op.String())
	}
}

func (p *printer) printCall(n *node) {
	p.WriteString(formatOperator(n) + "(")
	for i, operand := range n.operands {
		p.WriteString(separatorBefore(n, i))
		p.print(operand)
	}
	if n.op.row().attr.hasPeriod() {
		p.WriteString(" every " + formatDuration(n.period))
	}
	p.WriteString(")")
}

// separatorBefore returns what is written before the argument at index i of the call n.
func separatorBefore(n *node, i int) string {
	switch {
	case i == 0:
		return ""
	case i == 1 && n.hasWhere:
		return " where "
	case n.hasFrom:
		return " from "
	default:
		return ", "
	}
}

func (p *printer) printNegation(n *node) {
	p.WriteString("-")
	operand := n.operands[0]
	if operand.op == OpNumber {
		// Without parentheses, -3 would read back as one number.
		p.printInParentheses(operand)
		return
	}
	p.printOperand(operand, levelNeg)
}

func (p *printer) printInfix(n *node) {
	tighter := n.op.level() + 1
	if n.op.isExpr() {
		// Arithmetic groups to the left, so a - b - c needs no parentheses.
		p.printOperand(n.operands[0], n.op.level())
	} else {
		p.printOperand(n.operands[0], tighter)
	}
	for _, operand := range n.operands[1:] {
		p.WriteString(" " + formatOperator(n) + " ")
		p.printOperand(operand, tighter)
	}
}

// printOperand prints n, in parentheses if it binds less tightly than least.
func (p *printer) printOperand(n *node, least level) {
	if n.op.level() < least {
		p.printInParentheses(n)
	} else {
		p.print(n)
	}
}

func (p *printer) printInParentheses(n *node) {
	p.WriteString("(")
	p.print(n)
	p.WriteString(")")
}

// formatOperator returns the operator of n with its bounds. It leaves out [0,inf], which is the default.
func formatOperator(n *node) string {
	row := n.op.row()
	switch {
	case row.attr == attrTicks:
		return row.text + "[" + strconv.FormatInt(n.interval.Lo, 10) + "]"
	case row.attr.hasWindow() && n.interval != From(0):
		return row.text + n.interval.String()
	default:
		return row.text
	}
}

// formatName puts a name between backquotes if it would not read back as itself without them.
func formatName(name string) string {
	kind, size := classify(name)
	t := token{Origin: Origin{Text: name}, kind: kind}
	if kind == tokenName && size == len(name) && reserved[name] == 0 && !t.hasComputedIndex() {
		return name
	}
	return "`" + name + "`"
}

// formatNumber returns the shortest text that reads back as x. Only a very
// large or very small number gets an exponent.
func formatNumber(x float64) string {
	size := math.Abs(x)
	if size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// formatDuration writes d as a whole number of the longest unit that allows that.
func formatDuration(d time.Duration) string {
	for _, unit := range []string{"h", "min", "s", "ms", "us"} {
		if d%units[unit] == 0 {
			return strconv.FormatInt(int64(d/units[unit]), 10) + unit
		}
	}
	return strconv.FormatInt(int64(d), 10) + "ns"
}
