package main

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestContradictoryAssumptionsProveNothing(t *testing.T) {
	theory, err := until.theory(shipped(t))
	require.NoError(t, err)
	assert.ErrorIs(t, needZ3(t).proveGoal(until, theory, goal{assume: "(< b a)", show: "false"}), errVacuous)
}

// The mutants all fall to the two inductions. Here each later claim meets a fault of its own.
func TestEveryClaimCanFail(t *testing.T) {
	z := needZ3(t)
	faults := map[string][2]string{
		"T base case":           {"(and (<= a k b) (seen-reached k n))", "(and (< a k b) (seen-reached k n))"},
		"T inductive case":      {"(or narrow (seen-reached k now))", "(or narrow (P_at_k k now (phi2 k)))"},
		"F base case":           {"(seen-broken a n)", "(seen-broken 0 n)"},
		"F inductive case":      {"(seen-broken k now)", "(P_at_k k now (not (phi1 k)))"},
		"complete and disjoint": {"(= $v kleene.False)", "(>= $v kleene.True)"},
		"decided by b":          {"(= $v kleene.Unknown)", "(>= $v kleene.Unknown)"},
		"online = offline":      {"Bool (reached b))", "Bool (reached a))"},
		"immutable":             {"(machine.Until s window", "(machine.Until (machine.State 0 0) window"},
	}
	for _, c := range claims[2:] {
		require.Contains(t, faults, c.property)
		fault := faults[c.property]
		assert.ErrorContains(t, z.prove(until, changedUntil(t, fault[0], fault[1]), c), "refuted by", c.property)
	}
}

func TestPapersExplicitFalseOfUntilIsRefuted(t *testing.T) {
	z := needZ3(t)
	printed := changedUntil(t, "(seen-absent a (- k 1) n)", "(seen-absent (- a 1) (- k 1) n)")
	const example = "(assert (and (= a 1) (= b 2) (= now 2) (phi1 0) (phi1 1) (not (phi1 2)) (phi2 0) (not (phi2 1)) (phi2 2)))\n"
	assert.NoError(t, z.proveGoal(until, printed+example, goal{assume: "true", show: "(and (F b now) (not (explicit-F b now)))"}))
	assert.ErrorContains(t, z.proveGoal(until, printed, baseCase("F")[0]), "refuted by")
}

func changedUntil(t *testing.T, old, replacement string) (theory string) {
	t.Helper()
	theory, err := until.theory(shipped(t))
	require.NoError(t, err)
	require.Equal(t, 1, strings.Count(theory, old), old)
	return strings.Replace(theory, old, replacement, 1)
}

func TestMutantCountsOnlyIfRefuted(t *testing.T) {
	z := needZ3(t)
	for message, m := range map[string]mutant{
		errSurvived.Error(): {op: until, old: "s.Clock == w.B", new: "s.Clock >= w.B"},
		"0 times":           {op: until, old: "no such text", new: ""},
		"3 times":           {op: until, old: "case s.Verdict != kleene.Unknown:", new: "case false:"},
		"cannot translate":  {op: until, old: "s.Clock + 1", new: "s.Clock * 2"},
		"undefined: tock":   {op: until, old: "w.A <= tick", new: "w.A <= tock"},
	} {
		_, err := z.refute(m, shipped(t))
		assert.ErrorContains(t, err, message)
	}
}

func TestAnswerAfterAnErrorIsNoAnswer(t *testing.T) {
	_, err := needZ3(t).satisfiable("(assert misspelt)\n")
	assert.ErrorContains(t, err, "misspelt")
}

func TestOnlySatAndUnsatAreAnswers(t *testing.T) {
	source := shipped(t)
	_, err := source.SMT(specified...) // reads the standard library, while go is on the PATH
	require.NoError(t, err)
	for _, c := range []struct{ name, script, claimError, mutantError string }{
		{"unknown", answering("unknown"), `z3 answered "unknown"`, `z3 answered "unknown"`},
		{"always unsat", answering("unsat"), errVacuous.Error(), errSurvived.Error()},
		{"crash", "read -r line; echo out of memory; exit 1", "out of memory", "z3 stopped"},
	} {
		t.Run(c.name, func(t *testing.T) {
			z := fakeZ3(t, c.script)
			assert.ErrorContains(t, reportClaims(io.Discard, z, source), c.claimError)
			assert.ErrorContains(t, reportMutants(io.Discard, z, source), c.mutantError)
		})
	}
}

func TestTimeOutIsAFailure(t *testing.T) {
	z := fakeZ3(t, "while read -r line; do :; done")
	z.timeout = 10 * time.Millisecond
	_, err := z.satisfiable("")
	assert.EqualError(t, err, "z3 gave no answer in 10ms")
}
