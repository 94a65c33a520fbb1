package compile

import "github.com/tristl/tristl/stl"

// A signedFormula is a formula or its negation.
type signedFormula struct {
	formula stl.Formula
	negated bool
}

// operands returns the operands of s. One is negated if s gains from its being False, as the p of "p -> q" is.
// An operand that counts both ways, as in "p <-> q" or rise(p), comes with both signs.
func (s signedFormula) operands() []signedFormula {
	var operands []signedFormula
	op := s.formula.Op()
	for i, operand := range s.formula.Operands() {
		flips := op == stl.OpNot || op == stl.OpImplies && i == 0
		operands = append(operands, signedFormula{formula: operand, negated: s.negated != flips})
		if op == stl.OpIff || op == stl.OpRise || op == stl.OpFall {
			operands = append(operands, signedFormula{formula: operand, negated: !s.negated})
		}
	}
	return operands
}

// isConjunction reports whether s holds exactly when all its signed operands do.
// A "not" counts as a conjunction of one operand.
func (s signedFormula) isConjunction() bool {
	switch s.formula.Op() {
	case stl.OpNot:
		return true
	case stl.OpAnd:
		return !s.negated
	case stl.OpOr, stl.OpImplies:
		return s.negated
	default:
		return false
	}
}

// isDisjunction reports whether s has several signed operands, and holds exactly when any of them does.
func (s signedFormula) isDisjunction() bool {
	op := s.formula.Op()
	return (op == stl.OpAnd || op == stl.OpOr || op == stl.OpImplies) && !s.isConjunction()
}
