package translate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// Numbers are a way to write Go's integers: [Integers] or [Bits].
type Numbers interface {
	prelude() string
	// has reports whether the prelude defines a function of the standard library.
	has(f *types.Func) bool
	sort(k integer) string
	literal(k integer, v constant.Value) string
	less(k integer, x, y string) string
	// arithmetic returns x op y, and when it is safe. The term is "" if the operator is not supported.
	// A tilde stands for the complement of x.
	arithmetic(op token.Token, x, y operand) (term, safe string)
	// convert returns "" if the conversion is not supported.
	convert(x operand, to integer) string
}

// An integer describes one of Go's integer types.
type integer struct {
	width  int // This is 0 for int and uint, whose width depends on the machine.
	signed bool
}

var integers = map[types.BasicKind]integer{
	types.Int: {0, true}, types.Int8: {8, true}, types.Int16: {16, true}, types.Int32: {32, true}, types.Int64: {64, true},
	types.Uint: {0, false}, types.Uint8: {8, false}, types.Uint16: {16, false}, types.Uint32: {32, false}, types.Uint64: {64, false},
}

func integerOf(typ types.Type) (k integer, ok bool) {
	if basic, isBasic := typ.Underlying().(*types.Basic); isBasic {
		k, ok = integers[basic.Kind()]
	}
	return k, ok
}

// An operand is an integer term.
type operand struct {
	integer
	term  string
	known constant.Value // This is nil unless the term is a constant.
}

func (r *bodyReader) operand(e ast.Expr) operand {
	k, ok := integerOf(r.info.TypeOf(e))
	if !ok {
		r.refuse(e.Pos(), "arithmetic on "+r.info.TypeOf(e).String())
	}
	return operand{integer: k, term: r.expression(e), known: r.info.Types[e].Value}
}

// count is the right side of a shift. If it is a constant, its type does not matter.
func (r *bodyReader) count(e ast.Expr) operand {
	if known := constant.ToInt(r.constantOf(e)); known.Kind() == constant.Int {
		return operand{integers[types.Uint64], r.literal(known, types.Typ[types.Uint64], e.Pos()), known}
	}
	return r.operand(e)
}

func (r *bodyReader) unary(e *ast.UnaryExpr) string {
	switch e.Op {
	case token.NOT:
		return apply("not", r.expression(e.X))
	case token.XOR:
		return r.arithmetic(token.TILDE, e, r.operand(e.X), operand{})
	case token.SUB:
		x := r.operand(e.X)
		return r.arithmetic(token.SUB, e, operand{integer: x.integer, term: r.zero(r.info.TypeOf(e), e.Pos())}, x)
	default:
		return r.refuseExpression(e)
	}
}

func (r *bodyReader) binary(op token.Token, left, right ast.Expr) string {
	switch op {
	case token.LAND, token.LOR:
		return r.shortCircuit(op, r.expression(left), func() string { return r.expression(right) })
	case token.SHL, token.SHR:
		return r.arithmetic(op, left, r.operand(left), r.count(right))
	case token.EQL, token.NEQ:
		if typ := r.info.TypeOf(left); !isPlain(typ) {
			return r.refuse(left.Pos(), "the operator "+op.String()+" on "+typ.String())
		}
		return apply(map[token.Token]string{token.EQL: "=", token.NEQ: "distinct"}[op], r.expression(left), r.expression(right))
	}
	x, y := r.operand(left), r.operand(right)
	switch op {
	case token.LSS:
		return r.Numbers.less(x.integer, x.term, y.term)
	case token.GTR:
		return r.Numbers.less(x.integer, y.term, x.term)
	case token.LEQ:
		return apply("not", r.Numbers.less(x.integer, y.term, x.term))
	case token.GEQ:
		return apply("not", r.Numbers.less(x.integer, x.term, y.term))
	default:
		return r.arithmetic(op, left, x, y)
	}
}

// shortCircuit is && or ||. What is said of the right side holds only where it is evaluated.
func (r *bodyReader) shortCircuit(op token.Token, left string, right func() string) string {
	before := len(r.checks)
	connective := "and"
	evaluated := left
	if op == token.LOR {
		connective = "or"
		evaluated = apply("not", left)
	}
	term := apply(connective, left, right())
	if checks := r.checks[before:]; len(checks) > 0 {
		r.checks = append(r.checks[:before], apply("=>", evaluated, all(checks)))
	}
	return term
}

func (r *bodyReader) arithmetic(op token.Token, e ast.Expr, x, y operand) string {
	if r.err != nil {
		return ""
	}
	term, isSafe := r.Numbers.arithmetic(op, x, y)
	if term == "" {
		return r.refuse(e.Pos(), "the operator "+op.String()+" on "+r.info.TypeOf(e).String())
	}
	r.check(safe, isSafe)
	return term
}

func (r *bodyReader) conversion(e *ast.CallExpr) string {
	if to, ok := integerOf(r.info.TypeOf(e)); ok {
		if term := r.Numbers.convert(r.operand(e.Args[0]), to); term != "" {
			return term
		}
	}
	return r.refuseExpression(e)
}

// minOrMax is min or max.
func (r *bodyReader) minOrMax(name string, e *ast.CallExpr) string {
	if name != "min" && name != "max" {
		return r.refuse(e.Pos(), "the call of "+name)
	}
	first := r.operand(e.Args[0])
	best := first.term
	ifLess, otherwise := "x", "y"
	if name == "max" {
		ifLess, otherwise = "y", "x"
	}
	for _, argument := range e.Args[1:] {
		pair := []string{list("x", best), list("y", r.operand(argument).term)}
		best = list("let", list(pair...), apply("ite", r.Numbers.less(first.integer, "x", "y"), ifLess, otherwise))
	}
	return best
}
