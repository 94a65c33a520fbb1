// Package circuit builds Boolean formulas over linear inequalities, and writes them for Z3.
//
// Equal parts are built once, and constants are folded. So the circuit of a run in which
// few values change is small, however long the run is.
package circuit

// A Bit is the output of a gate, or its negation. Its lowest binary digit says
// that it is negated, and the rest is the index of its gate. The zero Bit stands for no Bit at all.
type Bit int32

// The constant Bits, which have gate 1. No Bit has gate 0.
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
	readerCount int32 // So many conjunctions read the gate.
}

// A Circuit holds gates and variables. It only grows.
type Circuit struct {
	gates     []gate
	variables []definition

	// These find what has been built already.
	conjunctions map[[2]Bit]Bit
	inequalities map[string]Bit
	defined      map[string]Variable
}

// New returns a circuit that has only the constants.
func New() *Circuit {
	return &Circuit{
		gates:        make([]gate, True.index()+1),
		conjunctions: map[[2]Bit]Bit{},
		inequalities: map[string]Bit{},
		defined:      map[string]Variable{},
	}
}

// Size returns the number of gates and variables.
func (c *Circuit) Size() int { return len(c.gates) + len(c.variables) }

func (c *Circuit) add(g gate) Bit {
	c.gates = append(c.gates, g)
	return Bit(len(c.gates)-1) << 1
}

// And returns the conjunction. It adds no gate if one Bit plainly implies or contradicts the other.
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
		c.gates[a.index()].readerCount++
		c.gates[b.index()].readerCount++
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
