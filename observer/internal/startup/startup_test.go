package startup

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/tally"
	"github.com/tristl/tristl/stl"
)

func TestExcuses(t *testing.T) {
	for name, c := range map[string]struct {
		body        string // It has one comparison, of x, which has the default hold.
		firstSample int64
		knownAt     int64 // The comparison is Unknown before this tick.
		lastGap     int64
		want        bool
	}{
		"the first sample comes within the hold": {"x > 0", 5, 5, 4, true},
		"the first sample comes too late":        {"x > 0", 6, 6, 5, false},
		"the first sample says missing":          {"x > 0", 2, 3, 2, false},
		"ago extends the excuse":                 {"ago[2](x) > 0", 2, 4, 3, true},
		"a bounded once extends the excuse":      {"once[0,3] x > 0", 2, 2, 4, true},
		"an unbounded once does not":             {"once x > 0", 2, 2, 4, false},
	} {
		source, err := stl.ParseSpec("require r: always " + c.body)
		require.NoError(t, err)
		spec, err := compile.New(source, compile.DefaultOptions())
		require.NoError(t, err)
		tracker := New(NewRules(spec, []resample.Signal{{Hold: resample.DefaultHold}}))
		state.Allocate(&tracker)

		tracker.SetFirstSamples([]resample.Record{{FirstTick: c.firstSample}})
		tracker.NoteChange(spec.Atoms[0].Slot, c.knownAt, false)
		counts := tally.Tally{Gaps: c.lastGap + 1, LastGap: c.lastGap}
		require.Equal(t, c.want, tracker.Excuses(0, counts, 20), name)
	}
}
