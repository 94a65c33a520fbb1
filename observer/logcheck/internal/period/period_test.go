package period

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

const ms = time.Millisecond

// paceOf returns the pace of one signal that is sampled at some seconds.
func paceOf(t *testing.T, seconds string) Pace {
	var rows []source.Row
	for _, second := range strings.Fields(seconds) {
		at, err := time.ParseDuration(second + "s")
		require.NoError(t, err)
		rows = append(rows, source.Row{At: at, Samples: []source.Sample{{}}})
	}
	return Measure(rows, []source.Signal{{Name: "x"}})
}

func TestPick(t *testing.T) {
	for _, c := range []struct {
		seconds     string
		grain, want time.Duration
	}{
		{"0 0.1 0.2 0.3", 0, 100 * ms},
		{"0 0.1003 0.1999 0.3002 0.4001", time.Second, 100 * ms},
		{"0 0.25 0.5 0.75 199", time.Second, 250 * ms},
		{"0 0.1 0.2 0.3", 250 * ms, 50 * ms},
		{"0 0.1 0.2 0.3", 333 * ms, ms},
		{"0 0.1 0.16 0.2 0.3 0.4", 0, 50 * ms}, // No two may share a tick,
		{"0 1 2 2.000001 3 4", 0, 100 * ms},    // but not at any price.
		{"0 60 120 180", 5 * time.Minute, time.Minute},
		{"0 1 2.4 3 4", time.Second, 200 * ms}, // 1.4s must not be taken for 1s.
		{"7", 0, time.Second},
		{"0 0.000000001", 0, 1},
	} {
		assert.Equal(t, c.want, paceOf(t, c.seconds).Pick(c.grain, Demands{}), c.seconds)
	}
}

func TestDemandsMakeThePeriodFiner(t *testing.T) {
	pace := paceOf(t, "0 1 2 3")
	assert.Equal(t, time.Second, pace.Pick(2*time.Second, Demands{}))
	assert.Equal(t, 20*ms, pace.Pick(2*time.Second, Demands{AnyTime: true}))
	assert.Equal(t, ms, pace.Pick(2*time.Second, Demands{AnyState: true}))
}

func TestMaxGapBridgesOnlyASteadyStep(t *testing.T) {
	assert.Zero(t, paceOf(t, "0 1 2 3").MaxGap(time.Second, time.Second))
	assert.Equal(t, 5*time.Second, paceOf(t, "0 1 2 3").MaxGap(10*ms, 10*ms))
	assert.Zero(t, paceOf(t, "0 100").MaxGap(10*ms, 10*ms))
}
