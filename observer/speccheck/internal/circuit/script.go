package circuit

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A Script writes the parts of a circuit that are asked for in SMT-LIB, each once. It serves one solver.
//
// The name of a Bit only implies the Bit, which is enough to assert it and takes half the clauses.
// A variable that is only compared with numbers is not declared at all. Its inequalities are
// Booleans, of which each implies the next weaker one.
type Script struct {
	circuit *Circuit
	text    strings.Builder
	pending []Bit // These are named, but not defined yet.

	isDeclared map[int]bool // by the index of the gate
	isDefined  map[Bit]bool
	isReal     map[Variable]bool  // It is declared as a number.
	bounds     map[Variable][]Bit // the inequalities on a free variable alone, from the strongest to the weakest
}

// NewScript returns a script in which nothing is written.
func NewScript(c *Circuit) *Script {
	return &Script{
		circuit:    c,
		isDeclared: map[int]bool{},
		isDefined:  map[Bit]bool{},
		isReal:     map[Variable]bool{},
		bounds:     map[Variable][]Bit{},
	}
}

// Assert says that b holds.
func (s *Script) Assert(b Bit) { s.assert(s.name(b)) }

// Assumption returns a name that implies b. No other Bit has that name.
func (s *Script) Assumption(b Bit) string {
	name := "a" + strconv.Itoa(int(b))
	if key := -int(b); !s.isDeclared[key] { // No gate has a negative index.
		s.isDeclared[key] = true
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

func variableName(v Variable) string { return "x" + strconv.Itoa(int(v)) }

// name returns a formula that implies b, and sees to its definition.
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
		isInlined := !operand.isNegated() && inner.inequality == nil && inner.uses == 1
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

func (s *Script) inequalityOf(b Bit) *inequality { return s.circuit.gates[b.index()].inequality }

func (s *Script) defineInequality(b Bit) {
	v, isBound := s.circuit.onlyFreeVariable(s.inequalityOf(b).sum)
	if !isBound || s.isReal[v] {
		s.tieToArithmetic(b)
		return
	}
	bounds := s.bounds[v]
	place, _ := slices.BinarySearchFunc(bounds, b, s.compareStrength)
	if place > 0 {
		s.assert("(=> " + bitName(bounds[place-1]) + " " + bitName(b) + ")")
	}
	if place < len(bounds) {
		s.assert("(=> " + bitName(b) + " " + bitName(bounds[place]) + ")")
	}
	s.bounds[v] = slices.Insert(bounds, place, b)
}

// compareStrength orders two different inequalities on one variable, so that the first implies the second.
func (s *Script) compareStrength(a, b Bit) int {
	if order := s.inequalityOf(a).limit.Cmp(s.inequalityOf(b).limit); order != 0 {
		return order
	}
	if s.inequalityOf(a).strict {
		return -1
	}
	return +1
}

func (s *Script) tieToArithmetic(b Bit) {
	q := s.inequalityOf(b)
	s.assert(fmt.Sprintf("(= %s (%s %s %s))", bitName(b), relation(q.strict), s.sum(q.sum), number(q.limit)))
}

func (s *Script) sum(x *Sum) string {
	parts := []string{number(x.constant)}
	for _, a := range x.addends {
		s.declareReal(a.variable)
		parts = append(parts, "(* "+number(a.factor)+" "+variableName(a.variable)+")")
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(+ " + strings.Join(parts, " ") + ")"
}

func (s *Script) declareReal(v Variable) {
	if s.isReal[v] {
		return
	}
	s.isReal[v] = true
	name := variableName(v)
	s.declare(name, "Real")
	definition := s.circuit.variables[v]
	switch definition.kind {
	case free:
		for _, bound := range s.bounds[v] {
			s.tieToArithmetic(bound)
		}
	case alias:
		s.assert("(= " + name + " " + s.sum(definition.value) + ")")
	case choice:
		s.name(definition.condition.Not()) // With both signs defined, the name is equal to the condition.
		condition := s.name(definition.condition)
		s.assert(fmt.Sprintf("(= %s (ite %s %s %s))", name, condition, s.sum(definition.value), s.sum(definition.otherwise)))
	case floor:
		s.defineFloor(v, definition.value)
	}
}

func wholeName(v Variable) string { return "n" + strconv.Itoa(int(v)) }

func (s *Script) defineFloor(v Variable, x *Sum) {
	name, whole, value := variableName(v), wholeName(v), s.sum(x)
	s.declare(whole, "Int")
	s.assert(fmt.Sprintf("(= %s (to_real %s))", name, whole))
	first := x.addends[0]
	divisor := new(big.Rat).Inv(first.factor)
	isWholeQuotient := len(x.addends) == 1 && x.constant.Sign() == 0 &&
		s.circuit.variables[first.variable].kind == floor && divisor.IsInt() && divisor.Sign() > 0
	if isWholeQuotient {
		// Z3 may search for ever if it is told this in real numbers.
		s.assert(fmt.Sprintf("(= %s (div %s %s))", whole, wholeName(first.variable), divisor.Num()))
		return
	}
	s.assert(fmt.Sprintf("(and (<= %[1]s %[2]s) (< %[2]s (+ %[1]s 1.0)))", name, value))
}

func number(x *big.Rat) string {
	switch {
	case x.Sign() < 0:
		return "(- " + number(new(big.Rat).Neg(x)) + ")"
	case x.IsInt():
		return x.Num().String() + ".0"
	default:
		return "(/ " + x.Num().String() + ".0 " + x.Denom().String() + ".0)"
	}
}
