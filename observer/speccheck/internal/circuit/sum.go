package circuit

import (
	"math/big"
	"strconv"
)

// A Sum is a constant plus multiples of variables. It never changes.
type Sum struct {
	addends  []addend // They are in the order of their variables, and no factor is 0.
	constant *big.Rat
}

type addend struct {
	factor   *big.Rat
	variable Variable
}

// The Sums 0 and 1.
var (
	Zero = Number(new(big.Rat))
	One  = Number(big.NewRat(1, 1))
)

var minusOne = big.NewRat(-1, 1)

// Number returns a constant. The caller must not change it afterwards.
func Number(value *big.Rat) *Sum { return &Sum{constant: value} }

// Constant returns the constant of the Sum, and whether that is all of it.
func (s *Sum) Constant() (*big.Rat, bool) { return s.constant, len(s.addends) == 0 }

// Times returns a multiple.
func (s *Sum) Times(factor *big.Rat) *Sum {
	if factor.Sign() == 0 {
		return Zero
	}
	product := Number(new(big.Rat).Mul(s.constant, factor))
	for _, a := range s.addends {
		product.addends = append(product.addends, addend{factor: new(big.Rat).Mul(a.factor, factor), variable: a.variable})
	}
	return product
}

// Negated returns -s.
func (s *Sum) Negated() *Sum { return s.Times(minusOne) }

// Minus returns s - other.
func (s *Sum) Minus(other *Sum) *Sum { return s.Plus(other.Negated()) }

// Plus returns s + other.
func (s *Sum) Plus(other *Sum) *Sum {
	total := Number(new(big.Rat).Add(s.constant, other.constant))
	left, right := s.addends, other.addends
	for len(left) > 0 && len(right) > 0 {
		switch {
		case left[0].variable < right[0].variable:
			total.addends = append(total.addends, left[0])
			left = left[1:]
		case left[0].variable > right[0].variable:
			total.addends = append(total.addends, right[0])
			right = right[1:]
		default:
			factor := new(big.Rat).Add(left[0].factor, right[0].factor)
			if factor.Sign() != 0 {
				total.addends = append(total.addends, addend{factor: factor, variable: left[0].variable})
			}
			left, right = left[1:], right[1:]
		}
	}
	total.addends = append(total.addends, left...)
	total.addends = append(total.addends, right...)
	return total
}

// key returns a text that two Sums share only if they are equal.
func (s *Sum) key() string {
	var key []byte
	for _, a := range s.addends {
		key = append(key, a.factor.RatString()...)
		key = append(key, '*')
		key = strconv.AppendInt(key, int64(a.variable), 10)
		key = append(key, '+')
	}
	return string(key) + s.constant.RatString()
}
