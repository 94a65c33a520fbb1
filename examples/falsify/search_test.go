package main

import (
	"flag"
	"log"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/stl"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "2000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	os.Exit(m.Run())
}

// search asks rapid for demands under which the observer of f says False. It
// returns the simplest that rapid can shrink them to, or nil if it finds none.
func search(t *testing.T, rest int, f stl.Formula) (found []int) {
	rapid.Check(hoping{t}, func(trial *rapid.T) {
		demands := rapid.SliceOf(rapid.IntRange(0, maxDemand)).Draw(trial, "demands")
		run, err := simulate(newTank(rest), f, demands)
		require.NoError(t, err)
		if violation(run) >= 0 {
			found = demands // rapid runs the simplest failure last
			trial.Fatal("the requirement is broken")
		}
	})
	return found
}

// hoping is a test that wants its property to fail. To search a plant of your
// own, give rapid.Check the plain *testing.T.
type hoping struct{ *testing.T }

func (h hoping) Errorf(format string, args ...any) { h.Logf(format, args...) }

// violation returns the first tick at which the verdict is False, or -1.
func violation(run []frame) int {
	return slices.IndexFunc(run, func(f frame) bool { return f.verdict.IsFalse() })
}

func requirements(t *testing.T) (neverFull, neverDry stl.Formula) {
	spec, err := stl.ParseSpec(specText)
	require.NoError(t, err)
	return spec.Requirements[0].Formula, spec.Requirements[1].Formula
}

func TestRapidFindsAndShrinksACounterExample(t *testing.T) {
	_, neverDry := requirements(t)
	demands := search(t, faultyRest, neverDry)
	require.NotEmpty(t, demands)

	run, err := simulate(newTank(faultyRest), neverDry, demands)
	require.NoError(t, err)
	assert.Equal(t, len(demands)-1, violation(run), "shrinking leaves no tick after the violation")
	assert.Equal(t, counterExample, demands)
}

func TestRapidFindsNothingWhereThereIsNoFault(t *testing.T) {
	neverFull, neverDry := requirements(t)
	assert.Nil(t, search(t, faultyRest, neverFull))
	assert.Nil(t, search(t, safeRest, neverDry))
}
