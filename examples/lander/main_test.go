package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
)

func mustFly(t *testing.T, failsAt int) []frame {
	t.Helper()
	flight, err := fly(newCraft(failsAt))
	require.NoError(t, err)
	return flight
}

func aborts(f frame) bool  { return f.command.abort }
func isDown(f frame) bool  { return touchdown(f.sample) }
func tooFast(f frame) bool { return !safeSink(f.sample) }

func TestGoodLandingMeetsEachRequirementAsEarlyAsCanBe(t *testing.T) {
	flight := mustFly(t, never)
	legs := slices.IndexFunc(flight, func(f frame) bool { return f.sample.legsOut })
	down := slices.IndexFunc(flight, isDown)
	require.Positive(t, legs)
	require.Positive(t, down)

	trueFrom := func(first, tick int) kleene.Value {
		if tick < first {
			return kleene.Unknown
		}
		return kleene.True
	}
	for tick, f := range flight {
		assert.Equal(t, trueFrom(legs, tick), f.gear, "gear at %d", tick)
		assert.Equal(t, trueFrom(down, tick), f.descent, "descent at %d", tick)
		assert.Equal(t, trueFrom(deadline, tick), f.fuel, "fuel at %d", tick)
		assert.Equal(t, trueFrom(deadline, tick), f.landing, "landing at %d", tick)
		assert.False(t, aborts(f), "abort at %d", tick)
	}
}

func TestAbortComesAtTheTickOfTheViolation(t *testing.T) {
	for failsAt := range 36 {
		flight := mustFly(t, failsAt)
		violation := slices.IndexFunc(flight, tooFast)
		require.Greater(t, violation, failsAt)

		assert.Equal(t, kleene.Unknown, flight[violation-1].landing, "failure at %d", failsAt)
		assert.Equal(t, kleene.False, flight[violation].landing, "failure at %d", failsAt)
		assert.Equal(t, violation, slices.IndexFunc(flight, aborts), "failure at %d", failsAt)
		assert.False(t, slices.ContainsFunc(flight, isDown), "failure at %d: the abort saves the craft", failsAt)
	}
}

func TestFaultyCraftCrashesUnwatched(t *testing.T) {
	c := newCraft(failure)
	for tick := 0; tick < deadline && !touchdown(c.sense()); tick++ {
		c.advance(autopilot(c.sense()))
	}
	assert.True(t, touchdown(c.sense()))
	assert.Greater(t, c.sense().sink, 5.0)
}

func TestDrawingFitsEightyColumns(t *testing.T) {
	var screen strings.Builder
	for failsAt := range deadline + 1 {
		draw(&screen, "A landing", mustFly(t, failsAt))
	}
	for _, line := range strings.Split(legend+screen.String(), "\n") {
		assert.LessOrEqual(t, len(line), 80, line)
	}
}
