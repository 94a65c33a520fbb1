//go:build unix

package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

func TestRollingChangeOfSpec(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	oldSpec := fileFlag(t, "spec", truckSpec)
	newSpec := fileFlag(t, "spec", strings.Replace(truckSpec, "require", "require added: always temp < 11.5\nrequire", 1))

	// The first worker crashes with alarms published and nothing saved, so its turn is replayed under the old spec.
	crashed := f.startWorker(oldSpec, "-afresh", "-turn=1h")
	f.play(0, 30, troubledTrucks)
	crashed.kill()
	f.send(30, 40, troubledTrucks)
	f.startWorker(newSpec, "-afresh", "-turn=300ms")
	f.play(40, 60, troubledTrucks)

	restarted := f.startWorker(oldSpec, "-afresh", "-turn=300ms")
	assert.Contains(t, restarted.log(), "settings of an earlier generation")
	f.play(60, 120, troubledTrucks)
	assert.Equal(t, 2, restarted.metric("generation"))

	f.mustRun("-apply", oldSpec)
	waitFor(t, "the worker has the third generation", func() bool { return restarted.metric("generation") == 3 })
	f.play(120, 150, troubledTrucks)

	alarms := f.alarms()
	ids := map[string]bool{}
	addedCount := 0
	for _, a := range alarms {
		ids[a.ID] = true
		if a.Requirement == "added" {
			addedCount++
			assert.Equal(t, 2, a.Generation)
		}
	}
	assert.Positive(t, addedCount)
	assert.Len(t, ids, len(alarms))
	unchanged := slices.DeleteFunc(alarms, func(a message.Alarm) bool { return a.Requirement == "added" })
	assert.Equal(t, expectedAlarms(t, 150, troubledTrucks), alarmLines(unchanged))
}

func TestAnotherPeriodNeedsAfresh(t *testing.T) {
	t.Parallel()
	f, _ := newFleet(t)
	w := f.startWorker()
	f.play(0, 5, once(0, "a"))
	w.stop()

	faster := fileFlag(t, "spec", "period 500ms require alive: always not missing(temp)")
	log, err := f.runToEnd(faster)
	require.Error(t, err)
	assert.Contains(t, log, "the period has changed from 1s to 500ms")

	f.mustRun("-apply", "-afresh", faster)
	f.startWorker() // It has no -spec, and so takes the fleet's.
	f.play(5, 30, once(0))
	assert.Equal(t, []string{"a alive"}, f.alarmed())
}
