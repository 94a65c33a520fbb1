package stl

import "strconv"

// An Op is the operator of a [Formula] or an [Expr]. Each has a constructor
// of the same name, which says what it means.
type Op uint8

// The value of each Op is part of the fingerprints in saved states, so it must
// never change. Add a new Op at the end of its list, and give it a row in
// operators.go. The order of the values has no meaning.

// The operators of a Formula. The zero Op is none of them.
const (
	OpTrue Op = iota + 1
	OpFalse
	OpFlag
	OpLess
	OpLessEqual
	OpGreater
	OpGreaterEqual
	OpEqual
	OpNotEqual

	OpNot
	OpAnd
	OpOr
	OpImplies
	OpIff

	OpNext
	OpEventually
	OpAlways
	OpUntil
	OpUntilExcl

	OpPrev
	OpOnce
	OpHistorically
	OpSince
	OpSinceExcl

	OpMissing
	OpRise
	OpFall
	OpUnless

	OpSampled
	OpBit
)

// The operators of an Expr.
const (
	OpNumber Op = iota + 128
	OpSignal
	OpNeg
	OpAdd
	OpSub
	OpMul
	OpDiv
	OpAbs
	OpSqrt
	OpMin
	OpMax
	OpDelta
	OpText
	OpAgo
	OpPow
	OpExp
	OpLog
	OpFloor
	OpSin
	OpCos
	OpAtan2
	OpMod

	OpRate
	OpMinOf
	OpMaxOf
	OpSumOf
	OpMeanOf

	OpCount
	OpDuration
	OpFraction
	OpSum
	OpIntegral
	OpMean
	OpStddev
	OpMinOver
	OpMaxOver
	OpFirst
	OpLast
	OpIncrease
)

// IsFuture reports whether op looks at later ticks: next, eventually, always, the untils and unless.
func (op Op) IsFuture() bool { return op.row().class == classFuture }

// IsPast reports whether op looks at earlier ticks: prev, once, historically, the sinces, rise and fall.
func (op Op) IsPast() bool { return op.row().class == classPast }

// IsAggregate reports whether op sums up earlier ticks in a number, as count and mean do.
func (op Op) IsAggregate() bool { return op.row().class == classAggregate }

// String returns the operator as it is written. A value that is no operator prints like Op(99).
func (op Op) String() string {
	if text := op.row().text; text != "" {
		return text
	}
	return "Op(" + strconv.Itoa(int(op)) + ")"
}

// row returns the row of op in the table of operators. It is all zero if op is no operator.
func (op Op) row() *operator { return &operators[op] }

func (op Op) level() level { return op.row().level }

func (op Op) isAtom() bool { return op.row().class == classAtom }

// isExpr reports whether op makes an Expr, and not a Formula.
func (op Op) isExpr() bool {
	class := op.row().class
	return class == classLeaf || class == classArithmetic || class == classStateful || class == classAggregate
}
