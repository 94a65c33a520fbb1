package stl

import (
	"errors"
	"math/big"
)

// A dimension is the unit that a part of a bound is counted in.
type dimension uint8

const (
	unitless dimension = iota // a plain number: a factor, or in the end the spec's unit or ticks
	inTicks
	inNanoseconds
	dimensionCount
)

// A quantity is the exact value of a bound, such as 2s + 3 ticks. It is a sum
// with one part for each dimension, which is nil if the bound has none in it.
//
// The parts are kept apart until the whole bound has been read, because a plain
// number may turn out to be a factor, which must not get a unit.
type quantity [dimensionCount]*big.Rat

func quantityOf(d dimension, amount *big.Rat) quantity {
	var q quantity
	q[d] = amount
	return q
}

func wholeQuantity(n int64) quantity { return quantityOf(unitless, big.NewRat(n, 1)) }

// isOnly reports whether q has a part in d, and in no other dimension.
func (q quantity) isOnly(d dimension) bool { return q[d] != nil && q == quantityOf(d, q[d]) }

// has reports whether q has a part in d that is not 0.
func (q quantity) has(d dimension) bool { return q[d] != nil && q[d].Sign() != 0 }

func (q quantity) isZero() bool { return !q.has(unitless) && !q.has(inTicks) && !q.has(inNanoseconds) }

// isTooLong reports whether q has so many digits that more arithmetic would be slow.
func (q quantity) isTooLong() bool {
	const maxBits = 512
	for _, part := range q {
		if part != nil && max(part.Num().BitLen(), part.Denom().BitLen()) > maxBits {
			return true
		}
	}
	return false
}

// combine returns q op r, where op is one of + - * and /.
func (q quantity) combine(op Op, r quantity) (quantity, error) {
	switch op {
	case OpAdd:
		return q.plus(r), nil
	case OpSub:
		return q.plus(r.negated()), nil
	case OpMul:
		return q.times(r)
	case OpDiv:
		return q.dividedBy(r)
	default:
		return q, errors.New("a bound cannot use " + op.String())
	}
}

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

func (q quantity) times(r quantity) (quantity, error) {
	switch {
	case q.isOnly(unitless):
		return r.scaled(q[unitless]), nil
	case r.isOnly(unitless):
		return q.scaled(r[unitless]), nil
	default:
		return q, errors.New("a time multiplied by a time is no bound: one side must be a plain number")
	}
}

func (q quantity) dividedBy(r quantity) (quantity, error) {
	switch {
	case r.isZero():
		return q, errors.New("the bound divides by 0")
	case r.isOnly(unitless):
		return q.scaled(new(big.Rat).Inv(r[unitless])), nil
	case q.isOnly(inNanoseconds) && r.isOnly(inNanoseconds):
		return quantityOf(unitless, new(big.Rat).Quo(q[inNanoseconds], r[inNanoseconds])), nil
	default:
		return q, errors.New("a bound can divide by a plain number, or a duration by a duration")
	}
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
