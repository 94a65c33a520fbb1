package translate

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

// Integers writes a Go integer as an SMT Int that wraps round as Go's does,
// which suits reasoning about ticks. The constant max-int is left free, so one
// proof covers every width of int.
//
// There is +, -, and * by a constant, and >> by a constant. A bitwise operator
// has its value where one side is a mask of no bits, all, or all but the sign
// of an int64, or where both are verdicts. Elsewhere the value is left open, so
// what is proved holds whatever it is.
type Integers struct{}

// Whole defines an identity, which marks the terms that a solver should not split into cases as it reads them.
const Whole = "(define-fun whole ((n Int)) Int n)"

// One turn is enough for wrap, which only ever gets the sum or difference of two in its range.
func (Integers) prelude() string {
	return Whole + `
(declare-const max-int Int)
(define-fun wrap ((least Int) (most Int) (n Int)) Int
  (whole (ite (> n most) (- n (- most least) 1) (ite (< n least) (+ n (- most least) 1) n))))
(declare-fun open-and (Int Int) Int)
(define-fun is-mask ((m Int)) Bool (or (= m 0) (= m (- 1)) (= m 9223372036854775807)))
(define-fun masked ((m Int) (n Int)) Int (ite (= m 0) 0 (ite (and (> m 0) (< n 0)) (+ n m 1) n)))
(define-fun bit-and ((m Int) (n Int)) Int
  (whole (ite (is-mask m) (masked m n) (ite (is-mask n) (masked n m)
  (ite (and (<= 1 m 3) (<= 1 n 3)) (ite (= m 3) n (ite (or (= n 3) (= n m)) m 0))
  (open-and m n))))))
(define-fun bit-or ((m Int) (n Int)) Int (- (+ m n) (bit-and m n)))
(define-fun bit-xor ((m Int) (n Int)) Int (- (bit-or m n) (bit-and m n)))
(define-fun bit-clear ((m Int) (n Int)) Int (- m (bit-and m n)))
`
}

func (Integers) sort(integer) string { return "Int" }

func (Integers) literal(_ integer, v constant.Value) string { return numeral(v) }

func (Integers) less(_ integer, x, y string) string { return apply("<", x, y) }

func (Integers) has(*types.Func) bool { return false }

var bitwise = map[token.Token]string{token.AND: "bit-and", token.OR: "bit-or", token.XOR: "bit-xor", token.AND_NOT: "bit-clear"}

func (Integers) arithmetic(op token.Token, x, y operand) (term, safe string) {
	least, most := limits(x.integer)
	exact := apply(op.String(), x.term, y.term)
	if x.signed {
		safe = apply("<=", least, exact, most)
	}
	switch {
	case op == token.TILDE:
		return apply("-", apply("+", least, most), x.term), ""
	case op == token.ADD || op == token.SUB:
		return apply("wrap", least, most, exact), safe
	case op == token.MUL && (x.known != nil || y.known != nil) && x.width != 0:
		return modulo(exact, x.integer), safe
	case op == token.SHR && y.known != nil:
		count, _ := constant.Uint64Val(constant.ToInt(y.known))
		return apply("div", x.term, numeral(power(int(min(count, 64))))), ""
	case bitwise[op] != "" && (x.signed || x.width != 0 && x.width < 64): // the masks are those of an int64
		return apply(bitwise[op], x.term, y.term), ""
	default:
		return "", ""
	}
}

func (Integers) convert(x operand, to integer) string {
	switch narrowest := cmp.Or(to.width, 32); {
	case x.integer == to || x.signed == to.signed && x.widest() <= narrowest || !x.signed && x.widest() < narrowest:
		return x.term
	case to.width != 0:
		return modulo(x.term, to)
	default:
		return ""
	}
}

// modulo brings any number into the range of a type of fixed width.
func modulo(n string, k integer) string {
	least, _ := limits(k)
	return apply("+", least, apply("mod", apply("-", n, least), numeral(power(k.width))))
}

func limits(k integer) (least, most string) {
	below := func(v constant.Value) string { return numeral(constant.BinaryOp(v, token.SUB, constant.MakeInt64(1))) }
	switch {
	case k.width == 0 && k.signed:
		return "(- (- max-int) 1)", "max-int"
	case k.width == 0:
		return "0", "(+ max-int max-int 1)"
	case k.signed:
		return apply("-", numeral(power(k.width-1))), below(power(k.width - 1))
	default:
		return "0", below(power(k.width))
	}
}

func power(exponent int) constant.Value {
	return constant.Shift(constant.MakeInt64(1), token.SHL, uint(exponent))
}

func numeral(v constant.Value) string {
	if digits, negative := strings.CutPrefix(v.ExactString(), "-"); negative {
		return apply("-", digits)
	}
	return v.ExactString()
}
