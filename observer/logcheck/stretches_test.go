package logcheck

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/check"
)

// The ticks 2, 7 and 12 are True, and all others False. Each row shows ticks on both sides of one of those.
func TestThePageDoesNotShowAProlongedViolationAsNew(t *testing.T) {
	const spec = "period 1s signal e: event signal x: hold require a: always (x < 5 or once[2s,2s] e)"
	got := checkFiles(spec, files{"log": "t,x,e\n0,9,1\n5,9,1\n10,9,1\n15,9,1\n"}, inSeconds)
	var page strings.Builder
	require.NoError(t, got.report.WriteHTML(&page))
	assert.Contains(t, page.String(), "Violated at tick 0 (0s, line 2), known at once")
	assert.Contains(t, page.String(), "The ribbon has the other violations.")
	assert.NotContains(t, page.String(), "Violated at tick 5")
	assert.NotContains(t, page.String(), "Violated at tick 10")
}

// Rows are left out where nothing changes, so that one row has many ticks judged.
func TestEachViolationOnThePageIsAStretchOfTheOracle(t *testing.T) {
	t.Parallel()
	const ticks = 60
	exactCount, unsureCount := 0, 0
	for seed := range uint64(300) {
		g := newGenerator(seed)
		body := g.formula(1 + g.IntN(3))
		trace := explicit.Trace{}
		log := "t,p,q,x\n"
		var p, q, x float64
		for tick := range ticks {
			if tick == 0 || tick == ticks-1 || g.IntN(1+int(seed%4)) == 0 {
				p, q, x = g.value("p"), g.value("q"), g.value("x")
				log += fmt.Sprintf("%d,%v,%v,%v\n", tick, p, q, x)
			}
			trace["p"], trace["q"], trace["x"] = append(trace["p"], p), append(trace["q"], q), append(trace["x"], x)
		}
		spec := fmt.Sprintf("period 1s signal p: hold signal q: hold signal x: hold\n"+
			"require r: always (%v) require reads: always p + q + x >= 0", body)
		got := checkFiles(spec, files{"log": log}, inSeconds, littleMemory)
		require.Empty(t, got.err, spec)
		want, err := explicit.Verdicts(body, trace)
		require.NoError(t, err)
		isFalse := func(tick int64) bool { return 0 <= tick && tick < ticks && want[tick].IsFalse() }

		result := got.report.found.Results[0]
		if result.Outcome == check.Violated {
			require.Equal(t, result.First.From, result.Explained[0].Tick, "seed %d", seed)
		}
		for _, v := range result.Explained {
			require.False(t, isFalse(v.Tick-1), "seed %d: tick %d begins no violation of %v", seed, v.Tick, body)
			require.Equal(t, [][2]int64{{v.Tick, v.Tick}}, v.Why[0].Ticks, "seed %d: the reasons are of another tick", seed)
			for tick := v.Tick; tick <= v.Last; tick++ {
				require.True(t, isFalse(tick), "seed %d: tick %d of %v", seed, tick, body)
			}
			if v.MayLastLonger {
				unsureCount++
				continue
			}
			exactCount++
			require.False(t, isFalse(v.Last+1), "seed %d: %v lasts beyond tick %d", seed, body, v.Last)
		}
	}
	assert.Positive(t, unsureCount)
	assert.Greater(t, exactCount, 5*unsureCount)
}
