package circuit

import (
	"strconv"
	"strings"
)

// A Script writes the parts of a circuit that are asked for in SMT-LIB, each once. It serves one solver.
//
// The name of a Bit only implies the Bit, which is enough to assert it and takes half the clauses.
// An inequality on one free variable alone is a bound. A variable that has only bounds is
// not declared at all. They are Booleans, of which each implies the next weaker one.
type Script struct {
	circuit *Circuit
	text    strings.Builder
	pending []Bit // These are named, but not defined yet.

	isDeclared map[int]bool       // by the index of the gate
	isDefined  map[Bit]bool       // A conjunction and its negation each have a definition.
	isAssumed  map[Bit]bool       // It has a name from Assumption.
	isReal     map[Variable]bool  // It is declared as a number.
	bounds     map[Variable][]Bit // from the strongest to the weakest
}

// NewScript returns a script in which nothing is written.
func NewScript(c *Circuit) *Script {
	return &Script{
		circuit:    c,
		isDeclared: map[int]bool{},
		isDefined:  map[Bit]bool{},
		isAssumed:  map[Bit]bool{},
		isReal:     map[Variable]bool{},
		bounds:     map[Variable][]Bit{},
	}
}

// Assert says that b holds.
func (s *Script) Assert(b Bit) { s.assert(s.name(b)) }

// Assumption returns a name that implies b. No other Bit has that name, so an unsat core tells which Bits it has.
func (s *Script) Assumption(b Bit) string {
	name := "a" + strconv.Itoa(int(b))
	if !s.isAssumed[b] {
		s.isAssumed[b] = true
		s.declare(name, "Bool")
		s.assert("(=> " + name + " " + s.name(b) + ")")
	}
	return name
}

// Flush returns the text that the solver has not had yet.
func (s *Script) Flush() string {
	for len(s.pending) > 0 {
		last := len(s.pending) - 1
		b := s.pending[last]
		s.pending = s.pending[:last]
		s.defineConjunction(b)
	}
	text := s.text.String()
	s.text.Reset()
	return text
}

func (s *Script) declare(name, sort string) {
	s.text.WriteString("(declare-const " + name + " " + sort + ")\n")
}

func (s *Script) assert(formula string) { s.text.WriteString("(assert " + formula + ")\n") }

func bitName(b Bit) string {
	name := "b" + strconv.Itoa(b.index())
	if b.isNegated() {
		return "(not " + name + ")"
	}
	return name
}

// name returns a literal that implies b, and sees to its definition.
// That of a conjunction waits for Flush, so that a deep circuit needs no deep recursion.
func (s *Script) name(b Bit) string {
	if b == True || b == False {
		return strconv.FormatBool(b == True)
	}
	g := s.circuit.gates[b.index()]
	if !s.isDeclared[b.index()] {
		s.isDeclared[b.index()] = true
		output := Bit(b.index() << 1)
		s.declare(bitName(output), "Bool")
		if g.inequality != nil {
			s.defineInequality(output)
		}
	}
	if g.inequality == nil && !s.isDefined[b] {
		s.isDefined[b] = true
		s.pending = append(s.pending, b)
	}
	return bitName(b)
}

// defineConjunction says what the name of a conjunction implies, or that of its negation.
func (s *Script) defineConjunction(b Bit) {
	operator := "and"
	if b.isNegated() {
		operator = "or"
	}
	operands := s.appendOperands(nil, b)
	s.assert("(=> " + bitName(b) + " (" + operator + " " + strings.Join(operands, " ") + "))")
}

// appendOperands appends the conjuncts of b, or its disjuncts if it is negated.
// An operand of the same kind that nothing else reads gives its own operands, and needs no name.
func (s *Script) appendOperands(names []string, b Bit) []string {
	g := s.circuit.gates[b.index()]
	for _, operand := range [2]Bit{g.left, g.right} {
		inner := s.circuit.gates[operand.index()]
		isInlined := !operand.isNegated() && inner.inequality == nil && inner.readerCount == 1
		if b.isNegated() {
			operand = operand.Not()
		}
		if isInlined {
			names = s.appendOperands(names, operand)
		} else {
			names = append(names, s.name(operand))
		}
	}
	return names
}
