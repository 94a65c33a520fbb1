package robustness_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

func oracleMargins(t *testing.T, f stl.Formula, trace explicit.Trace) []robustness.Range {
	margins, err := explicit.Margins(f, trace)
	require.NoError(t, err)
	ranges := make([]robustness.Range, len(margins))
	for i, m := range margins {
		ranges[i] = robustness.Range(m)
	}
	return ranges
}

func newTermState(evaluator *terms.Evaluator) *terms.State {
	termState := terms.NewState(evaluator)
	state.Allocate(&termState)
	return &termState
}

// takeTick takes the next tick of a trace through the terms, and returns that tick.
func takeTick(evaluator *terms.Evaluator, termState *terms.State, trace explicit.Trace) int64 {
	for slot, signal := range evaluator.Signals {
		termState.Values[slot] = trace[signal.Name][termState.Ticks]
	}
	return termState.Take()
}

func save(d state.Declarer) []byte {
	to := saved.NewWriter(saved.Fingerprint{})
	state.Save(d, to)
	return to.Finish()
}

// load resets d, and reads a saved state into it.
func load(t *testing.T, d state.Declarer, data []byte) {
	from, err := saved.Open(data, saved.Fingerprint{})
	require.NoError(t, err)
	state.Reset(d)
	state.Load(d, from)
	require.NoError(t, from.Close())
}
