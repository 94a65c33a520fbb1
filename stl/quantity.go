package stl

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
	"time"
)

// A dimension is what a part of a bound counts.
type dimension uint8

const (
	plain dimension = iota // the unit of the spec, or else ticks
	inTicks
	inNanoseconds
	dimensions
)

// A quantity is the exact value of a bound, with a part for each dimension that it has.
// The parts stay apart, since a number has no unit until it is known not to be a factor.
type quantity [dimensions]*big.Rat

func quantityOf(d dimension, amount *big.Rat) quantity {
	var q quantity
	q[d] = amount
	return q
}

// only reports whether q has no dimension but d.
func (q quantity) only(d dimension) bool { return q[d] != nil && q == quantityOf(d, q[d]) }

// has reports whether the part of q in d is other than 0.
func (q quantity) has(d dimension) bool { return q[d] != nil && q[d].Sign() != 0 }

func (q quantity) plus(r quantity) quantity {
	for d, part := range r {
		if q[d] == nil {
			q[d] = part
		} else if part != nil {
			q[d] = new(big.Rat).Add(q[d], part)
		}
	}
	return q
}

func (q quantity) scaled(factor *big.Rat) quantity {
	for d, part := range q {
		if part != nil {
			q[d] = new(big.Rat).Mul(part, factor)
		}
	}
	return q
}

func (q quantity) negated() quantity { return q.scaled(big.NewRat(-1, 1)) }

// combine applies one of + - * and /.
func (q quantity) combine(op Op, r quantity) (quantity, error) {
	switch {
	case op == OpAdd:
		return q.plus(r), nil
	case op == OpSub:
		return q.plus(r.negated()), nil
	case op == OpMul && q.only(plain):
		return r.scaled(q[plain]), nil
	case op == OpMul && r.only(plain):
		return q.scaled(r[plain]), nil
	case op == OpMul:
		return q, errors.New("a time multiplied by a time is no bound: one side must be a plain number")
	case !r.has(plain) && !r.has(inTicks) && !r.has(inNanoseconds):
		return q, errors.New("the bound divides by 0")
	case r.only(plain):
		return q.scaled(new(big.Rat).Inv(r[plain])), nil
	case q.only(inNanoseconds) && r.only(inNanoseconds):
		return quantityOf(plain, new(big.Rat).Quo(q[inNanoseconds], r[inNanoseconds])), nil
	default:
		return q, errors.New("a bound can divide by a plain number, or a duration by a duration")
	}
}

// unwieldy reports whether q has grown so long that more arithmetic would be slow.
func (q quantity) unwieldy() bool {
	const mostBits = 512
	for _, part := range q {
		if part != nil && max(part.Num().BitLen(), part.Denom().BitLen()) > mostBits {
			return true
		}
	}
	return false
}

// exactly reads a decimal number with no rounding, so that 0.3s is three times 100ms.
func exactly(decimal string) (*big.Rat, bool) {
	if n, err := strconv.ParseInt(decimal, 10, 64); err == nil {
		return new(big.Rat).SetInt64(n), true
	}
	// No int64 needs more, and a long number or exponent would be slow to expand.
	const mostDigits = 64
	_, exponent, _ := strings.Cut(strings.ToLower(decimal), "e")
	if power, _ := strconv.Atoi(exponent); len(decimal) > mostDigits || power > mostDigits || power < -mostDigits {
		return nil, false
	}
	return new(big.Rat).SetString(decimal)
}

func nanoseconds(d time.Duration) *big.Rat { return new(big.Rat).SetInt64(int64(d)) }

// whole returns x, if it is an int64.
func whole(x *big.Rat) (int64, bool) { return x.Num().Int64(), x.IsInt() && x.Num().IsInt64() }
