package circuit

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// This file has the part of a Script that writes inequalities and variables.

func variableName(v Variable) string { return "x" + strconv.Itoa(int(v)) }

func (s *Script) inequalityOf(b Bit) *inequality { return s.circuit.gates[b.index()].inequality }

// defineInequality puts a bound into the chain of its variable, and ties any other inequality to arithmetic.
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

// tieToArithmetic says that the name of an inequality holds exactly where the inequality does.
func (s *Script) tieToArithmetic(b Bit) {
	q := s.inequalityOf(b)
	s.assert(fmt.Sprintf("(= %s (%s %s %s))", bitName(b), relation(q.strict), s.sum(q.sum), numeral(q.limit)))
}

// sum writes a Sum, and declares its variables.
func (s *Script) sum(x *Sum) string {
	parts := []string{numeral(x.constant)}
	for _, a := range x.addends {
		s.declareReal(a.variable)
		parts = append(parts, "(* "+numeral(a.factor)+" "+variableName(a.variable)+")")
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(+ " + strings.Join(parts, " ") + ")"
}

// declareReal declares a variable as a number, and says what it equals. Its bounds are then no longer mere Booleans.
func (s *Script) declareReal(v Variable) {
	if s.isReal[v] {
		return
	}
	s.isReal[v] = true
	name := variableName(v)
	s.declare(name, "Real")
	d := s.circuit.variables[v]
	switch d.kind {
	case free:
		for _, bound := range s.bounds[v] {
			s.tieToArithmetic(bound)
		}
	case alias:
		s.assert("(= " + name + " " + s.sum(d.value) + ")")
	case choice:
		s.name(d.condition.Not()) // With both signs defined, the name is equal to the condition.
		condition := s.name(d.condition)
		value := s.sum(d.value)
		otherwise := s.sum(d.otherwise)
		s.assert(fmt.Sprintf("(= %s (ite %s %s %s))", name, condition, value, otherwise))
	case floor:
		s.defineFloor(v, d.value)
	}
}

func wholeName(v Variable) string { return "n" + strconv.Itoa(int(v)) }

// defineFloor says that v is the floor of x, by way of a variable of the sort Int.
func (s *Script) defineFloor(v Variable, x *Sum) {
	name := variableName(v)
	whole := wholeName(v)
	value := s.sum(x)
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

// numeral writes a number of the sort Real. SMT-LIB has no negative literals.
func numeral(x *big.Rat) string {
	switch {
	case x.Sign() < 0:
		return "(- " + numeral(new(big.Rat).Neg(x)) + ")"
	case x.IsInt():
		return x.Num().String() + ".0"
	default:
		return "(/ " + x.Num().String() + ".0 " + x.Denom().String() + ".0)"
	}
}
