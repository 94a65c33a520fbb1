package observer_test

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// TestSoak takes every counter past 32 bits. It repeats one stretch of samples,
// and holds the end of the run to the oracle.
func TestSoak(t *testing.T) {
	if os.Getenv("TRISTL_SOAK") == "" {
		t.Skip("set TRISTL_SOAK to run 2^32 ticks, which takes half an hour")
	}
	const stretch = 1009
	const ticks int64 = (1<<32/stretch + 3) * stretch
	const lastStretch = ticks - stretch

	next, samples, trace := calm(20).generate(), make([]sample, stretch), explicit.Trace{}
	for i := range samples {
		samples[i] = next()
	}
	samples[500].q = math.NaN()
	for i := range 2 * stretch {
		s := samples[i%stretch]
		trace["p"], trace["q"], trace["s"] = append(trace["p"], s.p), append(trace["q"], s.q), append(trace["s"], s.s)
	}

	f := stl.MustParse("(s since[2,30] p) -> (q or once[0,3] next p) until[0,9] always[1,4] (s or eventually[0,70] q)")
	past := stl.MustParse("q -> once[0,9] p")
	stream, margin := must(observer.NewStream(f, sampleSignals)), must(observer.NewMargin(f, sampleSignals))
	pastStream := must(observer.NewStream(past, sampleSignals))
	nested := must(observer.NewMonitor(stl.Always(stl.Between(0, ticks-2), stl.MustParse("next x > -9")), sampleSignals))
	flat := must(observer.NewMonitor(stl.Always(stl.Between(0, ticks-1), stl.MustParse("x > -9")), sampleSignals))
	yes := func(*sample) bool { return true }
	last := int(min(ticks-1, math.MaxInt))
	paper := must(observer.NewUntil(last, last, yes, yes))

	verdicts, pastVerdicts := make([]kleene.Value, stretch), make([]kleene.Value, stretch)
	margins, reported, open := make([]observer.Range, 0, stretch), int64(0), int64(0)
	note := func(verdicts []kleene.Value, spans []observer.Span) {
		for _, s := range spans {
			reported += s.To - s.From + 1
			for tick := max(s.From, lastStretch); tick <= s.To; tick++ {
				verdicts[tick-lastStretch] = s.Verdict
			}
		}
	}
	assert.Less(t, allocated(func() {
		for range ticks / stretch {
			for i := range samples {
				s := &samples[i]
				note(verdicts, stream.Step(s))
				note(pastVerdicts, pastStream.Step(s))
				if tick, r, ok := margin.Step(s); ok && tick >= lastStretch {
					margins = append(margins, r)
				}
				if nested.Step(s).IsUnknown() && flat.Step(s).IsUnknown() && paper.Step(s).IsUnknown() {
					open++
				}
			}
		}
	}), int64(1<<16), "bytes allocated, by the runtime too")

	for _, s := range stream.Pending() {
		reported += s.To - s.From + 1
	}
	assert.Equal(t, 2*ticks, reported)
	assert.Equal(t, must(explicit.Verdicts(f, trace))[stretch:], verdicts)
	assert.Equal(t, must(explicit.Verdicts(past, trace))[stretch:], pastVerdicts)
	require.NotEmpty(t, margins)
	assert.Equal(t, oracleMargins(t, f, trace)[stretch:stretch+len(margins)], margins)

	// All three were open until the last tick, and the first kept the others from taking it.
	assert.Equal(t, ticks-1, open)
	assert.Equal(t, "TTT", ribbon([]kleene.Value{nested.Verdict(), flat.Step(&samples[0]), paper.Step(&samples[0])}))
}
