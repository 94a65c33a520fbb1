package stl

import "math"

// operators is the one table that describes the language's operators. The
// scanner, the parser, the printer, the checks on a new node and the keys that
// tell nodes apart all read it, so a new function needs only a row here, its Op
// and its constructor.
var operators = [math.MaxUint8 + 1]operator{
	OpTrue:    {text: "true", level: levelLeaf, class: classAtom},
	OpFalse:   {text: "false", level: levelLeaf, class: classAtom},
	OpFlag:    {text: "flag", level: levelLeaf, class: classAtom, takes: oneSignal},
	OpMissing: {text: "missing", level: levelCall, class: classAtom, takes: oneSignal},
	OpSampled: {text: "sampled", level: levelCall, class: classAtom, takes: oneSignal},
	OpBit:     {text: "bit", level: levelCall, class: classAtom, takes: twoExprs},

	OpLess:         {text: "<", level: levelCompare, class: classAtom, takes: twoExprs},
	OpLessEqual:    {text: "<=", level: levelCompare, class: classAtom, takes: twoExprs},
	OpGreater:      {text: ">", level: levelCompare, class: classAtom, takes: twoExprs},
	OpGreaterEqual: {text: ">=", level: levelCompare, class: classAtom, takes: twoExprs},
	OpEqual:        {text: "==", level: levelCompare, class: classAtom, takes: twoExprs},
	OpNotEqual:     {text: "!=", level: levelCompare, class: classAtom, takes: twoExprs},

	OpNot:     {text: "not", alias: "!", level: levelPrefix, class: classConnective, takes: oneFormula},
	OpAnd:     {text: "and", alias: "&&", level: levelAnd, class: classConnective, takes: manyFormulas},
	OpOr:      {text: "or", alias: "||", level: levelOr, class: classConnective, takes: manyFormulas},
	OpImplies: {text: "->", alias: "implies", level: levelImplies, class: classConnective, takes: twoFormulas},
	OpIff:     {text: "<->", alias: "iff", level: levelImplies, class: classConnective, takes: twoFormulas},

	OpNext: {text: "next", level: levelPrefix, class: classFuture, takes: oneFormula, attr: attrOneTick},
	OpEventually: {
		text: "eventually", letter: "F", level: levelPrefix, class: classFuture, takes: oneFormula, attr: attrWindow,
	},
	OpAlways: {
		text: "always", letter: "G", level: levelPrefix, class: classFuture, takes: oneFormula, attr: attrWindow,
	},
	OpUntil: {
		text: "until", letter: "U", level: levelUntil, class: classFuture, takes: twoFormulas, attr: attrWindow,
	},
	OpUntilExcl: {text: "until_excl", level: levelUntil, class: classFuture, takes: twoFormulas, attr: attrWindow},
	OpUnless: {
		text: "unless", unreserved: true, level: levelUntil, class: classFuture, takes: twoFormulas, attr: attrWindow,
	},

	OpPrev: {text: "prev", level: levelPrefix, class: classPast, takes: oneFormula, attr: attrOneTick},
	OpRise: {text: "rise", level: levelCall, class: classPast, takes: oneFormula, attr: attrOneTick},
	OpFall: {text: "fall", level: levelCall, class: classPast, takes: oneFormula, attr: attrOneTick},
	OpOnce: {text: "once", letter: "O", level: levelPrefix, class: classPast, takes: oneFormula, attr: attrWindow},
	OpHistorically: {
		text: "historically", letter: "H", level: levelPrefix, class: classPast, takes: oneFormula, attr: attrWindow,
	},
	OpSince: {
		text: "since", letter: "S", level: levelUntil, class: classPast, takes: twoFormulas, attr: attrWindow,
	},
	OpSinceExcl: {text: "since_excl", level: levelUntil, class: classPast, takes: twoFormulas, attr: attrWindow},

	OpNumber: {text: "number", level: levelLeaf, class: classLeaf, attr: attrNumber},
	OpSignal: {text: "signal", level: levelLeaf, class: classLeaf, attr: attrName},
	OpText:   {text: "text", level: levelLeaf, class: classLeaf, attr: attrText},

	OpAdd: {text: "+", level: levelSum, class: classArithmetic, takes: twoExprs},
	OpSub: {text: "-", level: levelSum, class: classArithmetic, takes: twoExprs},
	OpMul: {text: "*", level: levelProduct, class: classArithmetic, takes: twoExprs},
	OpDiv: {text: "/", level: levelProduct, class: classArithmetic, takes: twoExprs},
	OpNeg: {text: "-", level: levelNeg, class: classArithmetic, takes: oneExpr},

	OpAbs:   {text: "abs", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpSqrt:  {text: "sqrt", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpExp:   {text: "exp", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpLog:   {text: "log", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpFloor: {text: "floor", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpSin:   {text: "sin", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpCos:   {text: "cos", level: levelCall, class: classArithmetic, takes: oneExpr},
	OpMin:   {text: "min", level: levelCall, class: classArithmetic, takes: twoExprs},
	OpMax:   {text: "max", level: levelCall, class: classArithmetic, takes: twoExprs},
	OpPow:   {text: "pow", level: levelCall, class: classArithmetic, takes: twoExprs},
	OpAtan2: {text: "atan2", level: levelCall, class: classArithmetic, takes: twoExprs},
	OpMod:   {text: "mod", level: levelCall, class: classArithmetic, takes: twoExprs},

	OpMinOf:  {text: "min", level: levelCall, class: classArithmetic, takes: threeOrMoreExprs},
	OpMaxOf:  {text: "max", level: levelCall, class: classArithmetic, takes: threeOrMoreExprs},
	OpSumOf:  {text: "sum", level: levelCall, class: classArithmetic, takes: manyExprs},
	OpMeanOf: {text: "mean", level: levelCall, class: classArithmetic, takes: manyExprs},

	OpDelta: {text: "delta", level: levelCall, class: classStateful, takes: oneExpr, attr: attrLastTick},
	OpAgo:   {text: "ago", level: levelCall, class: classStateful, takes: oneExpr, attr: attrTicks},
	OpRate:  {text: "rate", level: levelCall, class: classStateful, takes: oneSignal, attr: attrPeriod},

	OpCount:    aggregateRow("count", formulaOperand, attrWindow),
	OpDuration: aggregateRow("duration", formulaOperand, attrTimedWindow),
	OpFraction: aggregateRow("fraction", formulaOperand, attrWindow),
	OpSum:      aggregateRow("sum", exprOperand, attrWindow),
	OpIntegral: aggregateRow("integral", exprOperand, attrTimedWindow),
	OpMean:     aggregateRow("mean", exprOperand, attrWindow),
	OpStddev:   aggregateRow("stddev", exprOperand, attrWindow),
	OpMinOver:  aggregateRow("min", exprOperand, attrWindow),
	OpMaxOver:  aggregateRow("max", exprOperand, attrWindow),
	OpFirst:    aggregateRow("first", exprOperand, attrWindow),
	OpLast:     aggregateRow("last", exprOperand, attrWindow),
	OpIncrease: aggregateRow("increase", exprOperand, attrWindow),
}

// aggregateRow returns the row of an aggregate. Its where and its from, if it has them, follow its operand.
func aggregateRow(text string, operand operandKind, attr attribute) operator {
	takes := signature{kinds: []operandKind{operand, formulaOperand, formulaOperand}, optional: 2}
	return operator{text: text, level: levelCall, class: classAggregate, takes: takes, attr: attr}
}

// An operator is one row of the table.
type operator struct {
	text   string // how the operator is written and printed
	alias  string // a second way to write it, if any
	letter string // its one-letter name, which is the operator only before [ or (

	// unreserved marks a word that stands between its operands but is no
	// keyword, so that it can still name a signal.
	unreserved bool

	level level
	class class
	takes signature
	attr  attribute
}

// A level says how tightly an operator binds, and so also where it is written.
// A higher level binds more tightly.
type level uint8

const (
	levelImplies level = iota + 1 // a -> b
	levelOr                       // a or b
	levelAnd                      // a and b
	levelUntil                    // a until b
	levelPrefix                   // not a
	levelCompare                  // x < y
	levelSum                      // x + y
	levelProduct                  // x * y
	levelNeg                      // -x
	levelCall                     // abs(x)
	levelLeaf                     // x
)

// isInfix reports whether the operators of this level stand between their operands.
func (l level) isInfix() bool {
	switch l {
	case levelImplies, levelOr, levelAnd, levelUntil, levelCompare, levelSum, levelProduct:
		return true
	default:
		return false
	}
}

// A class says what an operator makes, and which ticks it looks at.
type class uint8

const (
	classAtom       class = iota + 1 // a Formula with no formula as an operand
	classConnective                  // a Formula of other formulas at the same tick
	classFuture                      // a Formula that looks at later ticks
	classPast                        // a Formula that looks at earlier ticks
	classLeaf                        // an Expr with no operands
	classArithmetic                  // an Expr of other expressions at the same tick
	classStateful                    // an Expr that remembers earlier ticks
	classAggregate                   // an Expr that sums up a window of earlier ticks
)

// An attribute is what a node holds besides its operator and its operands.
type attribute uint8

const (
	attrNone        attribute = iota
	attrNumber                // the value of a constant
	attrName                  // the name of a signal
	attrText                  // a constant text
	attrWindow                // bounds written as [a,b], which are [0,inf] if left out
	attrTicks                 // one bound, written as [n]
	attrOneTick               // the bounds [1,1], which are not written
	attrLastTick              // no bounds, although the operator reads the tick before
	attrPeriod                // the time between ticks
	attrTimedWindow           // both of attrWindow and attrPeriod
)

func (a attribute) hasWindow() bool { return a == attrWindow || a == attrTimedWindow }

func (a attribute) hasPeriod() bool { return a == attrPeriod || a == attrTimedWindow }

// An operandKind says what may stand as an operand.
type operandKind uint8

const (
	formulaOperand operandKind = iota + 1
	exprOperand
	signalOperand // an Expr that is just a signal
)

// A signature lists the operands of an operator. Formulas and expressions may be mixed.
type signature struct {
	kinds    []operandKind
	variadic bool // more operands of the last kind may follow
	optional int  // how many of the last kinds may be left out
}

var (
	oneSignal    = signature{kinds: []operandKind{signalOperand}}
	oneExpr      = signature{kinds: []operandKind{exprOperand}}
	twoExprs     = signature{kinds: []operandKind{exprOperand, exprOperand}}
	oneFormula   = signature{kinds: []operandKind{formulaOperand}}
	twoFormulas  = signature{kinds: []operandKind{formulaOperand, formulaOperand}}
	manyFormulas = signature{kinds: []operandKind{formulaOperand, formulaOperand}, variadic: true}
	manyExprs    = signature{kinds: []operandKind{exprOperand, exprOperand}, variadic: true}

	threeOrMoreExprs = signature{kinds: []operandKind{exprOperand, exprOperand, exprOperand}, variadic: true}
)

// allows reports whether the operator can have so many operands.
func (s signature) allows(count int) bool {
	return count >= s.required() && (s.variadic || count <= len(s.kinds))
}

// required returns how many operands the operator needs.
func (s signature) required() int { return len(s.kinds) - s.optional }

// kindAt returns the kind of the operand at index i.
func (s signature) kindAt(i int) operandKind { return s.kinds[min(i, len(s.kinds)-1)] }
