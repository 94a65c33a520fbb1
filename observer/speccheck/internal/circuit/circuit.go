// Package circuit builds Boolean formulas over linear inequalities, and writes them for Z3.
//
// Equal parts are built once, and constants are folded. So the circuit of a run in which
// few values change is small, however long the run is.
package circuit

import "math/big"

// A Bit is the output of a gate, or its negation. The zero Bit is none.
type Bit int32

// The constant Bits. The lowest binary digit of a Bit says that it is negated, and the rest is the index of its gate.
const (
	True  Bit = 2
	False Bit = 3
)

// Of returns True or False.
func Of(holds bool) Bit {
	if holds {
		return True
	}
	return False
}

// Not returns the negation.
func (b Bit) Not() Bit { return b ^ 1 }

func (b Bit) isNegated() bool { return b&1 == 1 }

func (b Bit) index() int { return int(b >> 1) }

// A gate is an inequality, or else the conjunction of two Bits.
type gate struct {
	inequality  *inequality
	left, right Bit
	uses        int32 // This counts the conjunctions that read the gate.
}

// An inequality says that a sum is at most a limit, or if strict is set, below it.
// The sum has no constant, and its first factor is 1.
type inequality struct {
	sum    *Sum
	limit  *big.Rat
	strict bool
}

// A Circuit holds gates and variables. It only grows.
type Circuit struct {
	gates     []gate
	variables []variable

	// These find what has been built already.
	conjunctions map[[2]Bit]Bit
	inequalities map[string]Bit
	definitions  map[string]Variable
}

// New returns a circuit that has only the constants.
func New() *Circuit {
	return &Circuit{
		gates:        make([]gate, True.index()+1),
		conjunctions: map[[2]Bit]Bit{},
		inequalities: map[string]Bit{},
		definitions:  map[string]Variable{},
	}
}

// Size returns the number of gates and variables.
func (c *Circuit) Size() int { return len(c.gates) + len(c.variables) }

func (c *Circuit) add(g gate) Bit {
	c.gates = append(c.gates, g)
	return Bit(len(c.gates)-1) << 1
}

// And returns the conjunction.
func (c *Circuit) And(a, b Bit) Bit {
	switch {
	case a == True || c.hasConjunct(b, a):
		return b
	case b == True || c.hasConjunct(a, b):
		return a
	case a == False || b == False || c.hasConjunct(a, b.Not()) || c.hasConjunct(b, a.Not()):
		return False
	}
	key := [2]Bit{min(a, b), max(a, b)}
	conjunction, ok := c.conjunctions[key]
	if !ok {
		conjunction = c.add(gate{left: a, right: b})
		c.conjunctions[key] = conjunction
		c.gates[a.index()].uses++
		c.gates[b.index()].uses++
	}
	return conjunction
}

// hasConjunct reports whether whole is part, or is a conjunction of part and one other Bit.
func (c *Circuit) hasConjunct(whole, part Bit) bool {
	g := &c.gates[whole.index()]
	return whole == part || !whole.isNegated() && (g.left == part || g.right == part)
}

// Or returns the disjunction.
func (c *Circuit) Or(a, b Bit) Bit { return c.And(a.Not(), b.Not()).Not() }

// NewBit returns a Bit that the solver may choose.
func (c *Circuit) NewBit() Bit { return c.Less(Zero, c.NewVariable().Sum()) }

// Less returns x < y.
func (c *Circuit) Less(x, y *Sum) Bit { return c.belowZero(x.Minus(y), true) }

// LessEqual returns x <= y.
func (c *Circuit) LessEqual(x, y *Sum) Bit { return c.belowZero(x.Minus(y), false) }

// Equal returns x == y.
func (c *Circuit) Equal(x, y *Sum) Bit { return c.And(c.LessEqual(x, y), c.LessEqual(y, x)) }

// AllButOneAreZero says that at most one of the variables of a Sum is not 0.
func (c *Circuit) AllButOneAreZero(x *Sum) Bit {
	all, allButOne := True, True
	for _, a := range x.addends {
		isZero := c.Equal(a.variable.Sum(), Zero)
		allButOne = c.Or(all, c.And(allButOne, isZero))
		all = c.And(all, isZero)
	}
	return allButOne
}

// belowZero returns x < 0 if strict is set, and otherwise x <= 0.
func (c *Circuit) belowZero(x *Sum, strict bool) Bit {
	if value, ok := x.Constant(); ok {
		return Of(value.Sign() < 0 || value.Sign() == 0 && !strict)
	}
	first := x.addends[0]
	if v := c.variables[first.variable]; len(x.addends) == 1 && c.isSimpleChoice(v) {
		// So abs(speed) < 3 compares speed only with numbers, and needs no arithmetic of the solver.
		ifSo := c.belowZero(v.value.Times(first.factor).Plus(Number(x.constant)), strict)
		ifNot := c.belowZero(v.otherwise.Times(first.factor).Plus(Number(x.constant)), strict)
		return c.Or(c.And(v.condition, ifSo), c.And(v.condition.Not(), ifNot))
	}
	scaled := x.Times(new(big.Rat).Inv(first.factor))
	if first.factor.Sign() < 0 {
		return c.belowZero(scaled, !strict).Not()
	}
	key := scaled.key() + relation(strict)
	bit, ok := c.inequalities[key]
	if !ok {
		sum := &Sum{addends: scaled.addends, constant: Zero.constant}
		bit = c.add(gate{inequality: &inequality{sum: sum, limit: new(big.Rat).Neg(scaled.constant), strict: strict}})
		c.inequalities[key] = bit
	}
	return bit
}

func relation(strict bool) string {
	if strict {
		return "<"
	}
	return "<="
}
