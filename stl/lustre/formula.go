package lustre

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl"
)

// A verdict is a sub-formula in the paper's positive and negative logics.
//
// Without a future operator it is never Unknown, and positive is its truth
// at the current tick. With one, it is the verdict at tick 0 so far.
type verdict struct {
	positive, negative string
	temporal           bool
}

func (v verdict) not() verdict { return verdict{v.negative, v.positive, v.temporal} }

// predicate returns the verdict of a Boolean variable or constant.
func predicate(name string) verdict { return verdict{positive: name, negative: "not " + name} }

var comparisons = map[stl.Op]string{
	stl.OpLess: "<", stl.OpLessEqual: "<=",
	stl.OpGreater: ">", stl.OpGreaterEqual: ">=",
	stl.OpEqual: "=", stl.OpNotEqual: "<>",
}

var operatorNodes = map[stl.Op]string{
	stl.OpNext:       "eventually_3v",
	stl.OpEventually: "eventually_3v",
	stl.OpAlways:     "always_3v",
	stl.OpUntil:      "until_3v",
}

// edges has the Lustre of the past operators, in terms of a predicate and its negation.
var edges = map[stl.Op]string{
	stl.OpRise: "false -> (%[1]s and pre (%[2]s))",
	stl.OpFall: "false -> (%[2]s and pre (%[1]s))",
}

func (n *node) verdict(f stl.Formula) verdict { return once(n.verdicts, f, n.translate) }

func (n *node) translate(f stl.Formula) verdict {
	var operands []verdict
	for _, operand := range f.Operands() {
		operands = append(operands, n.verdict(operand))
	}
	switch op := f.Op(); {
	case op == stl.OpUnless:
		return n.unless(f.Interval(), operands[0], operands[1])
	case op.IsFuture():
		return n.operator(op, f.Interval(), operands...)
	case op.IsPast():
		return predicate(n.define("p", "bool", fmt.Sprintf(edges[op], operands[0].positive, operands[0].negative)))
	case len(operands) > 0:
		return n.connective(op, operands)
	default:
		return predicate(n.atom(f))
	}
}

func (n *node) atom(f stl.Formula) string {
	switch op, terms := f.Op(), f.Terms(); op {
	case stl.OpTrue, stl.OpFalse:
		return op.String()
	case stl.OpFlag:
		in := n.inputs[terms[0].Name()]
		in.isFlag = true
		return in.flag
	default:
		return n.define("p", "bool", n.number(terms[0])+" "+comparisons[op]+" "+n.number(terms[1]))
	}
}

// operator calls the node of a future operator.
func (n *node) operator(op stl.Op, in stl.Interval, operands ...verdict) verdict {
	arguments := fmt.Sprintf("%d, %d", in.Lo, in.Hi)
	for _, v := range operands {
		arguments += ", " + v.positive
	}
	v, tick := verdict{n.fresh("pos"), n.fresh("neg"), true}, n.fresh("tick")
	pair := v.positive + ", " + v.negative
	n.equate(pair+", "+tick, pair+": bool; "+tick+": int", operatorNodes[op]+"("+arguments+")")
	return v
}

// unless is broken if and only if phi fails by the end of the window, before psi has come in it.
func (n *node) unless(in stl.Interval, phi, psi verdict) verdict {
	released := predicate(n.operator(stl.OpEventually, in, psi).positive)
	return n.operator(stl.OpUntil, stl.Between(0, in.Hi), released.not(), phi.not()).not()
}

func (n *node) connective(op stl.Op, operands []verdict) verdict {
	if op == stl.OpNot {
		return operands[0].not()
	}
	if !slices.ContainsFunc(operands, func(v verdict) bool { return v.temporal }) {
		truth, _ := kleene(op, operands)
		return predicate(n.define("p", "bool", truth))
	}
	for i, v := range operands {
		operands[i] = atTickZero(v)
	}
	positive, negative := kleene(op, operands)
	v := verdict{n.fresh("pos"), n.fresh("neg"), true}
	pair := v.positive + ", " + v.negative
	n.equate(pair, pair+": bool", "("+positive+", "+negative+")")
	return v
}

// atTickZero holds a predicate outside every temporal operator at its first value.
func atTickZero(v verdict) verdict {
	if v.temporal {
		return v
	}
	return predicate("initially(" + v.positive + ")")
}

// kleene writes out a table of Kleene's: when the connective is True, and when it is False.
func kleene(op stl.Op, operands []verdict) (positive, negative string) {
	var yes, no []string
	for _, v := range operands {
		yes, no = append(yes, v.positive), append(no, v.negative)
	}
	switch op {
	case stl.OpAnd:
		return strings.Join(yes, " and "), strings.Join(no, " or ")
	case stl.OpOr:
		return strings.Join(yes, " or "), strings.Join(no, " and ")
	case stl.OpImplies:
		return no[0] + " or " + yes[1], yes[0] + " and " + no[1]
	default: // stl.OpIff
		const either = "(%s and %s) or (%s and %s)"
		return fmt.Sprintf(either, yes[0], yes[1], no[0], no[1]), fmt.Sprintf(either, yes[0], no[1], no[0], yes[1])
	}
}
