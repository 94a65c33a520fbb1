package circuit

import (
	"math/big"
	"strconv"
)

// A Variable is a real number, which the solver chooses or which is defined by others.
type Variable int32

// Sum returns the variable as a Sum.
func (v Variable) Sum() *Sum {
	return &Sum{addends: []addend{{factor: One.constant, variable: v}}, constant: Zero.constant}
}

type variableKind uint8

const (
	free   variableKind = iota // The solver chooses it.
	alias                      // It equals value.
	choice                     // It equals value if condition holds, and otherwise if it does not.
	floor                      // It is the greatest whole number that is not above value.
)

// A definition says what a Variable equals. Its kind says which of the other fields are set.
type definition struct {
	kind             variableKind
	condition        Bit
	value, otherwise *Sum
}

// NewVariable returns a variable that the solver may choose.
func (c *Circuit) NewVariable() Variable {
	c.variables = append(c.variables, definition{kind: free})
	return Variable(len(c.variables) - 1)
}

// define returns the variable that has a definition. Equal definitions must have equal keys, and get one variable.
func (c *Circuit) define(key string, d definition) *Sum {
	v, ok := c.defined[key]
	if !ok {
		v = c.NewVariable()
		c.variables[v] = d
		c.defined[key] = v
	}
	return v.Sum()
}

// If returns value where the condition holds, and otherwise elsewhere.
func (c *Circuit) If(condition Bit, value, otherwise *Sum) *Sum {
	switch {
	case condition == True || value == otherwise:
		return value
	case condition.isNegated(): // That includes False.
		return c.If(condition.Not(), otherwise, value)
	}
	key := "if " + strconv.Itoa(int(condition)) + " " + value.key() + " " + otherwise.key()
	return c.define(key, definition{kind: choice, condition: condition, value: value, otherwise: otherwise})
}

// Min returns the lesser of x and y.
func (c *Circuit) Min(x, y *Sum) *Sum { return c.If(c.LessEqual(x, y), x, y) }

// Max returns the greater of x and y.
func (c *Circuit) Max(x, y *Sum) *Sum { return c.If(c.LessEqual(y, x), x, y) }

// Abs returns the magnitude of x.
func (c *Circuit) Abs(x *Sum) *Sum { return c.Max(x, x.Negated()) }

// Floor returns the greatest whole number that is not above x.
func (c *Circuit) Floor(x *Sum) *Sum {
	if value, ok := x.Constant(); ok {
		return Number(floorOf(value))
	}
	isWhole := x.constant.IsInt()
	for _, a := range x.addends {
		isWhole = isWhole && a.factor.IsInt() && c.variables[a.variable].kind == floor
	}
	if isWhole {
		return x
	}
	return c.define("floor "+x.key(), definition{kind: floor, value: x})
}

func floorOf(x *big.Rat) *big.Rat {
	// Div rounds down, since a denominator is positive.
	return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom()))
}

// Shorten returns x, or a variable that stands for it if it is long.
// Without that, a running total would take space in the square of its ticks.
func (c *Circuit) Shorten(x *Sum) *Sum {
	const maxAddends = 8
	if len(x.addends) <= maxAddends {
		return x
	}
	return c.define(x.key(), definition{kind: alias, value: x})
}

// isSimpleChoice reports whether v chooses between Sums that each have at most one variable, which is free.
func (c *Circuit) isSimpleChoice(v definition) bool {
	isSimple := func(s *Sum) bool {
		_, isFree := c.onlyFreeVariable(s)
		return isFree || len(s.addends) == 0
	}
	return v.kind == choice && isSimple(v.value) && isSimple(v.otherwise)
}

// onlyFreeVariable returns the variable of a Sum, if it has just one and that is free.
func (c *Circuit) onlyFreeVariable(s *Sum) (Variable, bool) {
	if len(s.addends) != 1 {
		return 0, false
	}
	v := s.addends[0].variable
	return v, c.variables[v].kind == free
}
