package main

import (
	"fmt"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// The paper's three observers.
var (
	eventually = operator("eventually", "machine.Eventually", "phi")
	always     = operator("always", "machine.Always", "phi")
	until      = operator("until", "machine.Until", "phi1", "phi2")
)

// operator returns the subject for one of the paper's observers. Its definitions are in spec/paper/NAME.smt2.
func operator(name, function string, signals ...string) subject {
	shown := []view{{"largest int", "max-int"}, {"a", "a"}, {"b", "b"}, {"tick", "now"}}
	for _, signal := range signals {
		shown = append(shown, view{signal, "(" + signal + " now)"})
	}
	return subject{
		name: name, dir: machineDir, numbers: translate.Integers{}, shown: shown, examples: "explained",
		specs: read("paper/trace", "paper/"+name, "paper/states"),
		claims: []claim{
			{property: "clock (timeab)", method: "induction", about: []string{"machine.Window.Contains"},
				goals: induction("clock", "true", "(timeab %s %s)")},
			{property: "verdict = definition", method: "induction", about: []string{function},
				goals: induction("verdict", "(timeab before (- now 1))", "(right %s b %s)")},
			{property: "T base case", method: "corollary", goals: baseCase("T")},
			{property: "T inductive case", method: "corollary", goals: inductiveCase("T")},
			{property: "F base case", method: "corollary", goals: baseCase("F")},
			{property: "F inductive case", method: "corollary", goals: inductiveCase("F")},
			{property: "complete and disjoint", method: "corollary", goals: corollary("disjoint",
				"(and (exactly-one (says-T state) (says-F state) (says-U state)) (exactly-one (T b now) (F b now) (U b now)))")},
			{property: "decided by b", method: "corollary", goals: corollary("decided", "(=> (>= now b) (not (says-U state)))")},
			{property: "online = offline", method: "corollary", goals: corollary("offline",
				"(=> (>= now b) (and (= (says-T state) (offline b)) (= (says-F state) (not (offline b)))))")},
			{property: "immutable", method: "one step", goals: []goal{
				{"immutable", "(or (says-T before) (says-F before))", "(= (verdict after) (verdict before))", states("before", "after")},
			}},
		},
	}
}

// states returns the views that show some states in a counter-example, beside the verdict that the paper gives.
func states(names ...string) (shown []view) {
	for _, name := range names {
		shown = append(shown, view{name + ".Clock", "(clock " + name + ")"}, view{name + ".Verdict", "(verdict " + name + ")"})
	}
	return append(shown, view{"paper's Verdict", "paper"})
}

// induction shows that an invariant of a state and its last tick holds of the
// zero state, whose last tick is -1, and that a step keeps it.
func induction(name, lemma, invariant string) []goal {
	holds := func(state, tick string) string { return fmt.Sprintf(invariant, state, tick) }
	return []goal{
		{name + "-start", "true", holds("zero", "(- 1)"), states("zero")},
		{name + "-step", "(and " + lemma + " " + holds("before", "(- now 1)") + ")", holds("after", "now"), states("before", "after")},
	}
}

// corollary shows something of every state whose verdict is the paper's.
func corollary(name, show string) []goal {
	return []goal{{name: name, assume: "(right state b now)", show: show, shown: states("state")}}
}

// baseCase shows that the logic T or F equals its explicit form on [a,a+1], and on [a,a].
func baseCase(logic string) []goal {
	return corollary(logic+"-base", fmt.Sprintf("(=> (<= b (+ a 1)) (= (says-%[1]s state) (explicit-%[1]s b now)))", logic))
}

// inductiveCase shows that the logic T or F and its explicit form grow by the
// same term from [a,b] to [a,b+1], wherever b+1 is an int.
func inductiveCase(logic string) []goal {
	return []goal{{
		logic + "-inductive",
		"(and (< b max-int) (right state b now) (right wider (+ b 1) now))",
		fmt.Sprintf(`(and (= (says-%[1]s wider) (widen-%[1]s (says-%[1]s state) (+ b 1)))
  (= (explicit-%[1]s (+ b 1) now) (widen-%[1]s (explicit-%[1]s b now) (+ b 1))))`, logic),
		states("state", "wider"),
	}}
}
