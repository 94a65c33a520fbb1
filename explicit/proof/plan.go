package main

import "github.com/tristl/tristl/explicit/proof/internal/translate"

// constructors are what the rewritings are made of.
var constructors = []contract{
	{method: "True", parameters: "", requires: "true",
		meaning: "true"},
	{method: "And", parameters: "f g", requires: "true",
		meaning: "(and (is f sure t) (is g sure t))"},
	{method: "Or", parameters: "f g", requires: "true",
		meaning: "(or (is f sure t) (is g sure t))"},
	{method: "Until", parameters: "a b f g", requires: "(<= 0 a b inf)",
		meaning: "(until-excl a b f g sure n t)"},
	// Naming the one tick of a narrow window tells Z3 where to look.
	{method: "Eventually", parameters: "a b f", requires: "(<= 0 a b inf)",
		meaning: "(ite (and (< 0 a inf) (= a b)) (at f sure n (+ t a)) (eventually a b f sure n t))"},
	{method: "Always", parameters: "a b f", requires: "(<= 0 a b inf)",
		meaning: "(always a b f sure n t)"},
	{method: "Since", parameters: "a b f g", requires: "(<= 0 a b inf)",
		meaning: "(since-excl a b f g sure n t)"},
	{method: "Once", parameters: "a b f", requires: "(<= 0 a b inf)",
		meaning: "(once a b f sure n t)"},
	{method: "Delay", parameters: "b f", requires: "(<= 1 b inf)",
		meaning: "(and (<= b t) (is f sure (- t b)))"},
}

// unaryRules are the meanings of the operators that have one operand, f.
var unaryRules = []rule{
	ofOperator("Not", "true", "(not-at f sure n t)"),
	ofOperator("Next", "(= a b 1)", "(at f sure n (+ t 1))"),
	ofOperator("Eventually", "true", "(eventually a b f sure n t)"),
	ofOperator("Always", "true", "(always a b f sure n t)"),
	ofOperator("Prev", "(= a b 1)", "(and (< 0 t) (at f sure n (- t 1)))"),
	ofOperator("Once", "true", "(once a b f sure n t)"),
	ofOperator("Historically", "true", "(historically a b f sure n t)"),
	ofOperator("Rise", "(= a b 1)", "(and (< 0 t) (at f sure n t) (not-at f sure n (- t 1)))"),
	ofOperator("Fall", "(= a b 1)", "(and (< 0 t) (not-at f sure n t) (at f sure n (- t 1)))"),
}

// binaryRules are the meanings of the operators that have two operands, f and g.
var binaryRules = []rule{
	ofOperator("And", "true", "(and (is f sure t) (is g sure t))"),
	ofOperator("Or", "true", "(or (is f sure t) (is g sure t))"),
	ofOperator("Implies", "true", "(implies-at f g sure n t)"),
	ofOperator("Iff", "true", "(and (implies-at f g sure n t) (implies-at g f sure n t))"),
	ofOperator("Until", "true", "(until a b f g sure n t)"),
	ofOperator("UntilExcl", "true", "(until-excl a b f g sure n t)"),
	ofOperator("Unless", "true", "(or (until-excl a b f g sure n t) (always 0 b f sure n t))"),
	ofOperator("Since", "true", "(since a b f g sure n t)"),
	ofOperator("SinceExcl", "true", "(since-excl a b f g sure n t)"),
}

// atomRules are the meanings of the operators that have no formula as an operand.
var atomRules = []rule{
	ofAtom("True", "true"),
	ofAtom("False", "false"),
	ofAtom("Missing", "(missing left t)"),
	ofAtom("Flag", "(compares left left sure t (distinct x 0.0))"),
	ofAtom("Less", "(compares left right sure t (< x y))"),
	ofAtom("LessEqual", "(compares left right sure t (<= x y))"),
	ofAtom("Greater", "(compares left right sure t (> x y))"),
	ofAtom("GreaterEqual", "(compares left right sure t (>= x y))"),
	ofAtom("Equal", "(compares left right sure t (= x y))"),
	ofAtom("NotEqual", "(compares left right sure t (distinct x y))"),
}

var plan = subject{
	name: "plan", dir: planDir, numbers: translate.Integers{},
	given:    read("plan/operands", "semantics", "plan/nodes", "plan/assumed") + standIns(constructors),
	specs:    read("plan/rewritings"),
	shown:    views("n", "t", "a", "b", "sure"),
	examples: "(and (<= n 3) (<= b 3))",
	claims: append(contractClaims(constructors),
		claim{property: "Not, IsTrue", method: "one step", about: []string{"plan.Ref.Not", "plan.Ref.IsTrue"}, goals: []goal{
			{name: "Ref", assume: "true", show: "(and (= (plan.Ref.Not.body f) (opposite f)) (= (plan.Ref.IsTrue.body f) (is-true f)))"},
		}},
		rewriting("unary", "outer f", "(= (is r sure t) %s)", unaryRules...),
		rewriting("binary", "outer f g", "(= (is r sure t) %s)", binaryRules...),
		rewriting("atom", "atom", "(= (is r sure t) %s)", atomRules...),
		rewriting("FromZero", "m", "(= (is r sure t) %s)", rule{name: "", when: "is-later-until", meaning: "(is (ref m) sure t)"}),
		rewriting("lowerNode", "m", "(=> (< 0 (horizon (ref m))) (and (< 0 (horizon r)) (is-lowered r) (= (is r sure t) %s)))", append(
			ofKinds("(is (ref m) sure t)", "And", "Delay", "Since"),
			rule{name: "Until-from-0", when: "(and (is-m plan.Until) (= a 0))", meaning: "(is (ref m) sure t)"},
			rule{name: "Until-later", when: "is-later-until", meaning: "(is (ref m) sure t)"},
		)...).with(
			goal{name: "until-chain", assume: "true", show: "(= (until-excl 0 inf f g sure n t) (link (so-far sure n (+ t 1) (until-excl 0 inf f g sure n (+ t 1)))))"},
			goal{name: "since-chain", assume: "true", show: "(= (since-excl 0 inf f g sure n t) (link (and (< 0 t) (since-excl 0 inf f g sure n (- t 1)))))"},
		),
		rewriting("nodeAtZero", "m", "(= (is r sure (- n 1)) %s)",
			ofKinds("(is (ref m) sure 0)", "True", "Atom", "And", "Delay", "Until", "Since")...),
		claim{property: "Goal", method: "semantics", about: []string{"plan.Node.Goal"}, goals: []goal{
			{name: "Goal", assume: "(and (= (plan.Node.Left (*plan.Node m)) f) (= (plan.Node.Right (*plan.Node m)) g) right-is-a-node)",
				show: "(= (is g sure t) (and (is (plan.Node.Goal.1 goal) sure t) (=> (plan.Node.Goal.2 goal) (is f sure t))))"},
		}},
	),
}

// ofOperator is a rule of the reduction. The bounds of next, prev, rise and fall are [1,1].
func ofOperator(op, when, meaning string) rule {
	return rule{name: op, when: "(and (is-outer stl.Op" + op + ") " + when + ")", meaning: meaning}
}

func ofAtom(op, meaning string) rule {
	return rule{name: op, when: "(= (stl.Formula.Op atom) stl.Op" + op + ")", meaning: meaning}
}

func ofKinds(meaning string, kinds ...string) (rules []rule) {
	for _, kind := range kinds {
		rules = append(rules, rule{name: kind, when: "(is-m plan." + kind + ")", meaning: meaning})
	}
	return rules
}
