package circuit

import (
	"math/big"
)

// An inequality says that a sum is at most a limit, or if strict is set, below it.
// The sum has no constant, and its first factor is 1.
type inequality struct {
	sum    *Sum
	limit  *big.Rat
	strict bool
}

// NewBit returns a Bit that the solver may choose. A variable with one inequality costs it only a Boolean.
func (c *Circuit) NewBit() Bit { return c.Less(Zero, c.NewVariable().Sum()) }

// Less returns x < y.
func (c *Circuit) Less(x, y *Sum) Bit { return c.belowZero(x.Minus(y), true) }

// LessEqual returns x <= y.
func (c *Circuit) LessEqual(x, y *Sum) Bit { return c.belowZero(x.Minus(y), false) }

// Equal returns x == y.
func (c *Circuit) Equal(x, y *Sum) Bit { return c.And(c.LessEqual(x, y), c.LessEqual(y, x)) }

// AtMostOneNonzero says that at most one of the variables of a Sum is not 0.
func (c *Circuit) AtMostOneNonzero(x *Sum) Bit {
	none := True // These two are about the variables so far.
	atMostOne := True
	for _, a := range x.addends {
		isZero := c.Equal(a.variable.Sum(), Zero)
		atMostOne = c.Or(none, c.And(atMostOne, isZero))
		none = c.And(none, isZero)
	}
	return atMostOne
}

// belowZero returns x < 0 if strict is set, and otherwise x <= 0.
// It scales x so that its first factor is 1, and so 2x < 2 and x >= 1 have one gate.
func (c *Circuit) belowZero(x *Sum, strict bool) Bit {
	if value, ok := x.Constant(); ok {
		return Of(value.Sign() < 0 || value.Sign() == 0 && !strict)
	}
	first := x.addends[0]
	v := c.variables[first.variable]
	if len(x.addends) == 1 && c.isSimpleChoice(v) {
		// So abs(speed) < 3 compares speed only with numbers, and needs no arithmetic of the solver.
		ifSo := c.belowZero(v.value.Times(first.factor).Plus(Number(x.constant)), strict)
		ifNot := c.belowZero(v.otherwise.Times(first.factor).Plus(Number(x.constant)), strict)
		return c.Or(c.And(v.condition, ifSo), c.And(v.condition.Not(), ifNot))
	}
	scaled := x.Times(new(big.Rat).Inv(first.factor))
	if first.factor.Sign() < 0 { // Then x < 0 is scaled > 0, which is the negation of scaled <= 0.
		return c.belowZero(scaled, !strict).Not()
	}
	key := scaled.key() + relation(strict)
	bit, ok := c.inequalities[key]
	if !ok {
		sum := &Sum{addends: scaled.addends, constant: Zero.constant}
		limit := new(big.Rat).Neg(scaled.constant)
		bit = c.add(gate{inequality: &inequality{sum: sum, limit: limit, strict: strict}})
		c.inequalities[key] = bit
	}
	return bit
}

// relation returns the operator of an inequality, as SMT-LIB writes it.
func relation(strict bool) string {
	if strict {
		return "<"
	}
	return "<="
}
