package lustre

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl"
)

// A verdict is a sub-formula as two Boolean expressions of Lustre: the paper's
// positive logic, "it is True", and its negative logic, "it is False".
type verdict struct {
	positive, negative string

	// looksAhead is set if the sub-formula has a future operator. The two
	// expressions then give its verdict at tick 0, as far as it is known. If not,
	// the sub-formula is a predicate: they give its truth at the current tick, which is never Unknown.
	looksAhead bool
}

func (v verdict) not() verdict {
	return verdict{positive: v.negative, negative: v.positive, looksAhead: v.looksAhead}
}

// predicate returns the verdict of a Boolean variable or constant.
func predicate(name string) verdict { return verdict{positive: name, negative: "not " + name} }

// atTickZero returns the verdict at tick 0. For a predicate, that is its first value.
func atTickZero(v verdict) verdict {
	if v.looksAhead {
		return v
	}
	return predicate("initially(" + v.positive + ")")
}

// comparisons has Lustre's symbol for each comparison.
var comparisons = map[stl.Op]string{
	stl.OpLess:         "<",
	stl.OpLessEqual:    "<=",
	stl.OpGreater:      ">",
	stl.OpGreaterEqual: ">=",
	stl.OpEqual:        "=",
	stl.OpNotEqual:     "<>",
}

// futureNodes has the node of operators.lus that observes each future operator.
var futureNodes = map[stl.Op]string{
	stl.OpNext:       "eventually_3v",
	stl.OpEventually: "eventually_3v",
	stl.OpAlways:     "always_3v",
	stl.OpUntil:      "until_3v",
}

// pastForms has the Lustre of the past operators. Each is a format whose
// arguments are a predicate and its negation.
var pastForms = map[stl.Op]string{
	stl.OpRise: "false -> (%[1]s and pre (%[2]s))",
	stl.OpFall: "false -> (%[2]s and pre (%[1]s))",
}

// connectives has Kleene's table of each connective. Given when each operand is
// True and when it is False, it returns when the connective is True and when it is False.
var connectives = map[stl.Op]func(yes, no []string) (positive, negative string){
	stl.OpAnd: func(yes, no []string) (string, string) {
		return strings.Join(yes, " and "), strings.Join(no, " or ")
	},
	stl.OpOr: func(yes, no []string) (string, string) {
		return strings.Join(yes, " or "), strings.Join(no, " and ")
	},
	stl.OpImplies: func(yes, no []string) (string, string) {
		return no[0] + " or " + yes[1], yes[0] + " and " + no[1]
	},
	stl.OpIff: func(yes, no []string) (string, string) {
		const either = "(%s and %s) or (%s and %s)"
		agree := fmt.Sprintf(either, yes[0], yes[1], no[0], no[1])
		differ := fmt.Sprintf(either, yes[0], no[1], no[0], yes[1])
		return agree, differ
	},
}

// canTranslate reports whether translateFormula knows the operator.
func canTranslate(op stl.Op) bool {
	switch op {
	case stl.OpTrue, stl.OpFalse, stl.OpFlag, stl.OpNot, stl.OpUnless:
		return true
	default:
		return comparisons[op] != "" || futureNodes[op] != "" || pastForms[op] != "" || connectives[op] != nil
	}
}

// verdictOf returns the verdict of f. It translates f only once.
func (n *node) verdictOf(f stl.Formula) verdict {
	if _, ok := n.verdicts[f]; !ok {
		n.verdicts[f] = n.translateFormula(f)
	}
	return n.verdicts[f]
}

// translateFormula adds the equations of f, which Refusals has accepted.
func (n *node) translateFormula(f stl.Formula) verdict {
	var operands []verdict
	for _, operand := range f.Operands() {
		operands = append(operands, n.verdictOf(operand))
	}
	op := f.Op()
	switch {
	case len(operands) == 0:
		return n.atom(f)
	case op == stl.OpNot:
		return operands[0].not()
	case op == stl.OpUnless:
		return n.unless(f.Interval(), operands[0], operands[1])
	case op.IsFuture():
		return n.future(op, f.Interval(), operands...)
	case op.IsPast():
		return n.definePredicate(fmt.Sprintf(pastForms[op], operands[0].positive, operands[0].negative))
	default:
		return n.connective(op, operands)
	}
}

func (n *node) atom(f stl.Formula) verdict {
	terms := f.Terms()
	switch f.Op() {
	case stl.OpTrue, stl.OpFalse:
		return predicate(f.Op().String())
	case stl.OpFlag:
		in := n.inputs[terms[0].Name()]
		in.isFlag = true
		return predicate(in.flagName)
	default:
		left := n.numberOf(terms[0])
		right := n.numberOf(terms[1])
		return n.definePredicate(left + " " + comparisons[f.Op()] + " " + right)
	}
}

// future calls the node of a future operator, whose operands are predicates.
func (n *node) future(op stl.Op, in stl.Interval, operands ...verdict) verdict {
	arguments := fmt.Sprintf("%d, %d", in.Lo, in.Hi)
	for _, operand := range operands {
		arguments += ", " + operand.positive
	}
	v := n.newVerdict()
	pair := v.positive + ", " + v.negative
	tick := n.newName("tick") // The node returns its clock too, which only the proofs read.
	n.addEquation(pair+", "+tick, pair+": bool; "+tick+": int", futureNodes[op]+"("+arguments+")")
	return v
}

// unless translates "phi unless psi" by saying when it is broken: phi fails by
// the end of the window, at a tick by which psi has not held in the window.
func (n *node) unless(in stl.Interval, phi, psi verdict) verdict {
	released := predicate(n.future(stl.OpEventually, in, psi).positive)
	broken := n.future(stl.OpUntil, stl.Between(0, in.Hi), released.not(), phi.not())
	return broken.not()
}

// connective translates and, or, -> and <->. Of predicates alone, the result is
// a predicate. If any operand looks ahead, all are judged at tick 0.
func (n *node) connective(op stl.Op, operands []verdict) verdict {
	looksAhead := slices.ContainsFunc(operands, func(v verdict) bool { return v.looksAhead })
	var yes, no []string
	for _, operand := range operands {
		if looksAhead {
			operand = atTickZero(operand)
		}
		yes = append(yes, operand.positive)
		no = append(no, operand.negative)
	}
	positive, negative := connectives[op](yes, no)
	if !looksAhead {
		return n.definePredicate(positive)
	}
	v := n.newVerdict()
	pair := v.positive + ", " + v.negative
	n.addEquation(pair, pair+": bool", "("+positive+", "+negative+")")
	return v
}
