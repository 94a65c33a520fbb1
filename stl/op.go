package stl

import (
	"math"
	"strconv"
)

// An Op is the operator of a [Formula] or an [Expr]. Each has a constructor
// of the same name, which says what it means.
type Op uint8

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
)

// IsFuture reports whether op looks at later ticks: next, eventually, always, the untils and unless.
func (op Op) IsFuture() bool { return OpNext <= op && op <= OpUntilExcl || op == OpUnless }

// IsPast reports whether op looks at earlier ticks: prev, once, historically, the sinces, rise and fall.
func (op Op) IsPast() bool { return OpPrev <= op && op <= OpSinceExcl || op == OpRise || op == OpFall }

func (op Op) isAtom() bool { return OpTrue <= op && op <= OpNotEqual || op == OpMissing }

func (op Op) isExpr() bool { return op >= OpNumber }

// takesBounds reports whether the text of op may be followed by an interval.
func (op Op) takesBounds() bool {
	return (op.IsFuture() || op.IsPast()) && !op.isOneTick()
}

func (op Op) takesTwoArguments() bool {
	return op == OpMin || op == OpMax || op == OpPow || op == OpAtan2 || op == OpMod
}

// isOneTick reports whether the interval of op is always [1,1].
func (op Op) isOneTick() bool { return op == OpNext || op == OpPrev || op == OpRise || op == OpFall }

// String returns the operator as it is written.
func (op Op) String() string {
	if s := syntax[op]; s.level != 0 {
		return s.text
	}
	return "Op(" + strconv.Itoa(int(op)) + ")"
}

// A level says how tightly an operator binds.
type level uint8

const (
	levelImplies level = iota + 1
	levelOr
	levelAnd
	levelUntil
	levelPrefix
	levelCompare
	levelSum
	levelProduct
	levelNeg
	levelCall
	levelLeaf
)

// syntax is what the parser and the printer know of each operator.
var syntax = [math.MaxUint8 + 1]struct {
	text  string
	level level
}{
	OpImplies: {"->", levelImplies},
	OpIff:     {"<->", levelImplies},
	OpOr:      {"or", levelOr},
	OpAnd:     {"and", levelAnd},

	OpUntil:     {"until", levelUntil},
	OpUntilExcl: {"until_excl", levelUntil},
	OpUnless:    {"unless", levelUntil},
	OpSince:     {"since", levelUntil},
	OpSinceExcl: {"since_excl", levelUntil},

	OpNot:          {"not", levelPrefix},
	OpNext:         {"next", levelPrefix},
	OpEventually:   {"eventually", levelPrefix},
	OpAlways:       {"always", levelPrefix},
	OpPrev:         {"prev", levelPrefix},
	OpOnce:         {"once", levelPrefix},
	OpHistorically: {"historically", levelPrefix},

	OpLess:         {"<", levelCompare},
	OpLessEqual:    {"<=", levelCompare},
	OpGreater:      {">", levelCompare},
	OpGreaterEqual: {">=", levelCompare},
	OpEqual:        {"==", levelCompare},
	OpNotEqual:     {"!=", levelCompare},

	OpAdd: {"+", levelSum},
	OpSub: {"-", levelSum},
	OpMul: {"*", levelProduct},
	OpDiv: {"/", levelProduct},
	OpNeg: {"-", levelNeg},

	OpAbs:   {"abs", levelCall},
	OpSqrt:  {"sqrt", levelCall},
	OpMin:   {"min", levelCall},
	OpMax:   {"max", levelCall},
	OpDelta: {"delta", levelCall},
	OpAgo:   {"ago", levelCall},
	OpPow:   {"pow", levelCall},
	OpExp:   {"exp", levelCall},
	OpLog:   {"log", levelCall},
	OpFloor: {"floor", levelCall},
	OpSin:   {"sin", levelCall},
	OpCos:   {"cos", levelCall},
	OpAtan2: {"atan2", levelCall},
	OpMod:   {"mod", levelCall},

	OpMissing: {"missing", levelCall},
	OpRise:    {"rise", levelCall},
	OpFall:    {"fall", levelCall},

	OpTrue:   {"true", levelLeaf},
	OpFalse:  {"false", levelLeaf},
	OpFlag:   {"flag", levelLeaf},
	OpNumber: {"number", levelLeaf},
	OpSignal: {"signal", levelLeaf},
	OpText:   {"text", levelLeaf},
}

func (op Op) level() level { return syntax[op].level }
