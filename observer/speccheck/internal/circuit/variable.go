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
	alias                      // It is the value.
	choice                     // It is the value if the condition holds, and else the otherwise.
	floor                      // It is the greatest whole number that is not above the value.
)

// A variable is the definition of a Variable.
type variable struct {
	kind             variableKind
	condition        Bit
	value, otherwise *Sum
}

// NewVariable returns a variable that the solver may choose.
func (c *Circuit) NewVariable() Variable {
	c.variables = append(c.variables, variable{kind: free})
	return Variable(len(c.variables) - 1)
}

// define returns the variable with a definition, which the key identifies.
func (c *Circuit) define(key string, definition variable) *Sum {
	v, ok := c.definitions[key]
	if !ok {
		v = c.NewVariable()
		c.variables[v] = definition
		c.definitions[key] = v
	}
	return v.Sum()
}

// If returns value where the condition holds, and otherwise elsewhere.
func (c *Circuit) If(condition Bit, value, otherwise *Sum) *Sum {
	switch {
	case condition == True || value == otherwise:
		return value
	case condition.isNegated():
		return c.If(condition.Not(), otherwise, value)
	}
	key := "if " + strconv.Itoa(int(condition)) + " " + value.key() + " " + otherwise.key()
	return c.define(key, variable{kind: choice, condition: condition, value: value, otherwise: otherwise})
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
	return c.define("floor "+x.key(), variable{kind: floor, value: x})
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
	return c.define(x.key(), variable{kind: alias, value: x})
}

// isSimpleChoice reports whether v chooses between Sums that each have at most one variable, which is free.
func (c *Circuit) isSimpleChoice(v variable) bool {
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
