package stl

import (
	"math"
	"strconv"
	"strings"
)

// String returns text that [Parse] reads back as an equal formula. Shared
// operands are written out at each use, so it stops with "…" where the text
// passes the 1 MiB that Parse takes. A faulty formula prints as its error.
func (f Formula) String() string { return text(orEmpty(f.node)) }

// String returns the expression as it is written in a formula.
func (e Expr) String() string { return text(orEmpty(e.node)) }

func text(n *node) string {
	if err := faultOf(n); err != nil {
		return "<" + err.Error() + ">"
	}
	var p printer
	p.node(n)
	if p.Len() > maxText {
		return strings.ToValidUTF8(p.String()[:maxText], "") + "…"
	}
	return p.String()
}

type printer struct{ strings.Builder }

func (p *printer) node(n *node) {
	if p.Len() > maxText {
		return
	}
	switch level := n.op.level(); level {
	case levelLeaf:
		p.leaf(n)
	case levelCall:
		p.WriteString(operator(n) + "(")
		for i, operand := range n.operands {
			if i > 0 {
				p.WriteString(", ")
			}
			p.node(operand)
		}
		p.WriteString(")")
	case levelNeg:
		p.WriteString("-")
		if operand := n.operands[0]; operand.op == OpNumber {
			p.parenthesized(operand) // -3 would read back as one number
		} else {
			p.operand(operand, level)
		}
	case levelPrefix:
		p.WriteString(operator(n) + " ")
		p.operand(n.operands[0], level)
	default:
		for i, operand := range n.operands {
			if i > 0 {
				p.WriteString(" " + operator(n) + " ")
			}
			if i == 0 && n.op.isExpr() {
				p.operand(operand, level) // arithmetic groups to the left
			} else {
				p.operand(operand, level+1)
			}
		}
	}
}

// operand prints n, in parentheses if it binds less tightly than least.
func (p *printer) operand(n *node, least level) {
	if n.op.level() < least {
		p.parenthesized(n)
	} else {
		p.node(n)
	}
}

func (p *printer) parenthesized(n *node) {
	p.WriteString("(")
	p.node(n)
	p.WriteString(")")
}

func (p *printer) leaf(n *node) {
	switch {
	case n.op == OpFlag:
		p.node(n.operands[0])
	case n.op == OpNumber:
		p.WriteString(formatNumber(n.value))
	case n.op == OpText:
		p.WriteString(strconv.Quote(n.text))
	case n.op != OpSignal:
		p.WriteString(n.op.String())
	case isPlainName(n.name):
		p.WriteString(n.name)
	default:
		p.WriteString("`" + n.name + "`")
	}
}

func operator(n *node) string {
	if n.op == OpAgo {
		return "ago[" + strconv.FormatInt(n.interval.Lo, 10) + "]"
	}
	if n.op.takesBounds() && n.interval != From(0) {
		return n.op.String() + n.interval.String()
	}
	return n.op.String()
}

// formatNumber keeps exponents for the very large and the very small.
func formatNumber(x float64) string {
	if size := math.Abs(x); size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
