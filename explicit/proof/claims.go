package main

import (
	"embed"
	"fmt"
	"strings"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

//go:embed spec/*.smt2
var spec embed.FS

// An operator has its definitions in spec/NAME.smt2.
type operator struct {
	name    string
	signals []string
}

var (
	eventually = operator{"eventually", []string{"phi"}}
	always     = operator{"always", []string{"phi"}}
	until      = operator{"until", []string{"phi1", "phi2"}}
	operators  = []operator{eventually, always, until}
)

// theory returns the translated source followed by the operator's specification.
func (op operator) theory(source translate.Module) (string, error) {
	code, err := source.SMT(specified...)
	if err != nil {
		return "", err
	}
	parts := []string{"; Translated from the Go source.\n" + code}
	for _, name := range []string{"trace", op.name, "states"} {
		text, err := spec.ReadFile("spec/" + name + ".smt2")
		if err != nil {
			return "", err
		}
		parts = append(parts, string(text))
	}
	return strings.Join(parts, "\n"), nil
}

// A claim is proved for each operator, and may assume the claims before it.
type claim struct {
	property, method string
	goals            []goal
}

// A goal says that one SMT term follows from another.
type goal struct {
	name, assume, show string
	states             []string // those to put in a counter-example
}

var claims = []claim{
	{"clock (timeab)", "induction", induction("clock", "true", "(timeab %s %s)")},
	{"verdict = definition", "induction", induction("verdict", "(timeab before (- now 1))", "(right %s b %s)")},
	{"T base case", "corollary", baseCase("T")},
	{"T inductive case", "corollary", inductiveCase("T")},
	{"F base case", "corollary", baseCase("F")},
	{"F inductive case", "corollary", inductiveCase("F")},
	{"complete and disjoint", "corollary", corollary("disjoint",
		"(and (exactly-one (says-T state) (says-F state) (says-U state)) (exactly-one (T b now) (F b now) (U b now)))")},
	{"decided by b", "corollary", corollary("decided", "(=> (>= now b) (not (says-U state)))")},
	{"online = offline", "corollary", corollary("offline",
		"(=> (>= now b) (and (= (says-T state) (offline b)) (= (says-F state) (not (offline b)))))")},
	{"immutable", "one step", []goal{
		{"immutable", "(or (says-T before) (says-F before))", "(= (verdict after) (verdict before))", []string{"before", "after"}},
	}},
}

// induction shows that an invariant of a state and its last tick holds of the
// zero state, whose last tick is -1, and that a step keeps it.
func induction(name, lemma, invariant string) []goal {
	holds := func(state, tick string) string { return fmt.Sprintf(invariant, state, tick) }
	return []goal{
		{name + "-start", "true", holds("zero", "(- 1)"), []string{"zero"}},
		{name + "-step", "(and " + lemma + " " + holds("before", "(- now 1)") + ")", holds("after", "now"), []string{"before", "after"}},
	}
}

// corollary shows something of every state whose verdict is the paper's.
func corollary(name, show string) []goal {
	return []goal{{name, "(right state b now)", show, []string{"state"}}}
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
		[]string{"state", "wider"},
	}}
}

// assumptions returns the theory with what the goal assumes. It must be satisfiable.
func (g goal) assumptions(theory string) string {
	return fmt.Sprintf("%s\n; Assume:\n(assert %s)\n", theory, g.assume)
}

// denial returns the assumptions with the goal denied. It must be unsatisfiable.
func (g goal) denial(theory string) string {
	return fmt.Sprintf("%s; Deny:\n(assert (not %s))\n", g.assumptions(theory), g.show)
}
