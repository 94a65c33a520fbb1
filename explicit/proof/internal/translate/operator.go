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
	// arithmetic returns x op y, and when it is safe. The term is "" for an operator that there is not.
	// A tilde stands for the complement of x.
	arithmetic(op token.Token, x, y operand) (term, safe string)
	// convert returns "" for a conversion that there is not.
	convert(x operand, to integer) string
}

// An integer is a type of them.
type integer struct {
	width  int // 0 for int and uint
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
	known constant.Value // nil unless it is a constant
}

func (r *reading) operand(e ast.Expr) operand {
	k, ok := integerOf(r.info.TypeOf(e))
	if !ok {
		r.refuse(e.Pos(), "arithmetic on "+r.info.TypeOf(e).String())
	}
	return operand{k, r.expression(e), r.info.Types[e].Value}
}

// count is the right side of a shift. If it is a constant, its type does not matter.
func (r *reading) count(e ast.Expr) operand {
	if known := constant.ToInt(r.constantOf(e)); known.Kind() == constant.Int {
		return operand{integers[types.Uint64], r.literal(known, types.Typ[types.Uint64], e.Pos()), known}
	}
	return r.operand(e)
}

func (r *reading) unary(e *ast.UnaryExpr) string {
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

func (r *reading) binary(op token.Token, left, right ast.Expr) string {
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
	switch x, y := r.operand(left), r.operand(right); op {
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
func (r *reading) shortCircuit(op token.Token, left string, right func() string) string {
	connective, evaluated, before := "and", left, len(r.checks)
	if op == token.LOR {
		connective, evaluated = "or", apply("not", left)
	}
	term := apply(connective, left, right())
	if checks := r.checks[before:]; len(checks) > 0 {
		r.checks = append(r.checks[:before], apply("=>", evaluated, all(checks)))
	}
	return term
}

func (r *reading) arithmetic(op token.Token, e ast.Expr, x, y operand) string {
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

func (r *reading) conversion(e *ast.CallExpr) string {
	if to, ok := integerOf(r.info.TypeOf(e)); ok {
		if term := r.Numbers.convert(r.operand(e.Args[0]), to); term != "" {
			return term
		}
	}
	return r.refuseExpression(e)
}

// extreme is min or max.
func (r *reading) extreme(name string, e *ast.CallExpr) string {
	if name != "min" && name != "max" {
		return r.refuse(e.Pos(), "the call of "+name)
	}
	first := r.operand(e.Args[0])
	best, other := first.term, map[string][2]string{"min": {"x", "y"}, "max": {"y", "x"}}[name]
	for _, argument := range e.Args[1:] {
		pair := []string{list("x", best), list("y", r.operand(argument).term)}
		best = list("let", list(pair...), apply("ite", r.Numbers.less(first.integer, "x", "y"), other[0], other[1]))
	}
	return best
}
