package compile

import "github.com/tristl/tristl/stl"

// withOperands returns f with each operand replaced as a map says.
func withOperands(f stl.Formula, replacements map[stl.Formula]stl.Formula) stl.Formula {
	var operands []stl.Formula
	changed := false
	for _, operand := range f.Operands() {
		operands = append(operands, replacements[operand])
		changed = changed || replacements[operand] != operand
	}
	if !changed {
		return f
	}
	return constructors[f.Op()](f.Interval(), operands)
}

// A constructor builds a formula from its bounds, if it takes any, and its operands.
type constructor func(in stl.Interval, operands []stl.Formula) stl.Formula

// constructors has the constructor of each operator that has formulas as its operands.
var constructors = map[stl.Op]constructor{
	stl.OpAnd:          chain(stl.And),
	stl.OpOr:           chain(stl.Or),
	stl.OpNot:          unary(stl.Not),
	stl.OpNext:         unary(stl.Next),
	stl.OpPrev:         unary(stl.Prev),
	stl.OpRise:         unary(stl.Rise),
	stl.OpFall:         unary(stl.Fall),
	stl.OpImplies:      binary(stl.Implies),
	stl.OpIff:          binary(stl.Iff),
	stl.OpAlways:       boundedUnary(stl.Always),
	stl.OpEventually:   boundedUnary(stl.Eventually),
	stl.OpHistorically: boundedUnary(stl.Historically),
	stl.OpOnce:         boundedUnary(stl.Once),
	stl.OpUntil:        boundedBinary(stl.Until),
	stl.OpUntilExcl:    boundedBinary(stl.UntilExcl),
	stl.OpUnless:       boundedBinary(stl.Unless),
	stl.OpSince:        boundedBinary(stl.Since),
	stl.OpSinceExcl:    boundedBinary(stl.SinceExcl),
}

func chain(build func(...stl.Formula) stl.Formula) constructor {
	return func(_ stl.Interval, operands []stl.Formula) stl.Formula { return build(operands...) }
}

func unary(build func(stl.Formula) stl.Formula) constructor {
	return func(_ stl.Interval, operands []stl.Formula) stl.Formula { return build(operands[0]) }
}

func binary(build func(f, g stl.Formula) stl.Formula) constructor {
	return func(_ stl.Interval, operands []stl.Formula) stl.Formula { return build(operands[0], operands[1]) }
}

func boundedUnary(build func(stl.Interval, stl.Formula) stl.Formula) constructor {
	return func(in stl.Interval, operands []stl.Formula) stl.Formula { return build(in, operands[0]) }
}

func boundedBinary(build func(in stl.Interval, f, g stl.Formula) stl.Formula) constructor {
	return func(in stl.Interval, operands []stl.Formula) stl.Formula { return build(in, operands[0], operands[1]) }
}
