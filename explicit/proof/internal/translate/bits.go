package translate

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// Bits writes a Go integer as a bit-vector, which suits reasoning about words.
// It has every operator, but / and % only by a constant. An int or a uint can be
// compared and converted, but not computed, so one proof covers every machine.
// Of package math/bits it has Len64, LeadingZeros64 and TrailingZeros64.
type Bits struct{}

func (Bits) prelude() string {
	length, trailing := "(_ bv0 64)", "(_ bv64 64)"
	for i := range 64 {
		length = fmt.Sprintf("(ite (= ((_ extract %d %[1]d) x) #b1) (_ bv%d 64) %s)", i, i+1, length)
		trailing = fmt.Sprintf("(ite (= ((_ extract %d %[1]d) x) #b1) (_ bv%[1]d 64) %s)", 63-i, trailing)
	}
	const count = "(define-fun bits.%s ((x (_ BitVec 64))) (_ BitVec 64) %s)\n"
	return fmt.Sprintf(count+count+count, "Len64", length, "LeadingZeros64", "(bvsub (_ bv64 64) (bits.Len64 x))", "TrailingZeros64", trailing)
}

func (Bits) has(f *types.Func) bool {
	return f.Pkg().Path() == "math/bits" && slices.Contains([]string{"Len64", "LeadingZeros64", "TrailingZeros64"}, f.Name())
}

// widest is the width of a type on the machine where it is widest.
func (k integer) widest() int { return cmp.Or(k.width, 64) }

func (Bits) sort(k integer) string { return fmt.Sprintf("(_ BitVec %d)", k.widest()) }

func (Bits) literal(k integer, v constant.Value) string {
	if constant.Sign(v) < 0 {
		v = constant.BinaryOp(v, token.ADD, power(k.widest()))
	}
	return fmt.Sprintf("(_ bv%s %d)", v.ExactString(), k.widest())
}

func (Bits) less(k integer, x, y string) string { return apply(bySign(k, "bvslt", "bvult"), x, y) }

var vectorOperators = map[token.Token]string{
	token.ADD: "bvadd", token.SUB: "bvsub", token.MUL: "bvmul", token.AND: "bvand", token.OR: "bvor", token.XOR: "bvxor",
}

func (b Bits) arithmetic(op token.Token, x, y operand) (term, safe string) {
	switch name := vectorOperators[op]; {
	case x.width == 0:
		return "", ""
	case op == token.TILDE:
		return apply("bvnot", x.term), ""
	case op == token.SHL || op == token.SHR:
		return b.shift(op, x, y)
	case op == token.AND_NOT:
		return apply("bvand", x.term, apply("bvnot", y.term)), ""
	case op == token.QUO && y.known != nil && constant.Sign(y.known) > 0:
		return apply(bySign(x.integer, "bvsdiv", "bvudiv"), x.term, y.term), ""
	case op == token.REM && y.known != nil:
		return apply(bySign(x.integer, "bvsrem", "bvurem"), x.term, y.term), ""
	case name == "":
		return "", ""
	case x.signed && (op == token.ADD || op == token.SUB || op == token.MUL):
		wide := func(term string) string {
			return b.convert(operand{integer: x.integer, term: term}, integer{width: 2 * x.width})
		}
		term = apply(name, x.term, y.term)
		return term, apply("=", wide(term), apply(name, wide(x.term), wide(y.term)))
	default:
		return apply(name, x.term, y.term), ""
	}
}

// shift works in 64 bits, since SMT wants the count as wide as the number.
func (b Bits) shift(op token.Token, x, count operand) (term, safe string) {
	name, wide := "bvshl", integer{64, x.signed}
	if op == token.SHR {
		name = bySign(x.integer, "bvashr", "bvlshr")
	}
	if count.signed {
		safe = apply("bvsge", count.term, b.literal(count.integer, constant.MakeInt64(0)))
	}
	return b.convert(operand{integer: wide, term: apply(name, b.convert(x, wide), b.convert(count, wide))}, x.integer), safe
}

func (Bits) convert(x operand, to integer) string {
	switch more := to.width - x.widest(); {
	case to.width == 0:
		return ""
	case more > 0:
		return fmt.Sprintf("((_ %s %d) %s)", bySign(x.integer, "sign_extend", "zero_extend"), more, x.term)
	case more < 0:
		return fmt.Sprintf("((_ extract %d 0) %s)", to.width-1, x.term)
	default:
		return x.term
	}
}

func bySign(k integer, signed, unsigned string) string {
	if k.signed {
		return signed
	}
	return unsigned
}
