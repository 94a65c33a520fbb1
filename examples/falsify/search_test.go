package main

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

func requirements(t *testing.T) (neverFull, neverDry stl.Formula) {
	spec, err := stl.ParseSpec(specText)
	require.NoError(t, err)
	return spec.Requirements[0].Formula, spec.Requirements[1].Formula
}

// nearest returns the last trial of a search, and the tick at which a Monitor finds it False, or -1.
func nearest(t *testing.T, rest int, f stl.Formula, seed uint64) (trial, int) {
	trials, err := search(rest, f, rand.New(rand.NewPCG(seed, 0)))
	require.NoError(t, err)
	last := trials[len(trials)-1]
	run, err := simulate(newTank(rest), f, last.demands)
	require.NoError(t, err)
	return last, violation(run)
}

func TestTheSearchFindsTheFaultFromEverySeed(t *testing.T) {
	const seeds = 200
	_, neverDry := requirements(t)
	runs := 0
	for seed := range uint64(seeds) {
		found, tick := nearest(t, faultyRest, neverDry, seed)
		require.Negative(t, found.margin, "seed %d", seed)
		require.GreaterOrEqual(t, tick, 0, "seed %d", seed)
		runs += found.number
	}
	t.Logf("%d runs on average", runs/seeds)
}

func TestTheSearchFindsNothingWhereThereIsNoFault(t *testing.T) {
	neverFull, neverDry := requirements(t)
	for rest, f := range map[int]stl.Formula{faultyRest: neverFull, safeRest: neverDry} {
		found, tick := nearest(t, rest, f, 1)
		assert.GreaterOrEqual(t, found.margin, 0.0, "%v", f)
		assert.Equal(t, -1, tick, "%v", f)
		t.Logf("%v: the least margin is %v", f, found.margin)
	}
}
