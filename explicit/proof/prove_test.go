package main

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestContradictoryAssumptionsProveNothing(t *testing.T) {
	assert.ErrorIs(t, needZ3(t).proveGoal(theoryOf(t, until), goal{assume: "(< b a)", show: "false"}), errVacuous)
}

// The mutants all fall to the two inductions. Here each later claim meets a fault of its own.
func TestEveryClaimCanFail(t *testing.T) {
	t.Parallel()
	z := needZ3(t)
	faults := map[string][2]string{
		"T base case":           {"(and (<= a k b) (seen-reached k n))", "(and (< a k b) (seen-reached k n))"},
		"T inductive case":      {"(or narrow (seen-reached k now))", "(or narrow (P_at_k k now (phi2 k)))"},
		"F base case":           {"(seen-broken a n)", "(seen-broken 0 n)"},
		"F inductive case":      {"(seen-broken k now)", "(P_at_k k now (not (phi1 k)))"},
		"complete and disjoint": {"Bool (kleene.Value.IsFalse (verdict s)))", "Bool (>= (verdict s) kleene.True))"},
		"decided by b":          {"Bool (kleene.Value.IsUnknown (verdict s)))", "Bool true)"},
		"online = offline":      {"Bool (reached b))", "Bool (reached a))"},
		"immutable":             {"(machine.Until s window", "(machine.Until (machine.State 0 0) window"},
	}
	for _, c := range until.claims[2:] {
		require.Contains(t, faults, c.property)
		fault := faults[c.property]
		assert.ErrorContains(t, z.prove(changedUntil(t, fault[0], fault[1]), c), "refuted by", c.property)
	}
}

func TestPapersExplicitFalseOfUntilIsRefuted(t *testing.T) {
	z := needZ3(t)
	printed := changedUntil(t, "(seen-absent a (- k 1) n)", "(seen-absent (- a 1) (- k 1) n)")
	const example = "(and (= a 1) (= b 2) (= now 2) (phi1 0) (phi1 1) (not (phi1 2)) (phi2 0) (not (phi2 1)) (phi2 2))"
	assert.NoError(t, z.proveGoal(printed, goal{assume: example, show: "(and (F b now) (not (explicit-F b now)))"}))
	assert.ErrorContains(t, z.proveGoal(printed, baseCase("F")[0]), "refuted by")
}

func changedUntil(t *testing.T, old, replacement string) theory {
	t.Helper()
	th := theoryOf(t, until)
	require.Equal(t, 1, strings.Count(th.text, old), old)
	th.text = strings.Replace(th.text, old, replacement, 1)
	return th
}

func TestMutantCountsOnlyIfRefuted(t *testing.T) {
	t.Parallel()
	z := needZ3(t)
	for message, m := range map[string]mutant{
		errSurvived.Error(): {subject: until, old: "s.Clock == w.B", new: "s.Clock >= w.B"},
		"0 times":           {subject: until, old: "no such text", new: ""},
		"3 times":           {subject: until, old: "case s.Verdict != kleene.Unknown:", new: "case false:"},
		"cannot translate":  {subject: until, old: "s.Clock + 1", new: "s.Clock * 2"},
		"undefined: tock":   {subject: until, old: "w.A <= tick", new: "w.A <= tock"},
	} {
		_, err := z.refute(m, shipped(t))
		assert.ErrorContains(t, err, message)
	}
}

func TestClaimMustNoticeASlip(t *testing.T) {
	idle := claim{property: "idle", goals: []goal{{assume: "true", show: "(= (machine.WordOf t) (machine.WordOf t))"}}}
	_, err := needZ3(t).refuteSlip(words, idle, "machine.WordOf", shipped(t))
	assert.ErrorContains(t, err, "word, idle: it notices none of")
}

// No short trace shows this fault.
func TestOverflowIsRefuted(t *testing.T) {
	th, err := timers.theory(changed(t, "Longest = 1 << 62", "Longest = 3 << 61"))
	require.NoError(t, err)
	goals := th.claims[0].goals
	safe := goals[slices.IndexFunc(goals, func(g goal) bool { return g.name == "safe" })]
	assert.ErrorContains(t, needZ3(t).proveGoal(th, safe), "refuted by")
}

func TestAnswerAfterAnErrorIsNoAnswer(t *testing.T) {
	_, err := needZ3(t).satisfiable(theory{text: "(assert true)"}, "(assert misspelt)\n", forProofs)
	assert.ErrorContains(t, err, "misspelt")
	_, err = needZ3(t).satisfiable(theory{text: "(assert misspelt)"}, "", forProofs)
	assert.ErrorContains(t, err, "misspelt")
}

func TestOnlySatAndUnsatAreAnswers(t *testing.T) {
	source, th := shipped(t), theoryOf(t, until) // reads the standard library, while go is on the PATH
	for _, c := range []struct{ name, script, claimError, mutantError string }{
		{"unknown", answering("unknown"), errUnknown.Error(), errSurvived.Error()},
		{"always unsat", answering("unsat"), errVacuous.Error(), errSurvived.Error()},
		{"crash", "read -r line; echo out of memory; exit 1", "out of memory", "z3 stopped"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rows := table{z: fakeZ3(t, c.script), th: th}
			assert.ErrorContains(t, rows.proveClaims(), c.claimError)
			assert.ErrorContains(t, rows.refuteMutants(source), c.mutantError)
		})
	}
}

func TestTimeOutIsAFailure(t *testing.T) {
	z := fakeZ3(t, "while read -r line; do :; done")
	z.timeout = 10 * time.Millisecond
	_, err := z.satisfiable(theory{}, "", forProofs)
	assert.EqualError(t, err, "z3 gave no answer in 10ms")
}
