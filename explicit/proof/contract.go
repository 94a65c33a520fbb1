package main

import (
	"fmt"
	"strings"
)

// A rule is one case of a rewriting: when it applies, and what its result must mean.
type rule struct{ name, when, meaning string }

// rewriting claims that a method of Plan is safe and returns a well-formed node r, of which the conclusion holds.
// The conclusion has %s for the meaning of a rule. A verdict has two halves, whether it
// is sure and whether it is possible. They are proved apart, which is quicker.
func rewriting(method, arguments, conclusion string, rules ...rule) claim {
	function := "plan.Plan." + method
	call := func(aspect string) string { return fmt.Sprintf("(%s.body%s p %s)", function, aspect, arguments) }
	c := claim{property: method, method: "semantics", about: []string{function}}
	for _, r := range rules {
		for _, half := range [][2]string{{"sure", "sure"}, {"possible", "(not sure)"}} {
			c.goals = append(c.goals, goal{
				name:   strings.ReplaceAll(method+"-"+r.name+"-"+half[0], "--", "-"),
				assume: fmt.Sprintf("(and %s %s %s)", half[1], r.when, call(".facts")),
				show:   fmt.Sprintf("(let ((r %s)) (and %s (made r) %s))", call(""), call(".safe"), fmt.Sprintf(conclusion, r.meaning)),
			})
		}
	}
	return c
}

// A contract says what a constructor of Plan requires, and what its result means at tick t.
// It is proved of the constructor's body, and stands in for each call, a recursive one too.
type contract struct{ method, parameters, requires, meaning string }

var sortOf = map[string]string{"a": "Int", "b": "Int", "f": "Formula", "g": "Formula"}

// ofOperands returns the conjunction of a term for each operand. The format has %s for the operand.
func (c contract) ofOperands(format string) string {
	said := "(and true"
	for _, name := range strings.Fields(c.parameters) {
		if sortOf[name] == "Formula" {
			said += " " + fmt.Sprintf(format, name)
		}
	}
	return said + ")"
}

// form is what lowerNode and nodeAtZero need to know of the result r, beside its meaning.
func (c contract) form() string {
	horizon := c.ofOperands("(<= (horizon %s) (horizon r))")
	switch c.method {
	case "True":
		return "(is-true r)"
	case "And":
		return horizon + " (=> " + c.ofOperands("(is-lowered %s)") + " (is-lowered r))"
	default:
		return horizon
	}
}

// contractClaims claims that each constructor keeps its contract.
func contractClaims(contracts []contract) (claims []claim) {
	for _, c := range contracts {
		claims = append(claims, rewriting(c.method, c.parameters, "(and "+c.form()+" (= (is r sure t) %s))", rule{when: c.requires, meaning: c.meaning}))
	}
	return claims
}

const standIn = `
(declare-fun plan.Plan.METHOD (*plan.Plan SORTS) Formula)
(define-fun plan.Plan.METHOD.safe ((p *plan.Plan) PARAMETERS) Bool REQUIRES)
(define-fun plan.Plan.METHOD.facts ((p *plan.Plan) PARAMETERS) Bool
  (let ((r (plan.Plan.METHOD p NAMES)))
    (=> REQUIRES (and (made r) FORM
      (let ((sure true)) (forall ((t Int)) (=> (has-come t) (= (is r sure t) MEANING))))
      (let ((sure false)) (forall ((t Int)) (=> (has-come t) (= (is r sure t) MEANING))))))))
`

// standIns returns SMT-LIB that declares each constructor by its contract, for the proofs of its callers.
func standIns(contracts []contract) (smt string) {
	for _, c := range contracts {
		var sorts, parameters string
		for _, name := range strings.Fields(c.parameters) {
			sorts += " " + sortOf[name]
			parameters += "(" + name + " " + sortOf[name] + ")"
		}
		smt += strings.NewReplacer(
			"METHOD", c.method, " SORTS", sorts, "PARAMETERS", parameters, "NAMES", c.parameters,
			"REQUIRES", "(and "+c.requires+" "+c.ofOperands("(made %s)")+")", "FORM", c.form(), "MEANING", c.meaning,
		).Replace(standIn)
	}
	return smt
}
