package timed

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// newRun returns a run of a spec of one requirement. A tick is a second, from Unix time 0.
func newRun(t *testing.T, text string) *Run {
	source, err := stl.ParseSpec("period 1s\n" + text)
	require.NoError(t, err)
	spec, err := compile.New(source, compile.DefaultOptions())
	require.NoError(t, err)
	program, err := NewProgram(source, spec, 0)
	require.NoError(t, err)
	run := NewRun(program, time.Unix(0, 0))
	state.Allocate(run)
	return run
}

func put(t *testing.T, run *Run, seconds int64, value float64) {
	require.NoError(t, run.Put(time.Unix(seconds, 0), "x", &resample.Sample{Value: value}, resample.Number))
}

func TestASampleWaitsUntilItsTickIsOver(t *testing.T) {
	run := newRun(t, "signal x: hold  require r: always x < 5")
	put(t, run, 0, 1)
	put(t, run, 1_000_000, 9)
	require.Equal(t, int64(1_000_000), run.Judge.Summaries()[0].Trues)
	require.False(t, run.Judge.EndCall().Has(0))
	run.JudgeWaiting()
	require.True(t, run.Judge.EndCall().Has(0))
}

func TestALoadedRunStillExcusesItsStartUp(t *testing.T) {
	const spec = "require r: always x < 5"
	run := newRun(t, spec)
	put(t, run, 2, 1)
	run.Advance(time.Unix(4, 0))
	to := saved.NewWriter(run.Program.Fingerprint)
	state.Save(run.CaughtUp(), to)

	loaded := newRun(t, spec)
	from, err := saved.Open(to.Finish(), loaded.Program.Fingerprint)
	require.NoError(t, err)
	loaded.Load(from)
	require.NoError(t, from.Close())
	require.True(t, loaded.Startup.Excuses(0, loaded.Judge.Summaries()[0].Tally, 4))
}
